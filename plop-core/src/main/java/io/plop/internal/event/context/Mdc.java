package io.plop.internal.event.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** SLF4J's MDC. A thread's entries are one array of alternating keys and values, in the order they were put. */
public final class Mdc implements MDCAdapter {
    public static final Mdc INSTANCE = new Mdc();

    private static final String[] EMPTY = {};
    private static final String NULL = new String(new char[] {'n', 'u', 'l', 'l'});

    /** What a thread has. It is an array, and no class of Plop's, so that a pooled thread does not pin Plop's class loader. */
    private static final ThreadLocal<@Nullable Object @Nullable []> STATE = new ThreadLocal<>();

    /** The entries that events get. */
    private static final int ENTRIES = 0;

    /**
     * Null unless a key's value is null, and then the entries with that one. Such a key stays in the MDC, as in Logback's,
     * but events go without it.
     */
    private static final int WITH_NULLS = 1;

    /** Another backend's map, which the entries were made from. */
    private static final int VIEW = 2;

    private static volatile @Nullable BackendMdc backendMdc;
    private static volatile @Nullable Supplier<String[]> additions;

    private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

    private record BackendMdc(MDCAdapter adapter, Supplier<@Nullable Map<String, String>> view) {}

    private Mdc() {}

    /**
     * Says that SLF4J is bound to another backend, whose MDC is then the one that applications fill.
     *
     * @param view gives the thread's entries as a map that never changes, at best the same one until they do
     */
    public static void readFrom(MDCAdapter other, Supplier<@Nullable Map<String, String>> view) {
        backendMdc = new BackendMdc(other, view);
        BoundMdc.bindingHasBegun();
    }

    /** The keys and values that SLF4J's MDC shows on the calling thread. Do not change the array. */
    public static String[] current() {
        MDCAdapter bound = BoundMdc.adapter();
        return bound == null || isOwn(bound) ? ofThread() : entriesOfWrapper(bound);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isOwn(MDCAdapter adapter) {
        BackendMdc other = backendMdc;
        return adapter == INSTANCE || (other != null && adapter == other.adapter());
    }

    /** A library, such as Armeria, has put an adapter around SLF4J's, which adds entries of its own. */
    private static String[] entriesOfWrapper(MDCAdapter wrapper) {
        Map<String, String> map = wrapper.getCopyOfContextMap();
        return map == null ? EMPTY : fromMap(map);
    }

    /** Without the entries that a wrapper adds, which must not become the thread's when these are put back. */
    public static String[] ofThread() {
        BackendMdc other = backendMdc;
        if (other != null) {
            Map<String, String> map = other.view().get();
            return map == null || map.isEmpty() ? EMPTY : entriesOf(map);
        }
        return entriesIn(STATE.get());
    }

    private static String[] entriesIn(@Nullable Object @Nullable [] state) {
        return state != null && state[ENTRIES] instanceof String[] entries ? entries : EMPTY;
    }

    private static @Nullable Object[] state() {
        @Nullable Object[] state = STATE.get();
        if (state == null) {
            state = new Object[3];
            STATE.set(state);
        }
        return state;
    }

    /** Gives every event the entries that a tracer has for its thread. They are not the thread's, and so go to no other. */
    public static void addToEvents(@Nullable Supplier<String[]> entries) {
        additions = entries;
    }

    /** The calling thread's entries, and those additions for whose keys it has none. */
    public static String[] forEvent() {
        String[] entries = current();
        Supplier<String[]> source = additions;
        String[] added = source == null ? EMPTY : source.get();
        for (int i = 0; i < added.length; i += 2) {
            if (indexOf(entries, added[i]) < 0) {
                entries = Arrays.copyOf(entries, entries.length + 2);
                System.arraycopy(added, i, entries, entries.length - 2, 2);
            }
        }
        return entries;
    }

    @SuppressWarnings("ReferenceEquality")
    private static String[] entriesOf(Map<String, String> view) {
        @Nullable Object[] state = state();
        if (state[VIEW] != view) {
            state[ENTRIES] = fromMap(view);
            state[VIEW] = view;
        }
        return entriesIn(state);
    }

    public static void set(String[] entries) {
        BackendMdc other = backendMdc;
        if (other == null) {
            store(state(), entries, false);
        } else {
            other.adapter().setContextMap(toMap(entries));
        }
    }

    public static @Nullable String valueOf(String[] entries, String key) {
        int at = indexOf(entries, key);
        return at < 0 ? null : entries[at + 1];
    }

    public static Map<String, String> toMap(String[] entries) {
        Map<String, String> map = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put(entries[i], entries[i + 1]);
        }
        return map;
    }

    /** Leaves out null keys and values. What an unchecked cast let in, such as a number, becomes text. */
    public static String[] fromMap(Map<?, ?> map) {
        return withoutNullValues(flatten(map));
    }

    private static String[] flatten(Map<?, ?> map) {
        List<String> entries = new ArrayList<>();
        map.forEach((key, value) -> {
            if (key != null) {
                entries.add(text(key));
                entries.add(value == null ? NULL : text(value));
            }
        });
        return entries.toArray(EMPTY);
    }

    private static String text(Object value) {
        try {
            return Objects.requireNonNullElse(value.toString(), NULL);
        } catch (RuntimeException failure) {
            return "[FAILED toString()]";
        }
    }

    private static String[] withoutNullValues(String[] entries) {
        String[] kept = entries;
        for (int i = entries.length - 2; i >= 0; i -= 2) {
            if (isNull(entries[i + 1])) {
                kept = without(kept, i);
            }
        }
        return kept;
    }

    @SuppressWarnings("ReferenceEquality") // The text "null" is a value like any other.
    private static boolean isNull(String value) {
        return value == NULL;
    }

    /** If these are the calling thread's entries, they and its keys without a value, which have the text "null". */
    public static String[] withNullValues(String[] entries) {
        @Nullable Object[] state = STATE.get();
        return state != null && state[ENTRIES] == entries ? allIn(state) : entries;
    }

    private static String[] allIn(@Nullable Object[] state) {
        return state[WITH_NULLS] instanceof String[] all ? all : entriesIn(state);
    }

    private static void store(@Nullable Object[] state, String[] all, boolean mayHaveNulls) {
        String[] entries = mayHaveNulls ? withoutNullValues(all) : all;
        state[ENTRIES] = entries;
        state[WITH_NULLS] = entries == all ? null : all;
    }

    private static int indexOf(String[] entries, String key) {
        for (int i = 0; i < entries.length; i += 2) {
            if (entries[i].equals(key)) {
                return i;
            }
        }
        return -1;
    }

    private static String[] without(String[] entries, int at) {
        String[] rest = new String[entries.length - 2];
        // There are few, and a loop starts sooner than arraycopy.
        for (int i = 0; i < rest.length; i++) {
            rest[i] = entries[i < at ? i : i + 2];
        }
        return rest;
    }

    @Override
    public void put(@Nullable String key, @Nullable String value) {
        if (key == null) {
            throw new IllegalArgumentException("an MDC key cannot be null");
        }
        @Nullable Object[] state = state();
        String[] entries = allIn(state);
        int found = indexOf(entries, key);
        int at = found < 0 ? entries.length : found;
        String[] changed = Arrays.copyOf(entries, Math.max(entries.length, at + 2), String[].class);
        changed[at] = key;
        changed[at + 1] = value == null ? NULL : value;
        store(state, changed, value == null || state[WITH_NULLS] != null);
    }

    @Override
    public @Nullable String get(String key) {
        return valueOf(ofThread(), key);
    }

    @Override
    public void remove(String key) {
        @Nullable Object[] state = state();
        String[] entries = allIn(state);
        int at = indexOf(entries, key);
        if (at >= 0) {
            store(state, without(entries, at), state[WITH_NULLS] != null);
        }
    }

    @Override
    public void clear() {
        STATE.remove();
    }

    /** Never null, though Logback's may be. */
    @Override
    public Map<String, @Nullable String> getCopyOfContextMap() {
        String[] entries = withNullValues(ofThread());
        Map<String, @Nullable String> copy = new LinkedHashMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            copy.put(entries[i], isNull(entries[i + 1]) ? null : entries[i + 1]);
        }
        return copy;
    }

    @Override
    public void setContextMap(@Nullable Map<String, String> contextMap) {
        store(state(), contextMap == null ? EMPTY : flatten(contextMap), true);
    }

    @Override
    public void pushByKey(String key, String value) {
        stacks.pushByKey(key, value);
    }

    @Override
    public @Nullable String popByKey(String key) {
        return stacks.popByKey(key);
    }

    @Override
    public @Nullable Deque<String> getCopyOfDequeByKey(String key) {
        return stacks.getCopyOfDequeByKey(key);
    }

    @Override
    public void clearDequeByKey(String key) {
        stacks.clearDequeByKey(key);
    }
}
