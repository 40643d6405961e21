package io.plop.internal.spi.engine;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.Renderer;
import io.plop.internal.spi.event.Rendering;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One whole configuration, checked and built. It never changes; a change makes another. */
public interface Configuration {
    Set<String> configuredLoggers();

    /** The level of each logger that has its own. */
    Map<String, Level> ownLevels();

    /** Null if the logger inherits its level. */
    @Nullable
    Level ownLevel(String logger);

    /** What gave the logger its own level. */
    String levelSource(String logger);

    /** The logger's own level or the one that it inherits, whatever the threshold. */
    Level effectiveLevel(String logger);

    /** The logger's level, or the threshold if that is higher. */
    Level levelOf(String logger);

    /** A level below which no logger logs. */
    Level lowestLevel();

    /** False if a filter, the work in progress, a method's name or a name in another letter case can enable a call. */
    boolean decidesByLoggerLevels();

    boolean isAdditive(String logger);

    /** The appenders that some logger names, and their fallbacks. The others are checked but never opened. */
    List<? extends AppenderInfo> usedAppenders();

    /** The appenders that the logger's events can reach. */
    List<? extends AppenderInfo> appendersOf(String logger);

    /** Whether the two differ by no more than levels and the like. */
    boolean sharesAppendersWith(Configuration other);

    Rendering renderers();

    /** Sets them in their order. The functions tell whether a name matches in any letter case, and who sets its level. */
    Configuration withLevels(
            Map<String, @Nullable Level> levels, Predicate<String> anyCase, UnaryOperator<String> sources);

    /** With more enrichers, and with renderers for the types that have none. That of {@code Object} is the default one. */
    Configuration plus(Map<Class<?>, Renderer<?>> renderers, List<Enricher> enrichers);
}
