package io.plop.addons;

import static net.logstash.logback.argument.StructuredArguments.kv;
import static net.logstash.logback.marker.Markers.append;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.spi.LoggingEventBuilder;

/** Logs random secrets through every API. Each call has a number, by which it is found at the other end. */
final class PlantedSecrets {
    static final String LOGGER = "planted";
    static final int CALLS = 180;

    /** How every secret begins. No rule of Plop's knows it. */
    private static final String SIGN = "Zq7x";

    private static final Pattern NUMBER = Pattern.compile("call-\\d+-end");

    private final Random random;
    private final Logger slf4j = LoggerFactory.getLogger(LOGGER);
    private final List<Api> apis = List.of(
            (text, value, thrown) -> slf4j.error(text + "{}", value, thrown),
            (text, value, thrown) -> fluent().setCause(thrown).log(text + "{}", value),
            (text, value, thrown) -> slf4j.error(
                    append("order", 7).and(append("password", secret())),
                    text + "{}",
                    value,
                    kv("login", new Login("ann", secret())),
                    thrown),
            (text, value, thrown) -> Plop.getLogger(LOGGER).error(text + "{}", value, thrown),
            (text, value, thrown) -> LogManager.getLogger(LOGGER).error(text + "{}", value, thrown),
            (text, value, thrown) -> jul(text + "{0}", value, thrown),
            (text, value, thrown) -> System.getLogger(LOGGER).log(System.Logger.Level.ERROR, text + "{0}", value),
            (text, value, thrown) -> LogFactory.getLog(LOGGER).error(new Joined(text, value), thrown),
            (text, value, thrown) -> Plop.getLogger(LOGGER).error(new Joined(text, value), thrown));

    record Login(String user, String password) {}

    record Joined(String text, Object value) {
        @Override
        public String toString() {
            return text + value;
        }
    }

    static final class Refused extends Exception {
        private static final long serialVersionUID = 1L;

        final String apiKey;

        Refused(String apiKey) {
            super("nobody knows " + apiKey);
            this.apiKey = apiKey;
        }
    }

    private interface Api {
        void log(String text, Object value, Throwable thrown);
    }

    PlantedSecrets(long seed) {
        random = new Random(seed);
    }

    void logAll() {
        for (int i = 0; i < CALLS; i++) {
            String text = "call-" + i + "-end ";
            Api api = apis.get(i % apis.size());
            MDC.put("token", secret());
            switch (random.nextInt(6)) {
                case 0 -> api.log(text, new Login("ann", secret()), thrown());
                case 1 -> api.log(text, List.of(new Login("ann", secret())), thrown());
                case 2 -> api.log(text, Map.of("secret", secret()), thrown());
                case 3 -> api.log(text + "password=", secret(), thrown());
                case 4 -> api.log(text + "password=" + secret() + " for ", "ann", thrown());
                default -> api.log(text, "https://ann:" + secret() + "@shop.example/", thrown());
            }
            MDC.remove("token");
        }
    }

    private LoggingEventBuilder fluent() {
        return slf4j.atError().addKeyValue("apiKey", secret()).addKeyValue("who", new Login("ann", secret()));
    }

    private static void jul(String text, Object value, Throwable thrown) {
        java.util.logging.LogRecord record = new java.util.logging.LogRecord(java.util.logging.Level.SEVERE, text);
        record.setLoggerName(LOGGER);
        record.setParameters(new Object[] {value});
        record.setThrown(thrown);
        java.util.logging.Logger.getLogger(LOGGER).log(record);
    }

    private Throwable thrown() {
        Throwable inner =
                random.nextBoolean() ? new IOException("GET /orders?access_token=" + secret()) : new Refused(secret());
        Throwable outer = new IllegalStateException("failed");
        switch (random.nextInt(4)) {
            case 0 -> outer = inner;
            case 1 -> outer = new IllegalStateException(inner);
            case 2 -> outer.initCause(inner);
            default -> outer.addSuppressed(inner);
        }
        return outer;
    }

    private String secret() {
        return SIGN + Long.toString(random.nextLong() >>> 1, Character.MAX_RADIX);
    }

    static void assertNoneIn(String way, String output) {
        List<String> found = new ArrayList<>();
        for (int at = output.indexOf(SIGN); at >= 0; at = output.indexOf(SIGN, at + 1)) {
            found.add(output.substring(Math.max(0, at - 120), Math.min(output.length(), at + 20)));
        }
        assertThat(found).as(way).isEmpty();
    }

    /** @param messages a text that has each event's message once */
    static void assertEachOnceIn(String way, String messages) {
        assertThat(NUMBER.matcher(messages).results().map(MatchResult::group))
                .as(way)
                .containsExactlyInAnyOrderElementsOf(IntStream.range(0, CALLS)
                        .mapToObj(i -> "call-" + i + "-end")
                        .toList());
    }
}
