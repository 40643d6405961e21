package io.plop.internal.plugin.http;

import io.plop.Appender;
import io.plop.Options;
import io.plop.internal.appender.remote.RemoteOptions;
import java.util.Map;
import java.util.function.Function;

/** Names the types. A runtime may lack the JDK's HTTP client, so no class that uses it is touched before it is known to be there. */
@SuppressWarnings("UnnecessaryLambda") // A method reference would load the class at once.
public final class HttpAppenders {

    private HttpAppenders() {}

    public static Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "http", options -> PlainHttpAppender.from(withClient(options)),
                "loki", options -> LokiAppender.from(withClient(options)),
                "elasticsearch", options -> ElasticsearchAppender.from(withClient(options)));
    }

    private static RemoteOptions withClient(Options options) {
        try {
            Class.forName("java.net.http.HttpClient", false, HttpAppenders.class.getClassLoader());
            return RemoteOptions.of(options);
        } catch (ClassNotFoundException missing) {
            options.reject(
                    "type", "needs the JDK's module java.net.http: add it to the runtime with jlink's --add-modules");
            throw new IllegalStateException(missing);
        }
    }
}
