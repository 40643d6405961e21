/** Plop's core. Only {@code io.plop} is API; {@code internal.spi} is open to Plop's own connectors and Spring Boot starter alone. */
@SuppressWarnings("module") // They are not there when this is compiled.
module io.plop {
    requires java.logging;
    requires java.net.http;
    requires java.sql;
    requires java.xml;
    requires transitive org.slf4j;
    requires static transitive org.jspecify;

    exports io.plop;
    exports io.plop.internal.spi.backend to
            io.plop.spring;
    exports io.plop.internal.spi.config to
            io.plop.spring;
    exports io.plop.internal.spi.engine to
            io.plop.spring;
    exports io.plop.internal.spi.event to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.factory to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.host to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.logback to
            io.plop.spring;
    exports io.plop.internal.spi.remote to
            io.plop.connectors;
    exports io.plop.internal.spi.settings to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.status to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.tap to
            io.plop.spring;
    exports io.plop.internal.spi.text to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.work to
            io.plop.spring;

    uses io.plop.Plugin;
    uses io.plop.internal.spi.logback.LogbackRuntime;
    uses io.plop.internal.spi.event.StructuredValues;
    uses io.plop.internal.spi.config.ConfigSource;
    uses io.plop.internal.spi.plugin.BundledPlugin;
    uses java.sql.Driver;

    provides io.plop.internal.spi.config.ConfigSource with
            io.plop.internal.plugin.logback.LogbackSource,
            io.plop.internal.plugin.log4php.Log4phpSource;
    provides io.plop.internal.spi.plugin.BundledPlugin with
            io.plop.internal.plugin.http.HttpPlugin,
            io.plop.internal.plugin.jdbc.JdbcPlugin,
            io.plop.internal.plugin.socket.SocketPlugin;
    provides org.slf4j.spi.SLF4JServiceProvider with
            io.plop.internal.bootstrap.PlopServiceProvider;
}
