package io.plop.spring.internal.settings;

import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.config.Settings;
import java.util.Map;

/** What Boot's own logging does unasked. */
public final class BootDefaults {
    private static final Map<String, Level> LEVELS = Map.of(
            Logger.ROOT_LOGGER_NAME,
            Level.INFO,
            "org.apache.catalina.startup.DigesterFactory",
            Level.ERROR,
            "org.apache.catalina.util.LifecycleBase",
            Level.ERROR,
            "org.eclipse.jetty.util.component.AbstractLifeCycle",
            Level.ERROR,
            "org.apache.coyote.http11.Http11NioProtocol",
            Level.WARN,
            "org.apache.sshd.common.util.SecurityUtils",
            Level.WARN,
            "org.apache.tomcat.util.net.NioSelectorPool",
            Level.WARN,
            "org.hibernate.validator.internal.util.Version",
            Level.WARN,
            "org.springframework.boot.actuate.endpoint.jmx",
            Level.WARN);

    private BootDefaults() {}

    public static Settings read() {
        Settings settings = new Settings()
                .set("appenders.console.type", "console")
                .set("appenders.console.layout.type", "spring-boot");
        LEVELS.forEach((logger, level) -> settings.set("loggers[" + logger + "]", level));
        return settings;
    }
}
