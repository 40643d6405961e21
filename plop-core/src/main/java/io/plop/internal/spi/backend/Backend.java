package io.plop.internal.spi.backend;

import io.plop.Event;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.bootstrap.PlopServiceProvider;
import io.plop.internal.engine.CallReceiver;
import io.plop.internal.engine.Engine;
import io.plop.internal.spi.engine.AddOnAppenders;
import io.plop.internal.spi.engine.AppenderInfo;
import io.plop.internal.spi.engine.BridgedCalls;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.engine.Configurations;
import io.plop.internal.spi.engine.Loggers;
import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.time.Clock;
import java.util.function.Predicate;
import org.slf4j.ILoggerFactory;

/** Gives a framework the parts of the engine. {@link Lifecycle} starts and ends it. */
public final class Backend {
    private static final Engine ENGINE = Bootstrap.engine();

    private Backend() {}

    public static Clock clock() {
        return ENGINE.clock();
    }

    public static Status status() {
        return ENGINE.status();
    }

    /** The configuration that runs. */
    public static Configuration running() {
        return ENGINE.pipeline();
    }

    public static Configurations configurations() {
        return ENGINE.pipelines();
    }

    public static Loggers loggers() {
        return ENGINE.loggers();
    }

    public static AddOnAppenders addOnAppenders() {
        return ENGINE.attachedAppenders();
    }

    public static BridgedCalls bridgedCalls() {
        return new CallReceiver(ENGINE);
    }

    public static Management management() {
        return new Management(ENGINE);
    }

    /** As {@code Plop.flush()}. */
    public static void flush() {
        ENGINE.flush();
    }

    public static void flush(Predicate<AppenderInfo> which) {
        ENGINE.flush(which::test);
    }

    /** For an event that none of its appenders can take. */
    public static void writeAsLastResort(Event event) throws IOException {
        ENGINE.appenders().writeAsLastResort(event);
    }

    /** Whether these are the loggers of Plop's own SLF4J provider. */
    public static boolean isOwn(ILoggerFactory loggers) {
        return loggers instanceof PlopServiceProvider.Loggers;
    }
}
