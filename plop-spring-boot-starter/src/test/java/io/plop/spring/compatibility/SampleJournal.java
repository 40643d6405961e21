package io.plop.spring.compatibility;

import io.plop.Appender;
import io.plop.ConfigBuilder.AppenderSettings;
import io.plop.Plop;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

/** The journals that are kept of each release, and the appender that writes and replays each. */
enum SampleJournal {
    TEXT,
    /** Events were dropped between two records, and after the last. */
    GAP,
    /** One record is in the file beside the ring. */
    LARGE,
    /** One record's content goes round the ring's end. */
    WRAPPED,
    /** The log ends in the middle of a record, and of a batch. */
    BEGUN,
    EVENT,
    /** With a fallback, so that each record has the whole event too. */
    SOCKET,
    SYSLOG,
    JDBC,
    JDBC_STATEMENT,
    MAIL,
    MAIL_EVENT,
    KAFKA,
    OPENTELEMETRY;

    static final String LOGGER = "com.acme.Shop";
    static final String LOG = "app.log";

    /** Where a file appender looks by default. */
    static final String JOURNAL = ".app.log.journal";

    static SampleJournal in(Path folder) {
        return valueOf(folder.getFileName().toString().toUpperCase(Locale.ROOT).replace('-', '_'));
    }

    String folder() {
        return "journals/" + name().toLowerCase(Locale.ROOT).replace('_', '-');
    }

    /**
     * Starts the appender with its journal in {@code folder}.
     *
     * @param type a type's name, or an {@link Appender}
     * @param destination the options that say where its events go
     */
    void start(Path folder, Object type, Map<String, ?> destination) {
        Consumer<AppenderSettings> settings = appender -> {
            appender.set("delivery", "journaled").set("queue.overflow", "drop");
            appender.set("queue.size", type.equals("file") || type.equals("console") ? "1KB" : "4KB");
            appender.set(type.equals("file") ? "file" : "journal", folder.resolve(type.equals("file") ? LOG : JOURNAL));
            options().forEach(appender::set);
            destination.forEach(appender::set);
        };
        Plop.configure(config -> {
            if (type instanceof Appender own) {
                config.appender("sample", own, settings);
            } else {
                config.appender("sample", (String) type, settings);
            }
            config.appender("spare", "discard", spare -> {})
                    .root(root -> root.appenders())
                    .logger(LOGGER, logger -> logger.appenders("sample"));
        });
    }

    String type() {
        return switch (this) {
            case TEXT, GAP, LARGE, WRAPPED, BEGUN -> "file";
            case JDBC_STATEMENT -> "jdbc";
            default -> folder().substring("journals/".length());
        };
    }

    private Map<String, ?> options() {
        return switch (this) {
            case TEXT, GAP, LARGE, WRAPPED, BEGUN -> Map.of();
            case EVENT -> Map.of("queue.include-caller", true);
            case SOCKET -> Map.of("framing", "octet-counting", "fallback", "spare");
            case SYSLOG -> Map.of("protocol", "tcp", "hostname", "web-1", "ident", "shop", "include-pid", false);
            case JDBC ->
                Map.of(
                        "table", "log",
                        "columns.at", "%date",
                        "columns.level", "%level",
                        "columns.amount", "%X{amount}",
                        "columns.message", "%message");
            case JDBC_STATEMENT ->
                Map.of(
                        "insert-sql", "INSERT INTO log (message, level) VALUES (?, ?)",
                        "insert-pattern", "%message,%level");
            case MAIL, MAIL_EVENT -> Map.of("from", "shop@example.com", "to", "oncall@example.com");
            case KAFKA -> Map.of("topic", "logs", "key", "%X{request}", "properties.enable.idempotence", false);
            case OPENTELEMETRY -> Map.of("location-info", true);
        };
    }
}
