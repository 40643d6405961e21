package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.structured.Levels;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Keeps each logger's level the same on both sides, so that a disabled call costs what it costs under Logback alone. */
final class SharedLevels {
    static final String SOURCE = "Logback's Logger.setLevel";

    private final LoggerContext context;

    /** The levels that Logback's loggers are known to have. Only those that differ are set, as another thread may be setting one. */
    private final Map<String, Level> known = new HashMap<>();

    /** What Plop had for the loggers whose level has since been set through Logback. */
    private final Map<String, Replaced> replaced = new HashMap<>();

    private volatile @Nullable Thread copying;

    private record Replaced(io.plop.@Nullable Level level, String source) {}

    SharedLevels(LoggerContext context) {
        this.context = context;
    }

    void follow(Configuration configuration) {
        Map<String, Level> wanted = new HashMap<>();
        configuration.ownLevels().keySet().forEach(name -> {
            if (!name.contains("#")) {
                wanted.put(name, Levels.asThreshold(configuration.levelOf(name)));
            }
        });
        Map<String, Level> before = Map.copyOf(known);
        known.clear();
        known.putAll(wanted);
        copying = Thread.currentThread();
        try {
            before.keySet().stream()
                    .filter(name -> !wanted.containsKey(name))
                    .forEach(name -> context.getLogger(name).setLevel(null));
            wanted.forEach((name, level) -> {
                if (!level.equals(before.get(name))) {
                    context.getLogger(name).setLevel(level);
                }
            });
        } finally {
            copying = null;
        }
    }

    /** Logback calls this with the logger's monitor held, which a thread that is changing the engine may be waiting for. */
    void onLevelChange(Logger logger) {
        if (Thread.currentThread().equals(copying)) {
            return;
        }
        boolean interrupted = false;
        synchronized (logger) {
            while (!Backend.configurations().tryChange(() -> adopt(logger.getName(), logger.getLevel()))) {
                try {
                    logger.wait(1);
                } catch (InterruptedException later) {
                    interrupted = true;
                }
            }
        }
        if (interrupted) {
            Thread.currentThread().interrupt();
        }
    }

    private void adopt(String name, @Nullable Level level) {
        known.compute(name, (key, old) -> level);
        Configuration before = Backend.configurations().configured();
        if (!before.levelSource(name).equals(SOURCE)) {
            replaced.put(name, new Replaced(before.ownLevel(name), before.levelSource(name)));
        }
        Backend.loggers().setLevel(name, level == null ? null : Levels.toPlop(level), false, SOURCE);
    }

    /** A reset drops all levels and tells no listener of each. Logback gets those of Plop's configuration again. */
    void onReset() {
        known.clear();
        replaced.forEach((name, config) -> {
            if (Backend.configurations().configured().levelSource(name).equals(SOURCE)) {
                Backend.loggers().setLevel(name, config.level(), false, config.source());
            }
        });
        replaced.clear();
        Backend.configurations().reroute(() -> {});
    }

    /** Leaves both sides with the levels of a new context. */
    void clear() {
        for (String name : List.copyOf(known.keySet())) {
            context.getLogger(name).setLevel(name.equals(LoggerNames.ROOT) ? Level.DEBUG : null);
        }
    }
}
