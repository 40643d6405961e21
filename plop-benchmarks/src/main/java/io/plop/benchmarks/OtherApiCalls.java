package io.plop.benchmarks;

import java.util.List;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import java.util.stream.IntStream;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;

/** What libraries log through other APIs than SLF4J's, each in that API's usual way. */
final class OtherApiCalls {
    private static final int LOGGERS = 64;
    private static final List<String> HOSTS = List.of("db-1.internal:5432", "cache.internal:6379", "10.42.7.19:9200");

    private OtherApiCalls() {}

    static Calls log4j() {
        var loggers = loggers(LogManager::getLogger);
        return (unused, i) -> loggers.get(i % LOGGERS).info("Connection {} to {} is back in the pool", i, host(i));
    }

    static Calls jul() {
        var loggers = loggers(Logger::getLogger);
        return (unused, i) -> {
            Logger log = loggers.get(i % LOGGERS);
            if (i / LOGGERS % 2 == 0) {
                log.log(Level.INFO, "Connection {0} to {1} is back in the pool", new Object[] {i, host(i)});
            } else {
                log.info("Connection " + i + " to " + host(i) + " is back in the pool");
            }
        };
    }

    static Calls commonsLogging() {
        var loggers = loggers(LogFactory::getLog);
        return (unused, i) ->
                loggers.get(i % LOGGERS).info("Connection " + i + " to " + host(i) + " is back in the pool");
    }

    private static String host(int i) {
        return HOSTS.get(i % HOSTS.size());
    }

    private static <T> List<T> loggers(Function<String, T> factory) {
        return IntStream.range(0, LOGGERS)
                .mapToObj(i -> factory.apply(Load.LOGGER + i))
                .toList();
    }
}
