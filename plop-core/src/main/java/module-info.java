/** Plop's core. Only {@code io.plop} is API; the rest is open to Plop's own connectors and Spring Boot starter alone. */
@SuppressWarnings("module") // They are not there when this is compiled.
module io.plop {
    requires java.logging;
    requires java.net.http;
    requires java.sql;
    requires java.xml;
    requires transitive org.slf4j;
    requires static transitive org.jspecify;

    exports io.plop;
    exports io.plop.internal.appender.console to
            io.plop.spring;
    exports io.plop.internal.bootstrap to
            io.plop.spring;
    exports io.plop.internal.config to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.engine to
            io.plop.spring;
    exports io.plop.internal.engine.management to
            io.plop.spring;
    exports io.plop.internal.event to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.event.context to
            io.plop.spring;
    exports io.plop.internal.filter to
            io.plop.connectors;
    exports io.plop.internal.layout to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.layout.json to
            io.plop.spring;
    exports io.plop.internal.layout.pattern to
            io.plop.spring;
    exports io.plop.internal.layout.trace to
            io.plop.connectors;
    exports io.plop.internal.pipeline to
            io.plop.spring;
    exports io.plop.internal.pipeline.assembly to
            io.plop.spring;
    exports io.plop.internal.pipeline.debug to
            io.plop.spring;
    exports io.plop.internal.render to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.render.mask to
            io.plop.spring;
    exports io.plop.internal.source to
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
    exports io.plop.internal.spi.settings to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.status to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.text to
            io.plop.connectors,
            io.plop.spring;
    exports io.plop.internal.spi.logback to
            io.plop.spring;
    exports io.plop.internal.spi.backend to
            io.plop.spring;
    exports io.plop.internal.spi.engine to
            io.plop.spring;
    exports io.plop.internal.spi.config to
            io.plop.spring;
    exports io.plop.internal.spi.work to
            io.plop.spring;
    exports io.plop.internal.spi.problem to
            io.plop.spring;
    exports io.plop.internal.spi.remote to
            io.plop.connectors;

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
