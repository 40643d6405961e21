package io.plop.internal.event;

import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.NdcStack;
import io.plop.internal.event.context.Scopes;
import io.plop.internal.render.mask.Masker;
import org.jspecify.annotations.Nullable;

/** An event's MDC and NDC, which are read from its thread and masked when they are first asked for. */
final class EventContext {
    private static final int MOST_KEPT = 16 * 1024;

    private static final String[] NONE = {};

    // These outlast the call. A thread's MDC is the same array until it changes, and a pooled event mostly serves one
    // thread.
    private String[] givenMdc = NONE;
    private String[] mdc = NONE;

    /** What made {@link #mdc} of {@link #givenMdc}. Null if they are of no use to the next call. */
    private @Nullable Masker maskedBy;

    private boolean hasMdc;
    private String @Nullable [] ndc;
    private Object @Nullable [] scopes;

    void set(String[] mdc, String[] ndc) {
        this.givenMdc = mdc;
        this.mdc = mdc;
        this.ndc = ndc;
        maskedBy = null;
        hasMdc = true;
    }

    /** Takes the other's entries, reading and masking them first if it has not. */
    void copyFrom(EventContext other, Masker masker) {
        set(other.mdc(masker), other.ndc(masker));
        givenMdc = other.givenMdc();
    }

    /** For those that have been read already, under an earlier configuration. */
    void maskAgain(Masker masker) {
        if (hasMdc && masker != maskedBy) {
            mdc = masker.entries(mdc);
            maskedBy = null;
        }
        ndc = ndc == null ? null : masked(ndc, masker);
    }

    void keepScopesOf(EventContext other) {
        scopes = other.scopes();
    }

    Object[] scopes() {
        return scopes == null ? Scopes.current() : scopes;
    }

    String[] givenMdc() {
        return hasMdc ? givenMdc : Mdc.current();
    }

    String[] mdc(Masker masker) {
        if (!hasMdc) {
            String[] current = Mdc.forEvent();
            if (current != givenMdc || masker != maskedBy) {
                maskedBy = null;
                mdc = masker.entries(current);
                givenMdc = current;
                // A pooled event must not keep a huge value alive.
                maskedBy = isLarge(current) ? null : masker;
            }
            hasMdc = true;
        }
        return mdc;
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
        if (hasMdc && maskedBy == null) {
            givenMdc = NONE;
            mdc = NONE;
        }
        hasMdc = false;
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
