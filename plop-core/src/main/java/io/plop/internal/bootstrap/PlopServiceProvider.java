package io.plop.internal.bootstrap;

import io.plop.Logger;
import io.plop.internal.event.context.BoundMdc;
import io.plop.internal.event.context.Mdc;
import org.jspecify.annotations.Nullable;
import org.slf4j.ILoggerFactory;
import org.slf4j.IMarkerFactory;
import org.slf4j.helpers.BasicMarkerFactory;
import org.slf4j.spi.MDCAdapter;
import org.slf4j.spi.SLF4JServiceProvider;

/**
 * Makes Plop SLF4J's backend. If the starter and Logback are both there, it stands for Logback's provider instead, behind
 * whose loggers the starter puts Plop. So it makes no difference which of the two SLF4J finds first.
 */
public final class PlopServiceProvider implements SLF4JServiceProvider {
    private static final String VERBOSITY = "slf4j.internal.verbosity";

    private final @Nullable SLF4JServiceProvider logback = findLogback();
    private final ILoggerFactory loggers = new Loggers();
    private final IMarkerFactory markers = new BasicMarkerFactory();

    /** Public for {@link java.util.ServiceLoader}. */
    public PlopServiceProvider() {}

    private static @Nullable SLF4JServiceProvider findLogback() {
        ClassLoader loader = PlopServiceProvider.class.getClassLoader();
        if (PlopServiceProvider.class.getName().equals(System.getProperty("slf4j.provider"))) {
            return null;
        }
        try {
            Class<?> type = Class.forName("ch.qos.logback.classic.spi.LogbackServiceProvider", false, loader);
            if (loader.getResource(Bootstrap.HOST_MARK) == null) {
                return null;
            }
            SLF4JServiceProvider found =
                    (SLF4JServiceProvider) type.getConstructor().newInstance();
            spareNoticeOfTwoProviders(loader);
            return found;
        } catch (ReflectiveOperationException | LinkageError absent) {
            return null;
        }
    }

    /** SLF4J reads the property once, when it first has something to say, which is just after it has made the providers. */
    private static void spareNoticeOfTwoProviders(ClassLoader loader) {
        if (System.getProperty(VERBOSITY) == null) {
            System.setProperty(VERBOSITY, "ERROR");
            try {
                Class.forName("org.slf4j.helpers.Reporter", true, loader);
            } catch (ClassNotFoundException olderSlf4j) {
                // It prints its notice, which does no harm.
            } finally {
                System.clearProperty(VERBOSITY);
            }
        }
    }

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
        return logback == null ? loggers : logback.getLoggerFactory();
    }

    @Override
    public IMarkerFactory getMarkerFactory() {
        return markers;
    }

    @Override
    public MDCAdapter getMDCAdapter() {
        return logback == null ? Mdc.INSTANCE : logback.getMDCAdapter();
    }

    @Override
    public String getRequestedApiVersion() {
        return "2.0.99";
    }

    /** Plop is configured by its first logger: a configuration that failed here would leave SLF4J broken for good. */
    @Override
    public void initialize() {
        BoundMdc.bindingHasBegun();
        if (logback != null) {
            logback.initialize();
        }
    }
}
