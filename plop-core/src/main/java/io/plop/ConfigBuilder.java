package io.plop;

import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * The fluent form of the {@code plop.*} keys, with the same types, option names and checks.
 *
 * <pre>{@code
 * Plop.configure(config -> config
 *         .appender("app", "file", app -> app.set("file", "logs/app.log").pattern("%date %level %message%n"))
 *         .root(root -> root.level(Level.INFO).appenders("app"))
 *         .logger("com.acme.web", Level.DEBUG));
 * }</pre>
 *
 * <p>Plop implements this interface and those inside it, and may add methods to them.
 */
public interface ConfigBuilder {

    /** Sets the level below which no logger logs. */
    ConfigBuilder threshold(Level level);

    /** The size in bytes at which an event is cut, for appenders that do not set {@code max-event-size}. */
    ConfigBuilder maxEventSize(long bytes);

    /** The options of {@code plop.masking}, such as {@code keys} and {@code patterns}. An update keeps the others. */
    ConfigBuilder masking(Map<String, ?> options);

    /** Has each {@link LogScope} hold its DEBUG events, with the options of {@code plop.debug-on-error}. */
    ConfigBuilder debugOnError(Map<String, ?> options);

    /** Replaces the rules of {@code plop.debug-for}, each with its {@code key}, {@code values} and {@code loggers}. */
    ConfigBuilder debugFor(List<? extends Map<String, ?>> rules);

    /** Declares the root logger. Unless it names appenders, it gets those that no other logger names. */
    default ConfigBuilder root(Consumer<LoggerSettings> settings) {
        return logger(Logger.ROOT_LOGGER_NAME, settings);
    }

    /** Sets a logger's level, and leaves its other settings as they are. */
    default ConfigBuilder logger(String name, Level level) {
        return amend(name, logger -> logger.level(level));
    }

    /** Declares a logger, in place of any earlier one of that name. */
    ConfigBuilder logger(String name, Consumer<LoggerSettings> settings);

    /** Adds appenders and filters to what a logger has, and changes only those of its other settings that are given. */
    ConfigBuilder amend(String logger, Consumer<LoggerSettings> settings);

    /** Takes back all that is set for a logger, which then inherits again. The root keeps its level and appenders. */
    ConfigBuilder removeLogger(String name);

    /** Takes back an appender's declaration. In an {@linkplain Plop#update update} it must be running, and is closed. */
    ConfigBuilder removeAppender(String name);

    /** Declares an appender by its type, in place of any earlier one of that name. */
    ConfigBuilder appender(String name, String type, Consumer<AppenderSettings> settings);

    /** Declares a ready-made appender. Plop starts it, and closes it when no configuration holds it any more. */
    default ConfigBuilder appender(String name, Appender appender) {
        return appender(name, appender, settings -> {});
    }

    /** Declares a ready-made appender with a threshold or filters. */
    ConfigBuilder appender(String name, Appender appender, Consumer<AppenderSettings> settings);

    /** Registers the renderer for a type and its subtypes. */
    <T> ConfigBuilder renderer(Class<T> type, Renderer<? super T> renderer);

    /** Replaces the renderer for objects that are logged as the message and have no renderer of their own. */
    ConfigBuilder defaultRenderer(Renderer<Object> renderer);

    /** Adds an enricher. They run in the order in which they were added. */
    ConfigBuilder enricher(Enricher enricher);

    /** The settings of one logger. */
    interface LoggerSettings {

        /** Sets the level, which the loggers below it inherit. */
        LoggerSettings level(Level level);

        /** Adds appenders by name. With no names it adds none, and keeps the root from getting those that no logger names. */
        LoggerSettings appenders(String... names);

        /** Whether events also go on to the ancestors' appenders. They do by default. */
        LoggerSettings additivity(boolean additive);

        /** Adds a filter by its type and options. */
        LoggerSettings filter(String type, Map<String, ?> options);

        /** Adds a ready-made filter. */
        LoggerSettings filter(Filter filter);
    }

    /** The settings of one appender. */
    interface AppenderSettings {

        /** Sets an option of the appender's type, as text or as a value of the option's own type. */
        AppenderSettings set(String option, Object value);

        /** Sets the level below which it takes no event. */
        default AppenderSettings threshold(Level level) {
            return set("threshold", level);
        }

        /** Sets the layout by its type and options. */
        AppenderSettings layout(String type, Map<String, ?> options);

        /** Sets a ready-made layout. */
        AppenderSettings layout(Layout layout);

        /** Sets a {@code pattern} layout. */
        default AppenderSettings pattern(String pattern) {
            return layout("pattern", Map.of("pattern", pattern));
        }

        /** Adds a filter by its type and options. */
        AppenderSettings filter(String type, Map<String, ?> options);

        /** Adds a ready-made filter. */
        AppenderSettings filter(Filter filter);
    }
}
