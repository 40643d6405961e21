package io.plop.spring.internal.system;

import io.plop.Level;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Logger;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Brings in {@code java.util.logging}, which Tomcat and {@code System.Logger} use, and keeps its levels in step. */
final class JulBridge {
    // JUL holds its loggers weakly, and would forget their levels.
    private static final Map<String, Logger> LEVELLED = new HashMap<>();
    private static final Consumer<Pipeline> COPY_LEVELS = JulBridge::copyLevels;

    private JulBridge() {}

    /** Takes the place of JUL's stock handler, and leaves any other set-up alone, such as a container's. */
    static void install() {
        Logger root = Logger.getLogger("");
        synchronized (JulBridge.class) {
            Handler[] handlers = root.getHandlers();
            if (handlers.length == 0 || (handlers.length == 1 && handlers[0] instanceof ConsoleHandler)) {
                SLF4JBridgeHandler.removeHandlersForRootLogger();
                SLF4JBridgeHandler.install();
            }
        }
        if (SLF4JBridgeHandler.isInstalled()) {
            Bootstrap.engine().watch(COPY_LEVELS);
        }
    }

    private static void copyLevels(Pipeline pipeline) {
        Map<String, Level> levels = new HashMap<>();
        pipeline.tree().rules().forEach((name, rule) -> {
            if (rule.level() != null) {
                levels.put(name.equals(LoggerTree.ROOT) ? "" : name, rule.level());
            }
        });
        LEVELLED.forEach((name, logger) -> {
            if (!levels.containsKey(name)) {
                logger.setLevel(null);
            }
        });
        LEVELLED.keySet().retainAll(levels.keySet());
        levels.forEach((name, level) ->
                LEVELLED.computeIfAbsent(name, Logger::getLogger).setLevel(toJul(level)));
    }

    private static java.util.logging.Level toJul(Level level) {
        return switch (level) {
            case ALL, TRACE -> java.util.logging.Level.FINEST;
            case DEBUG -> java.util.logging.Level.FINE;
            case INFO -> java.util.logging.Level.INFO;
            case NOTICE, WARN -> java.util.logging.Level.WARNING;
            case ERROR -> java.util.logging.Level.SEVERE;
            default -> java.util.logging.Level.OFF;
        };
    }
}
