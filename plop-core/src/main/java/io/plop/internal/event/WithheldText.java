package io.plop.internal.event;

import io.plop.Sensitive;
import io.plop.internal.render.Renderers;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import org.jspecify.annotations.Nullable;

/** A text that is masked in the exceptions which this thread logs for a moment. WebFlux adds the query string to each. */
public final class WithheldText {
    private static final ThreadLocal<@Nullable String> CURRENT = new ThreadLocal<>();

    private record Secret(@Sensitive String text) {}

    private WithheldText() {}

    public static void during(String text, Runnable logging) {
        CURRENT.set(text);
        try {
            logging.run();
        } finally {
            CURRENT.remove();
        }
    }

    /** Call it before masking. */
    public static void applyTo(LogEvent event) {
        String text = event.throwable == null ? null : CURRENT.get();
        if (text != null) {
            Renderers renderers = event.renderers();
            Masker masker = renderers.masker();
            event.renderWith(renderers.maskedBy(masker.plus(SecretFinder.inTextFrom(text, masker, new Secret(text)))));
            event.thrown = null;
        }
    }
}
