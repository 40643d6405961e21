package io.plop.spring.internal.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.core.joran.spi.JoranException;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.status.Status;
import java.io.StringReader;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.xml.sax.InputSource;

/** Runs a user's property definer, condition or listener in a context of its own, to learn the variables that it sets. */
final class ScratchContext {
    private ScratchContext() {}

    static Map<String, String> properties(String xml, Consumer<String> errors) {
        LoggerContext context = new LoggerContext();
        context.setName("default");
        JoranConfigurator joran = new JoranConfigurator();
        joran.setContext(context);
        try {
            joran.doConfigure(new InputSource(new StringReader(xml)));
        } catch (JoranException | RuntimeException | LinkageError failure) {
            errors.accept("Logback could not run it: " + failure);
        }
        context.getStatusManager().getCopyOfStatusList().stream()
                .filter(said -> said.getLevel() == Status.ERROR)
                .forEach(said -> errors.accept("Logback says: " + said.getMessage()));
        Map<String, String> properties = context.getCopyOfPropertyMap();
        stop(context, errors);
        return properties;
    }

    /** Logback starts a listener, but does not stop it with the context. */
    private static void stop(LoggerContext context, Consumer<String> errors) {
        List<LoggerContextListener> listeners = context.getCopyOfListenerList();
        try {
            context.stop();
            for (LoggerContextListener listener : listeners) {
                if (listener instanceof LifeCycle own && own.isStarted()) {
                    own.stop();
                }
            }
        } catch (RuntimeException | LinkageError failure) {
            errors.accept("it could not stop: " + failure);
        }
    }
}
