package io.plop.spring.internal.system;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.event.JulLevels;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.bridge.JulHandler;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.ConsoleHandler;
import java.util.logging.Handler;
import java.util.logging.Logger;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.bridge.SLF4JBridgeHandler;

/** Brings in {@code java.util.logging}, which Tomcat and {@code System.Logger} use, and keeps its levels in step. */
final class JulBridge {
    // JUL holds its loggers weakly, and would forget their levels.
    private static final Map<String, Logger> LEVELLED = new HashMap<>();
    private static final Consumer<Configuration> COPY_LEVELS = JulBridge::copyLevels;

    /** Puts the root logger back as it was found. Null unless the bridge is in use. */
    private static @Nullable Runnable undo;

    private JulBridge() {}

    /** Takes the place of JUL's stock handler, and leaves any other set-up alone, such as a container's. */
    static void install() {
        if (attach()) {
            Backend.configurations().watch(COPY_LEVELS);
            JulExitGuard.arm(JulBridge::install);
        }
    }

    private static synchronized boolean attach() {
        Logger root = Logger.getLogger("");
        Handler[] handlers = root.getHandlers();
        boolean isStock = handlers.length == 0 || (handlers.length == 1 && handlers[0] instanceof ConsoleHandler);
        // SLF4J's own handler formats a record before it can be masked.
        List<Handler> replaced = Stream.of(handlers)
                .filter(handler -> isStock || handler.getClass() == SLF4JBridgeHandler.class)
                .toList();
        if (isStock || !replaced.isEmpty()) {
            // In this order, no other thread's record finds the root without a handler.
            root.addHandler(new JulHandler());
            replaced.forEach(root::removeHandler);
        }
        boolean isInstalled = SLF4JBridgeHandler.isInstalled();
        if (isInstalled && undo == null) {
            java.util.logging.Level level = root.getLevel();
            undo = () -> {
                root.setLevel(level);
                replaced.forEach(root::addHandler);
                Stream.of(root.getHandlers())
                        .filter(JulHandler.class::isInstance)
                        .forEach(root::removeHandler);
            };
        }
        return isInstalled;
    }

    /** JUL belongs to the JVM, and would keep the class loader of a handler alive. */
    static void uninstall() {
        Backend.configurations().unwatch(COPY_LEVELS);
        synchronized (JulBridge.class) {
            if (undo != null) {
                JulExitGuard.disarm();
                LEVELLED.values().forEach(logger -> logger.setLevel(null));
                LEVELLED.clear();
                undo.run();
                undo = null;
            }
        }
    }

    private static void copyLevels(Configuration configuration) {
        Map<String, Logger> stale = new HashMap<>(LEVELLED);
        configuration.ownLevels().forEach((name, level) -> {
            Logger logger = Logger.getLogger(name.equals(LoggerNames.ROOT) ? "" : name);
            logger.setLevel(JulLevels.of(level));
            LEVELLED.put(name, logger);
            stale.remove(name);
        });
        stale.forEach((name, logger) -> logger.setLevel(null));
        LEVELLED.keySet().removeAll(stale.keySet());
    }
}
