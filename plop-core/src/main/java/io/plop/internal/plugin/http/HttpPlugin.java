package io.plop.internal.plugin.http;

import io.plop.Appender;
import io.plop.Options;
import io.plop.internal.spi.host.Modules;
import io.plop.internal.spi.plugin.BundledPlugin;
import io.plop.internal.spi.remote.RemoteOptions;
import java.util.Map;
import java.util.function.Function;

/** Names the types. A runtime may lack the JDK's HTTP client, so no class that uses it is touched before it is known to be there. */
public final class HttpPlugin implements BundledPlugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of(
                "http", options -> withClient(options, setup -> new PlainHttpAppender(setup)),
                "loki", options -> withClient(options, setup -> new LokiAppender(setup)),
                "elasticsearch", options -> withClient(options, setup -> new ElasticsearchAppender(setup)));
    }

    /** @param constructor a lambda, as a method reference would load the appender's class at once */
    private static Appender withClient(Options options, Function<RemoteOptions, Appender> constructor) {
        Modules.require("java.net.http", "it");
        return constructor.apply(RemoteOptions.of(options));
    }
}
