package io.plop.internal.spi.work;

import io.plop.internal.event.context.Mdc;
import io.plop.internal.event.context.NdcStack;
import io.plop.internal.event.context.Scopes;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** All that a thread's events take from it, in a form that another thread can take on. */
@SuppressWarnings("ArrayRecordComponent") // The arrays are shared and never changed, so taking one copies nothing.
public record ThreadContext(String[] mdc, String[] ndc, Object[] scopes) {
    public static final ThreadContext EMPTY = new ThreadContext(new String[0], new String[0], Scopes.NONE);

    public static ThreadContext current() {
        return new ThreadContext(Mdc.ofThread(), NdcStack.current(), Scopes.current());
    }

    public boolean isEmpty() {
        return mdc.length == 0 && ndc.length == 0 && scopes.length == 0;
    }

    /** Makes it the calling thread's, in place of all that this has. */
    public void install() {
        Mdc.set(mdc);
        NdcStack.set(ndc);
        Scopes.set(scopes);
    }

    /** Installs it, and returns the context that the thread has to install again afterwards. */
    public ThreadContext enter() {
        ThreadContext own = current();
        install();
        return own;
    }

    /** Installs it, but for those MDC keys, which the thread keeps as it has them. */
    public void installExcept(Set<String> keptKeys) {
        if (keptKeys.isEmpty()) {
            install();
            return;
        }
        Map<String, String> taken = Mdc.toMap(mdc);
        taken.keySet().removeAll(keptKeys);
        Map<String, String> entries = Mdc.toMap(Mdc.ofThread());
        entries.keySet().retainAll(keptKeys);
        entries.putAll(taken);
        new ThreadContext(Mdc.fromMap(entries), ndc, scopes).install();
    }

    /** Gives every event the MDC keys and values that a tracer has for its thread. Null ends that. */
    public static void addToEvents(@Nullable Supplier<String[]> entries) {
        Mdc.addToEvents(entries);
    }
}
