package io.plop.internal.engine;

import io.plop.internal.filter.FloodFilters;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.RunningAppender;
import io.plop.internal.pipeline.scope.HeldEvents;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Holds the parts that outlast a configuration, and shuts them down in order. A JVM has one, and each test its own. */
public final class Engine {
    private final Clock clock;
    private final Status status;
    private final HeldEvents held = HeldEvents.forDebugOnError();
    private final HeldEvents sampled = HeldEvents.forSampling();

    private final FloodFilters floods;
    private final RunningAppenders appenders;
    private final LoggerRegistry loggers;
    private final TemporaryLevels temporaryLevels;
    private final AttachedAppenders attachedAppenders = new AttachedAppenders(this);
    private final Captures captures = new Captures(this);
    private final StartUpBuffer startUp = new StartUpBuffer(this);
    private final Pipelines pipelines;

    /** Starts with root DEBUG on standard output, in the simple layout. */
    public Engine(Clock clock) {
        this.clock = clock;
        this.status = new Status(clock);
        this.floods = new FloodFilters(clock, status);

        this.appenders = new RunningAppenders(floods, clock, status);
        this.temporaryLevels = new TemporaryLevels(this);
        this.pipelines = new Pipelines(this, floods);
        this.loggers = new LoggerRegistry(this, pipelines.routes());
    }

    public Clock clock() {
        return clock;
    }

    /** The events that debug on error holds, under whichever configuration. */
    public HeldEvents held() {
        return held;
    }

    /** The events that sampling holds. */
    public HeldEvents sampled() {
        return sampled;
    }

    public Status status() {
        return status;
    }

    /** The pipeline that runs. */
    public Pipeline pipeline() {
        return pipelines.running();
    }

    public TemporaryLevels temporaryLevels() {
        return temporaryLevels;
    }

    public AttachedAppenders attachedAppenders() {
        return attachedAppenders;
    }

    public RunningAppenders appenders() {
        return appenders;
    }

    public Pipelines pipelines() {
        return pipelines;
    }

    public Captures captures() {
        return captures;
    }

    public StartUpBuffer startUp() {
        return startUp;
    }

    public LoggerRegistry loggers() {
        return loggers;
    }

    public PlopLogger logger(String name) {
        return loggers.get(name);
    }

    public void flush() {
        floods.flush();
        flush(configured -> true);
    }

    public void flush(Predicate<ConfiguredAppender> which) {
        long start = System.nanoTime();
        List<RunningAppender> started = new ArrayList<>();
        pipelines.change(() -> started.addAll(appenders.started(which)));
        // Outside the lock, or each thread's wait would begin after the other's. The drains all work at once.
        started.forEach(each -> each.queued().ifPresent(queued -> queued.flush(start)));
        pipelines.change(() -> appenders.started(which).stream()
                .filter(each -> each.queued().isEmpty())
                .forEach(each -> each.delivery().flush(start)));
    }

    /** Closes the appenders but keeps the routes, so that later events still find their way out. */
    public void shutdown() {
        pipelines.change(() -> {
            startUp.resume();
            sampled.shutDown();
            temporaryLevels.end(level -> true);
            appenders.beginShutdown();
            attachedAppenders.clear();
            pipelines.closeBridge();
            appenders.refuseEvents();
            appenders.finishShutdown(pipelines.renewEvents());
        });
    }
}
