package io.plop.internal.spi.backend;

import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.spi.host.Host;
import java.util.function.Supplier;

/** Lets a framework decide when the engine is configured and shut down. */
public final class Lifecycle {
    private Lifecycle() {}

    /** Configures the engine from a file, if this is its first use and there is one. */
    public static void configureIfFirstUse() {
        Bootstrap.configuredEngine();
    }

    /** From now on the framework configures the engine and shuts it down. Its host serves {@code Plop.configure} and {@code update}. */
    public static void takeOver(Supplier<Host> host) {
        Bootstrap.takeOver(host);
    }

    /** Keeps events of every level until {@link #resume()}, to be judged by the configuration that runs by then. */
    public static void pause() {
        Bootstrap.engine().startUp().pause();
    }

    public static void resume() {
        Bootstrap.engine().startUp().resume();
    }

    /** Closes the appenders but keeps the routes, so that later events still find their way out. */
    public static void closeAppenders() {
        Bootstrap.engine().shutdown();
    }

    /** Closes the appenders, and lets go of all that would keep Plop's class loader alive. */
    public static void shutdown() {
        Bootstrap.shutdown();
    }

    /** Says whether Plop shuts down by itself when the JVM exits. */
    public static void shutDownAtExit(boolean wanted) {
        Bootstrap.shutDownAtExit(wanted);
    }
}
