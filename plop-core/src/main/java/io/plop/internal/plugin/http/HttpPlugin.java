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
                "http", options -> PlainHttpAppender.from(withClient(options)),
                "loki", options -> LokiAppender.from(withClient(options)),
                "elasticsearch", options -> ElasticsearchAppender.from(withClient(options)));
    }

    private static RemoteOptions withClient(Options options) {
        Modules.require("java.net.http", "it");
        return RemoteOptions.of(options);
    }
}
