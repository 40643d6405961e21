package io.plop.internal.plugin.jdbc;

import io.plop.Appender;
import io.plop.Options;
import io.plop.internal.spi.host.Modules;
import io.plop.internal.spi.plugin.BundledPlugin;
import io.plop.internal.spi.remote.RemoteOptions;
import java.util.Map;
import java.util.function.Function;

/** Names the type. A runtime may lack JDBC, so no class that uses it is touched before it is known to be there. */
public final class JdbcPlugin implements BundledPlugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of("jdbc", options -> {
            Modules.require("java.sql", "it");
            return new JdbcAppender(RemoteOptions.of(options));
        });
    }
}
