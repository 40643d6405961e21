package io.plop.internal.render;

import io.plop.internal.render.mask.FoundSecrets;
import io.plop.internal.render.mask.HiddenValue;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.spi.event.RecordedThrowable;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.text.Truncation;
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
public final class ThrowableSnapshot implements ThrowableData {
    private static final int MOST_THROWABLES = 128;
    private static final int SHORTEST_TEXT = 4096;
    private static final StackTraceElement[] NO_FRAMES = {};

    private final String type;
    private @Nullable String message;
    private String headline;
    private boolean hasOwnText;
    private final boolean circular;
    private final StackTraceElement[] frames;
    private int commonFrames;
    private final int textLeft;
    private final List<ThrowableSnapshot> suppressed = new ArrayList<>(0);
    private @Nullable ThrowableSnapshot cause;
    private boolean incomplete;
    private final Renderers renderers;
    private boolean masked;

    /** Of the outermost only: what the scanner and the patterns have taken out of any message. */
    private final List<HiddenValue> hidden = new ArrayList<>(0);

    /** Of the outermost only: what it or any throwable inside it holds. */
    private @Nullable FoundSecrets secrets;

    /** The throwables read so far, and what the last of them has left of the limit for text. */
    private static final class Walk {
        final IdentityHashMap<Throwable, ThrowableSnapshot> seen = new IdentityHashMap<>(4);
        final List<ThrowableSnapshot> repeats = new ArrayList<>(0);
        int textLeft;
    }

    private ThrowableSnapshot(
            Throwable throwable, StackTraceElement[] enclosingFrames, int longestText, Renderers renderers) {
        this.renderers = renderers;
        type = throwable instanceof RecordedThrowable recorded
                ? recorded.type()
                : throwable.getClass().getName();
        String said = guarded(throwable::getMessage, "[FAILED getMessage()]");
        message = said == null ? null : Truncation.to(longestText, said);
        boolean printsItself = ClassPlan.of(throwable).printer() != Throwable.class;
        String own = printsItself ? guarded(throwable::toString, null) : null;
        hasOwnText = own != null;
        headline = own != null ? Truncation.to(longestText, own) : message == null ? type : type + ": " + message;
        // Causes often repeat one message, so each gets what the ones before it have left.
        textLeft = Math.max(SHORTEST_TEXT, longestText - headline.length());
        circular = false;
        frames = withoutNulls(Objects.requireNonNullElse(guarded(throwable::getStackTrace, null), NO_FRAMES));
        commonFrames = countCommon(frames, enclosingFrames);
    }

    private ThrowableSnapshot(ThrowableSnapshot seenBefore) {
        renderers = seenBefore.renderers;
        type = seenBefore.type;
        message = seenBefore.message;
        headline = type + ": " + message;
        circular = true;
        frames = NO_FRAMES;
        commonFrames = 0;
        textLeft = 0;
    }

    /** A throwable often repeats another's message, so the secrets of all are sought in the text of each. */
    private static @Nullable FoundSecrets secretsOf(Walk walk, Masker masker) {
        List<Throwable> holders = new ArrayList<>(0);
        for (Throwable each : walk.seen.keySet()) {
            if (ClassPlan.of(each).hasFieldsToSearch(masker.names())) {
                holders.add(each);
            }
        }
        if (holders.isEmpty()) {
            return null;
        }
        StringBuilder all = new StringBuilder();
        walk.seen
                .values()
                .forEach(each -> all.append(each.headline).append('\n').append(each.hasOwnText ? each.message : ""));
        FoundSecrets found = SecretFinder.inTextFrom(all.toString(), masker, holders.toArray());
        return found.isEmpty() ? null : found;
    }

    private void mask(ThrowableSnapshot top, @Nullable Throwable original) {
        String shown = message == null ? null : top.masked(message, original);
        masked = !Objects.equals(shown, message);
        message = shown;
        if (hasOwnText) {
            String own = top.masked(headline, original);
            masked |= !own.equals(headline);
            headline = own;
        } else if (masked) {
            headline = type + ": " + message;
        }
    }

    private String masked(String text, @Nullable Throwable holder) {
        return renderers.masker().text(secrets == null ? text : secrets.hideIn(text, holder), hidden);
    }

    public List<HiddenValue> hidden() {
        return hidden;
    }

    /** Whether it hides all that those renderers would. */
    public boolean isMaskedAsBy(Renderers others) {
        return renderers.masker().hidesAsMuchAs(others.masker());
    }

    /** Whether it, or a throwable inside it, holds a secret. */
    public boolean holdsSecrets() {
        return secrets != null && !secrets.isIncomplete();
    }

    /** Those renderers, which also hide such secrets in the rest of the event: its template, arguments and fields. */
    public Renderers hiddenBy(Renderers others) {
        return secrets == null ? others : others.maskedBy(others.masker().plus(secrets));
    }

    /** Whether the original, or a throwable inside it, may show more than this does. */
    public boolean isMasked() {
        for (ThrowableSnapshot each = this; each != null; each = each.cause) {
            if (each.masked
                    || each.incomplete
                    || (!each.suppressed.isEmpty() && each.suppressed.stream().anyMatch(ThrowableSnapshot::isMasked))) {
                return true;
            }
        }
        return false;
    }

    public static ThrowableSnapshot of(Throwable throwable, Renderers renderers) {
        ThrowableSnapshot top =
                new ThrowableSnapshot(throwable, NO_FRAMES, renderers.limits().text(), renderers);
        Walk walk = new Walk();
        top.readInside(throwable, walk);
        top.secrets = secretsOf(walk, renderers.masker());
        walk.seen.forEach((original, each) -> each.mask(top, original));
        walk.repeats.forEach(each -> each.mask(top, null));
        return top;
    }

    /**
     * Causes come first, so that a crowd of suppressed throwables cannot push out the main chain. It is Logback's order
     * too, which decides where a throwable that occurs twice is printed in full.
     */
    private void readInside(Throwable throwable, Walk walk) {
        walk.seen.put(throwable, this);
        walk.textLeft = textLeft;
        Throwable inner = guarded(throwable::getCause, null);
        cause = inner == null ? null : child(inner, walk);
        for (Throwable other : throwable.getSuppressed()) {
            ThrowableSnapshot child = child(other, walk);
            if (child != null) {
                suppressed.add(child);
            }
        }
    }

    private @Nullable ThrowableSnapshot child(Throwable throwable, Walk walk) {
        if (walk.seen.size() + walk.repeats.size() >= MOST_THROWABLES) {
            incomplete = true;
            return null;
        }
        ThrowableSnapshot before = walk.seen.get(throwable);
        if (before != null) {
            ThrowableSnapshot repeat = new ThrowableSnapshot(before);
            walk.repeats.add(repeat);
            return repeat;
        }
        ThrowableSnapshot child = new ThrowableSnapshot(throwable, frames, walk.textLeft, renderers);
        child.readInside(throwable, walk);
        return child;
    }

    private static <T> @Nullable T guarded(Supplier<@Nullable T> accessor, @Nullable T onFailure) {
        try {
            return accessor.get();
        } catch (Throwable failure) {
            return onFailure;
        }
    }

    private static StackTraceElement[] withoutNulls(StackTraceElement[] frames) {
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

    @Override
    public String type() {
        return type;
    }

    @Override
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

    @Override
    public StackTraceElement[] frames() {
        return frames;
    }

    /** How many of the outermost frames the enclosing throwable has too. */
    public int commonFrames() {
        return commonFrames;
    }

    /** Has printers count at least that many of the outermost frames, in place of listing them. */
    public void omitOutermost(int count) {
        commonFrames = Math.max(commonFrames, count);
    }

    public List<ThrowableSnapshot> suppressed() {
        return suppressed;
    }

    @Override
    public List<ThrowableSnapshot> chain() {
        List<ThrowableSnapshot> chain = new ArrayList<>(2);
        for (ThrowableSnapshot each = this; each != null; each = each.cause) {
            chain.add(each);
        }
        return chain;
    }

    /** Whether a cause or suppressed throwables of this one were left out to keep the tree finite. */
    public boolean incomplete() {
        return incomplete;
    }
}
