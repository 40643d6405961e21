package io.plop.internal.event;

import io.plop.Sensitive;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.event.DefaultLoggingEvent;
import org.slf4j.event.Level;

/** The call in which a request or job ends. Its stack trace ends where the application's part does. */
public final class ClosingEvent extends DefaultLoggingEvent {
    /** What takes a request or job to the application. Spring's are listed, as its samples share their first two names. */
    private static final Pattern FRAMEWORKS = Pattern.compile("(java|jdk|sun|jakarta|kotlin|reactor"
            + "|io\\.(micrometer|netty|undertow|plop\\.spring)|org\\.(apache\\.(catalina|coyote|tomcat)|eclipse\\.jetty)"
            + "|org\\.springframework\\.(amqp|aop|boot|core|http|jms|kafka|messaging|scheduling|security|web))\\."
            + "|io\\.plop\\.LogScope");

    private final Map<String, @Nullable Object> pairs;
    private final @Nullable String secret;
    private final Renderers renderers;

    private record Secret(@Sensitive String text) {}

    /** Pairs without a value are left out, and the secret is masked wherever the exception holds it. */
    public ClosingEvent(
            Level level,
            Logger logger,
            Map<String, @Nullable Object> pairs,
            @Nullable String secret,
            Renderers renderers) {
        super(level, logger);
        this.pairs = pairs;
        this.secret = secret;
        this.renderers = renderers;
    }

    /** Gives the event what an SLF4J call has no way to say. */
    public void addTo(LogEvent event) {
        pairs.forEach((key, value) -> {
            if (value != null) {
                event.pairs().accept(key, value);
            }
        });
        Throwable cause = event.throwable;
        if (cause == null) {
            return;
        }
        Masker masker = renderers.masker();
        if (secret != null) {
            masker = masker.plus(SecretFinder.inTextFrom(secret, masker, new Secret(secret)));
        }
        ThrowableSnapshot thrown = ThrowableSnapshot.of(cause, renderers.maskedBy(masker));
        omitFrameworks(thrown);
        event.thrown = thrown;
        if (secret != null && thrown.isMasked()) {
            // The route takes a new snapshot if the masking has changed meanwhile, and would not know of the secret.
            event.unmasked = cause;
            event.throwable = SnapshotMaker.standIn(event, thrown);
        }
    }

    /** A throwable with nothing but such frames keeps them, as they are then all that says where it was thrown. */
    private static void omitFrameworks(ThrowableSnapshot first) {
        for (ThrowableSnapshot each : first.chain()) {
            StackTraceElement[] frames = each.frames();
            int kept = frames.length;
            while (kept > 0
                    && FRAMEWORKS.matcher(frames[kept - 1].getClassName()).lookingAt()) {
                kept--;
            }
            each.omitOutermost(kept == 0 ? 0 : frames.length - kept);
            each.suppressed().forEach(ClosingEvent::omitFrameworks);
        }
    }
}
