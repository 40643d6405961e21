package io.plop.internal.spi.engine;

import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Builds configurations and changes the one that runs. One change is made at a time. */
public interface Configurations {
    Configuration running();

    /** The running one without its temporary levels and attached appenders. */
    Configuration configured();

    /** Checks and builds a configuration, without opening or changing anything. */
    Configuration assemble(Settings settings, Host host);

    /** Assembles with {@code defaults}, where given, below the settings in place of the defaults of the host. */
    Configuration assemble(Settings settings, @Nullable Settings defaults, Host host);

    default void install(Configuration next) {
        install(next, List.of());
    }

    /**
     * Starts its appenders, moves the loggers to it, and then drains and closes the appenders that are not needed.
     *
     * @param parked configurations that may be installed again, whose appenders stay open
     */
    void install(Configuration next, List<Configuration> parked);

    /** Starts the appenders that were waiting for a deferred component, and gives them what they missed. */
    void releaseDeferred(Configuration waiting);

    /** Tells the listener of the running configuration, now and after every change. */
    void watch(Consumer<Configuration> listener);

    void unwatch(Consumer<Configuration> listener);

    /** Shares levels and events with the backend that SLF4J is bound to. */
    void setBridge(BackendBridge bridge);

    /** Runs it while nothing else changes. */
    void change(Runnable change);

    /** Makes the change and returns true, unless another thread is making one. */
    boolean tryChange(Runnable change);

    /** Makes a change that leaves the appenders alone, and gives the loggers their new routes. */
    void reroute(Runnable change);
}
