package io.plop.internal.event.context;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The units of work that the calling thread is inside. The pipeline decides what each one collects. */
public final class Scopes {
    public static final Object[] NONE = {};

    private static final ThreadLocal<Object @Nullable []> ENTERED = new ThreadLocal<>();

    private Scopes() {}

    /** Outermost first. Do not change the array. */
    public static Object[] current() {
        Object[] entered = ENTERED.get();
        return entered == null ? NONE : entered;
    }

    public static void enter(Object scope) {
        set(plus(current(), scope));
    }

    public static Object[] plus(Object[] scopes, Object scope) {
        Object[] grown = Arrays.copyOf(scopes, scopes.length + 1);
        grown[scopes.length] = scope;
        return grown;
    }

    /** Scopes may be left in any order. */
    public static void leave(Object scope) {
        Object[] entered = current();
        int at = Arrays.asList(entered).lastIndexOf(scope);
        if (at >= 0) {
            Object[] rest = Arrays.copyOf(entered, entered.length - 1);
            System.arraycopy(entered, at + 1, rest, at, rest.length - at);
            set(rest);
        }
    }

    public static void set(Object[] scopes) {
        ENTERED.set(scopes.length == 0 ? null : scopes);
    }
}
