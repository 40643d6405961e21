package io.plop.internal.bootstrap;

import io.plop.Logger;
import io.plop.internal.event.context.Mdc;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/** Makes Plop SLF4J's backend. */
public final class PlopServiceProvider implements SLF4JServiceProvider {
    private final ILoggerFactory loggers = new Loggers();
    private final IMarkerFactory markers = new BasicMarkerFactory();

    /** Public for {@link java.util.ServiceLoader}. */
    public PlopServiceProvider() {}

    /** Plop's loggers, as SLF4J hands them out. */
    public static final class Loggers implements ILoggerFactory {
        private Loggers() {}

        @Override
        public Logger getLogger(String name) {
            return Bootstrap.configuredEngine().logger(name);
        }
    }

    @Override
    public ILoggerFactory getLoggerFactory() {
        return loggers;
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return Mdc.INSTANCE;
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    /** Nothing to do: a configuration that failed here would leave SLF4J broken for good. */
    @Override
    public void initialize() {}
}
