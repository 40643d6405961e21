package io.plop.internal.plugin.socket;

import io.plop.Appender;
import io.plop.Options;
import io.plop.internal.spi.plugin.BundledPlugin;
import java.util.Map;
import java.util.function.Function;

/** Names the types. */
public final class SocketPlugin implements BundledPlugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of("socket", SocketAppender::from, "syslog", Syslog::from);
    }
}
