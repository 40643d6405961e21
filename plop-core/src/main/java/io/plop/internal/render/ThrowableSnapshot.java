package io.plop.internal.render;

import io.plop.internal.render.mask.Shape;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * A snapshot of a throwable with its causes and suppressed throwables. Each accessor is read once and guarded, so a
 * cyclic, endless, changing or throwing one still gives a finite tree.
 */
public final class ThrowableSnapshot {
    private static final int MOST_THROWABLES = 128;
    private static final int SHORTEST_TEXT = 4096;
    private static final StackTraceElement[] NO_FRAMES = {};

    private final String type;
    private final @Nullable String message;
    private final String headline;
    private final boolean circular;
    private final StackTraceElement[] frames;
    private final int commonFrames;
    private final int textLeft;
    private final List<ThrowableSnapshot> suppressed = new ArrayList<>(0);
    private @Nullable ThrowableSnapshot cause;
    private int omitted;
    private final Renderers renderers;
    private boolean masked;

    private record Pending(Throwable throwable, ThrowableSnapshot snapshot) {}

    private ThrowableSnapshot(
            Throwable throwable, StackTraceElement[] enclosingFrames, int longestText, Renderers renderers) {
        this.renderers = renderers;
        type = throwable instanceof RecordedThrowable recorded
                ? recorded.type()
                : throwable.getClass().getName();
        String said = guarded(throwable::getMessage, "[FAILED getMessage()]");
        message = said == null ? null : masked(throwable, Truncation.to(longestText, said));
        boolean hasOwnText = !ToStrings.declarer(throwable).equals(Throwable.class.getName());
        String own = hasOwnText ? guarded(throwable::toString, null) : null;
        headline = own != null
                ? masked(throwable, Truncation.to(longestText, own))
                : message == null ? type : type + ": " + message;
        // Causes often repeat one message, so each gets what the ones before it have left.
        textLeft = Math.max(SHORTEST_TEXT, longestText - headline.length());
        circular = false;
        frames = withoutNulls(guarded(throwable::getStackTrace, null));
        commonFrames = countCommon(frames, enclosingFrames);
    }

    private ThrowableSnapshot(ThrowableSnapshot seenBefore) {
        renderers = seenBefore.renderers;
        type = seenBefore.type;
        message = seenBefore.message;
        headline = seenBefore.headline;
        circular = true;
        frames = NO_FRAMES;
        commonFrames = 0;
        textLeft = 0;
    }

    private String masked(Throwable throwable, String text) {
        String shown = text;
        Shape shape = Shape.of(throwable.getClass());
        if (shape.hasSecrets() || !shape.links().isEmpty()) {
            Buffer out = new Buffer();
            OwnText.write(throwable, text, renderers, (holder, into) -> into.append(renderers.text(holder)), out);
            shown = out.toString();
        }
        shown = renderers.masker().text(shown);
        masked |= !shown.equals(text);
        return shown;
    }

    /** Whether the original, or a throwable inside it, may show more than this does. */
    public boolean isMasked() {
        for (ThrowableSnapshot each = this; each != null; each = each.cause) {
            if (each.masked
                    || (each.incomplete() && renderers.masker().hasPatterns())
                    || (!each.suppressed.isEmpty() && each.suppressed.stream().anyMatch(ThrowableSnapshot::isMasked))) {
                return true;
            }
        }
        return false;
    }

    public static ThrowableSnapshot of(Throwable throwable, Renderers renderers) {
        ThrowableSnapshot top =
                new ThrowableSnapshot(throwable, NO_FRAMES, renderers.limits().text(), renderers);
        IdentityHashMap<Throwable, ThrowableSnapshot> seen = new IdentityHashMap<>(4);
        seen.put(throwable, top);
        List<Pending> all = new ArrayList<>(List.of(new Pending(throwable, top)));
        // The main chain of causes comes first, so that a crowd of suppressed throwables cannot push it out.
        int causesRead = 0;
        for (int suppressedRead = 0; suppressedRead < all.size(); suppressedRead++) {
            for (; causesRead < all.size(); causesRead++) {
                Pending each = all.get(causesRead);
                Throwable cause = guarded(each.throwable()::getCause, null);
                if (cause != null) {
                    each.snapshot().cause = each.snapshot().child(cause, seen, all);
                }
            }
            Pending each = all.get(suppressedRead);
            for (Throwable other : each.throwable().getSuppressed()) {
                ThrowableSnapshot child = each.snapshot().child(other, seen, all);
                if (child != null) {
                    each.snapshot().suppressed.add(child);
                }
            }
        }
        return top;
    }

    private @Nullable ThrowableSnapshot child(
            Throwable throwable, IdentityHashMap<Throwable, ThrowableSnapshot> seen, List<Pending> all) {
        if (all.size() >= MOST_THROWABLES) {
            omitted++;
            return null;
        }
        ThrowableSnapshot before = seen.get(throwable);
        if (before != null) {
            return new ThrowableSnapshot(before);
        }
        ThrowableSnapshot child =
                new ThrowableSnapshot(throwable, frames, all.get(all.size() - 1).snapshot().textLeft, renderers);
        seen.put(throwable, child);
        all.add(new Pending(throwable, child));
        return child;
    }

    private static <T> @Nullable T guarded(Supplier<@Nullable T> accessor, @Nullable T onFailure) {
        try {
            return accessor.get();
        } catch (Throwable failure) {
            return onFailure;
        }
    }

    private static StackTraceElement[] withoutNulls(StackTraceElement @Nullable [] frames) {
        if (frames == null) {
            return NO_FRAMES;
        }
        return Arrays.asList(frames).contains(null)
                ? Arrays.stream(frames).filter(Objects::nonNull).toArray(StackTraceElement[]::new)
                : frames;
    }

    private static int countCommon(StackTraceElement[] own, StackTraceElement[] enclosing) {
        int common = 0;
        while (common < Math.min(own.length, enclosing.length)
                && own[own.length - 1 - common].equals(enclosing[enclosing.length - 1 - common])) {
            common++;
        }
        return common;
    }

    public String type() {
        return type;
    }

    public @Nullable String message() {
        return message;
    }

    /** The first line of its trace: usually the class and the message. */
    public String headline() {
        return headline;
    }

    /** Whether this only points back to a throwable elsewhere in the tree. */
    public boolean circular() {
        return circular;
    }

    /** Innermost first. Do not change the array. */
    public StackTraceElement[] frames() {
        return frames;
    }

    /** How many of the outermost frames the enclosing throwable has too. */
    public int commonFrames() {
        return commonFrames;
    }

    public List<ThrowableSnapshot> suppressed() {
        return suppressed;
    }

    /** This throwable and then each of its causes. */
    public List<ThrowableSnapshot> chain() {
        List<ThrowableSnapshot> chain = new ArrayList<>(2);
        for (ThrowableSnapshot each = this; each != null; each = each.cause) {
            chain.add(each);
        }
        return chain;
    }

    /** Whether a cause or suppressed throwables of this one were left out to keep the tree finite. */
    public boolean incomplete() {
        return omitted > 0;
    }
}
