package io.plop.internal.pipeline;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.scope.Sampling;
import io.plop.internal.pipeline.scope.ScopeBuffer;

/** Has the scope of a request or job hold those of one logger's events that sampling may leave out. */
final class Sampler {
    private final Sampling sampling;
    private final boolean exempt;
    private final boolean ofMethod;
    private final RouteContext.Resend resend;

    /**
     * A bit for each level of which an event has been written, and one for each whose events were asked for their caller.
     * The caller can be found only during the call, at the cost of a stack walk, which is spared once nothing wants it.
     */
    private volatile int writtenLevels;

    private volatile int callerLevels;

    Sampler(Sampling sampling, String logger, RouteContext context) {
        this.sampling = sampling;
        this.exempt = !sampling.appliesTo(logger);
        // The caller is how a held event finds its method's route again.
        this.ofMethod = logger.contains("#");
        this.resend = context.resend();
    }

    /** Returns true if the caller is to write the event as usual. Otherwise it has been written or held here. */
    boolean passes(LogEvent event, BridgeStage stage, ScopeBuffer scope, Route route) {
        if (event.level().isAtLeast(Level.WARN)) {
            scope.keep();
            return true;
        }
        if (exempt) {
            return true;
        }
        if (scope.isKept()) {
            scope.awaitWriting();
            route.write(event, stage);
            learnFrom(event);
            return false;
        }
        int reached = route.offerToUnsampled(event);
        scope.holdSampled(
                event,
                needsCaller(event.level()),
                sampling,
                (held, releasedBy) -> resend.to(held, current -> {
                    current.sendKept(held, stage, reached);
                    learnFrom(held);
                }));
        return false;
    }

    private boolean needsCaller(Level level) {
        int bit = 1 << level.ordinal();
        return ofMethod || (writtenLevels & bit) == 0 || (callerLevels & bit) != 0;
    }

    private void learnFrom(LogEvent written) {
        int bit = 1 << written.level().ordinal();
        boolean wanted = written.origin().wasCallerWanted();
        boolean isNews = (writtenLevels & bit) == 0 || (wanted && (callerLevels & bit) == 0);
        if (isNews) {
            synchronized (this) {
                callerLevels |= wanted ? bit : 0;
                writtenLevels |= bit;
            }
        }
    }
}
