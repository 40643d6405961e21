package io.plop.spring.internal.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.Configurator;
import ch.qos.logback.classic.spi.ConfiguratorRank;
import ch.qos.logback.core.spi.ContextAwareBase;
import io.plop.internal.spi.logback.LogbackReader;

/** Logback runs this as it starts, after any other configurator and in place of reading its file, which Plop reads. */
@ConfiguratorRank(ConfiguratorRank.FALLBACK)
public final class PlopConfigurator extends ContextAwareBase implements Configurator {

    /** Public for {@link java.util.ServiceLoader}. */
    public PlopConfigurator() {}

    @Override
    public ExecutionStatus configure(LoggerContext logback) {
        // Only SLF4J's context comes with an MDC. Plop leaves alone a context that code has made for itself.
        boolean configured = logback.getMDCAdapter() != null
                && !LogbackSupport.isAnotherSystemChosen()
                && LogbackBridge.autoConfigure(logback, System.getProperty(LogbackReader.PROPERTY) != null);
        return configured ? ExecutionStatus.DO_NOT_INVOKE_NEXT_IF_ANY : ExecutionStatus.INVOKE_NEXT_IF_ANY;
    }
}
