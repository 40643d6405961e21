package io.plop.internal.event.context;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.slf4j.helpers.ThreadLocalMapOfStacks;
import org.slf4j.spi.MDCAdapter;

/** SLF4J's MDC. A thread's entries are one array of alternating keys and values, in the order they were put. */
public final class Mdc implements MDCAdapter {
    public static final Mdc INSTANCE = new Mdc();

    private static final String[] EMPTY = {};
    private static final ThreadLocal<String @Nullable []> ENTRIES = new ThreadLocal<>();

    private static volatile @Nullable MDCAdapter elsewhere;

    private final ThreadLocalMapOfStacks stacks = new ThreadLocalMapOfStacks();

    private Mdc() {}

    /** Says that SLF4J is bound to another backend, whose MDC is then the one that applications fill. */
    public static void readFrom(MDCAdapter other) {
        elsewhere = other;
    }

    /** The calling thread's keys and values. Do not change the array. */
    public static String[] current() {
        MDCAdapter other = elsewhere;
        if (other != null) {
            Map<String, String> map = other.getCopyOfContextMap();
            return map == null ? EMPTY : fromMap(map);
        }
        String[] entries = ENTRIES.get();
        return entries == null ? EMPTY : entries;
    }

    static void set(String[] entries) {
        MDCAdapter other = elsewhere;
        if (other == null) {
            ENTRIES.set(entries);
        } else {
            other.setContextMap(toMap(entries));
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

    public static String[] fromMap(Map<String, ? extends @Nullable String> map) {
        List<String> entries = new ArrayList<>();
        map.forEach((key, value) -> {
            if (key != null && value != null) {
                entries.add(key);
                entries.add(value);
            }
        });
        return entries.toArray(EMPTY);
    }

    private static int indexOf(String[] entries, String key) {
        for (int i = 0; i < entries.length; i += 2) {
            if (entries[i].equals(key)) {
                return i;
            }
        }
        return -1;
    }

    /** A null value removes the key, so that no layout has to print one. */
    @Override
    public void put(String key, @Nullable String value) {
        Objects.requireNonNull(key, "key");
        if (value == null) {
            remove(key);
            return;
        }
        String[] entries = current();
        int found = indexOf(entries, key);
        int at = found < 0 ? entries.length : found;
        String[] changed = Arrays.copyOf(entries, Math.max(entries.length, at + 2));
        changed[at] = key;
        changed[at + 1] = value;
        ENTRIES.set(changed);
    }

    @Override
    public @Nullable String get(String key) {
        return valueOf(current(), key);
    }

    @Override
    public void remove(String key) {
        String[] entries = current();
        int at = indexOf(entries, key);
        if (at >= 0) {
            String[] rest = Arrays.copyOf(entries, entries.length - 2);
            System.arraycopy(entries, at + 2, rest, at, rest.length - at);
            ENTRIES.set(rest);
        }
    }

    @Override
    public void clear() {
        ENTRIES.remove();
    }

    @Override
    public Map<String, String> getCopyOfContextMap() {
        return toMap(current());
    }

    @Override
    public void setContextMap(@Nullable Map<String, String> contextMap) {
        ENTRIES.set(contextMap == null ? null : fromMap(contextMap));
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
