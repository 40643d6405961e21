package io.plop.internal.event;

import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.NdcStack;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.render.mask.Masker;
import org.jspecify.annotations.Nullable;

/** An event's MDC and NDC, which are read from its thread and masked when they are first asked for. */
final class EventContext {
    private static final int MOST_KEPT = 16 * 1024;

    private String @Nullable [] givenMdc;
    private String @Nullable [] mdc;
    private String @Nullable [] ndc;
    private Object @Nullable [] scopes;

    // A thread's MDC is the same array until it changes, and a pooled event mostly serves one thread.
    private String @Nullable [] lastSeen;
    private String @Nullable [] lastShown;
    private @Nullable Masker lastMasker;

    void set(String[] mdc, String[] ndc) {
        this.givenMdc = mdc;
        this.mdc = mdc;
        this.ndc = ndc;
    }

    /** Takes the other's entries, reading and masking them first if it has not. */
    void copyFrom(EventContext other, Masker masker) {
        set(other.mdc(masker), other.ndc(masker));
        givenMdc = other.givenMdc();
    }

    /** For those that have been read already, under an earlier configuration. */
    void maskAgain(Masker masker) {
        mdc = mdc == null ? null : masker.entries(mdc);
        ndc = ndc == null ? null : masked(ndc, masker);
    }

    void keepScopesOf(EventContext other) {
        scopes = other.scopes();
    }

    Object[] scopes() {
        return scopes == null ? Scopes.current() : scopes;
    }

    String[] givenMdc() {
        return givenMdc != null ? givenMdc : mdc == null ? Mdc.current() : mdc;
    }

    String[] mdc(Masker masker) {
        if (mdc == null) {
            String[] current = Mdc.forEvent();
            mdc = lastShown != null && current == lastSeen && masker == lastMasker ? lastShown : mask(current, masker);
            if (mdc != current) {
                givenMdc = current;
            }
        }
        return mdc;
    }

    private String[] mask(String[] entries, Masker masker) {
        String[] shown = masker.entries(entries);
        // A pooled event must not keep a huge value alive.
        if (!isLarge(entries)) {
            lastSeen = entries;
            lastShown = shown;
            lastMasker = masker;
        }
        return shown;
    }

    String[] ndc(Masker masker) {
        if (ndc == null) {
            ndc = masked(NdcStack.current(), masker);
        }
        return ndc;
    }

    private static String[] masked(String[] entries, Masker masker) {
        String[] masked = entries;
        for (int i = 0; i < entries.length; i++) {
            String shown = masker.text(entries[i]);
            if (!shown.equals(entries[i])) {
                masked = masked == entries ? entries.clone() : masked;
                masked[i] = shown;
            }
        }
        return masked;
    }

    void clear() {
        givenMdc = null;
        mdc = null;
        ndc = null;
    }

    private static boolean isLarge(String[] entries) {
        long size = 0;
        for (String each : entries) {
            size += each.length();
        }
        return size > MOST_KEPT;
    }
}
