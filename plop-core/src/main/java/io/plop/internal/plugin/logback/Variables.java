package io.plop.internal.plugin.logback;

import io.plop.internal.plugin.logback.Finding.Kind;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.settings.Placeholders;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Logback's variables: those of the file, of its context, of the JVM and of the environment, in that order. */
final class Variables {
    static final String USUAL_CONTEXT_NAME = "default";

    private static final int LONGEST = 100_000;
    private static final int MOST_REFERENCES = 10_000;
    private static final int MOST_IN_ALL_VALUES = 4_000_000;

    private static final Pattern SET_BY_BOOT =
            Pattern.compile("(CONSOLE_|FILE_)?LOG(BACK|GED)?_\\w+|PID|APPLICATION_\\w+");

    /** The one name that Logback takes in any case. */
    private static final String HOSTNAME = "HOSTNAME";

    private final Map<String, Value> local = new HashMap<>();
    private final Map<String, Value> context = new LinkedHashMap<>();
    private final Map<String, Value> system = new HashMap<>();
    private final Set<String> expanding = new LinkedHashSet<>();
    private final @Nullable BootExtensions boot;
    private String contextName = USUAL_CONTEXT_NAME;
    private int references;

    /** The characters that all references so far have given. */
    private long expanded;

    private boolean missedBootVariable;

    /** The variable that {@link #leaving} keeps as it is written. */
    private @Nullable String unfilledKey;

    Variables(@Nullable BootExtensions boot) {
        this.boot = boot;
    }

    void define(String name, Value value, String scope) {
        switch (scope.toLowerCase(Locale.ROOT)) {
            case "context" -> {
                if (name.equalsIgnoreCase(HOSTNAME)) {
                    context.putIfAbsent(HOSTNAME, value);
                } else {
                    context.put(name, value);
                }
            }
            case "system" -> system.put(name, value);
            default -> local.put(name, value.trimmed());
        }
    }

    /** Does the work with one more variable, and forgets what it defines. */
    <T> T with(String name, Value value, Supplier<T> work) {
        Map<String, Value> before = Map.copyOf(local);
        local.put(name, value);
        T result = work.get();
        local.clear();
        local.putAll(before);
        return result;
    }

    /** Does the work with that variable and all that are not set left as they are written, for Logback to fill in. */
    <T> T leaving(String name, Supplier<T> work) {
        String before = unfilledKey;
        unfilledKey = name;
        T result = with(name, Value.of(""), work);
        unfilledKey = before;
        return result;
    }

    String contextName() {
        return contextName;
    }

    void nameContext(String name) {
        contextName = name;
    }

    /** The variables of context scope, which some encoders print. */
    Map<String, Value> context() {
        return Collections.unmodifiableMap(context);
    }

    /** Every variable that the file has defined so far. */
    Map<String, Value> all() {
        Map<String, Value> all = new TreeMap<>(system);
        all.putAll(context);
        all.putAll(local);
        return all;
    }

    /** The variables that the file wants to be system properties. */
    Map<String, Value> system() {
        return Collections.unmodifiableMap(system);
    }

    /** What {@code %property} prints, which is no variable of local scope. */
    @Nullable
    String property(String name) {
        return name.equalsIgnoreCase(HOSTNAME) && !name.equals(HOSTNAME)
                ? System.getProperty(name)
                : text(shared(name, null));
    }

    @Nullable
    String find(String name) {
        return text(local.containsKey(name) ? local.get(name) : shared(name, null));
    }

    private static @Nullable String text(@Nullable Value value) {
        return value == null ? null : value.text();
    }

    private @Nullable Value shared(String name, @Nullable Value fallback) {
        if (name.equals("CONTEXT_NAME")) {
            return Value.of(contextName);
        }
        if (name.equalsIgnoreCase(HOSTNAME)) {
            // Once asked for, it is a property of Logback's context, and so a member of JSON records.
            return context.computeIfAbsent(
                    HOSTNAME, key -> Value.external(key, ProcessInfo.host(), Value.of(ProcessInfo.host())));
        }
        Value own = context.getOrDefault(name, system.get(name));
        if (own != null) {
            return own;
        }
        boolean setByBoot = boot != null && boot.setsVariable(name);
        String text = boot != null && setByBoot ? boot.variable(name) : System.getProperty(name, System.getenv(name));
        return text == null
                ? null
                : setByBoot && !name.equals("PID") ? Value.of(text) : Value.external(name, text, fallback);
    }

    /** Fills in {@code ${name}} and {@code ${name:-default}}. A text that cannot be filled stays, and has a fault. */
    Value fill(String text) {
        references = 0;
        expanding.clear();
        try {
            return fill(text, 0);
        } catch (IllegalArgumentException wrong) {
            return Value.of(text).withFault(Kind.ERROR, String.valueOf(wrong.getMessage()));
        }
    }

    private Value fill(String text, int depth) {
        List<Value> parts = new ArrayList<>();
        int length = 0;
        int copied = 0;
        for (Placeholders.Reference each : Placeholders.references(text, ":-", depth)) {
            if (expanded > MOST_IN_ALL_VALUES) {
                throw new IllegalArgumentException(
                        "the file's variables expand to more than " + MOST_IN_ALL_VALUES + " characters in all");
            }
            Value value = valueOf(each.name(), each.fallback(), depth + 1);
            int added = Math.max(value.text().length(), value.template().length());
            expanded += each.end() - each.start() + added;
            length += each.start() - copied + added;
            Collections.addAll(parts, Value.of(text.substring(copied, each.start())), value);
            if (++references > MOST_REFERENCES || length > LONGEST) {
                throw new IllegalArgumentException("its variables expand to more than " + LONGEST + " characters or "
                        + MOST_REFERENCES + " references");
            }
            copied = each.end();
        }
        parts.add(Value.of(text.substring(copied)));
        return Value.join(parts);
    }

    private Value valueOf(String written, @Nullable String usual, int depth) {
        String name = fill(written, depth).text();
        if (name.isEmpty()) {
            throw new IllegalArgumentException("a ${} has no name");
        }
        if (unfilledKey != null && (name.equals(unfilledKey) || find(name) == null)) {
            return Value.of("${" + name
                    + (usual == null ? "" : ":-" + fill(usual, depth).text()) + "}");
        }
        if (find(name) == null) {
            return usual == null ? undefined(name) : unset(name, fill(usual, depth));
        }
        // Only the export needs the default now. One with variables is not filled, as that may fail.
        Value fallback = usual == null || usual.contains("${") ? null : Value.of(usual);
        Value value = local.containsKey(name) ? local.get(name) : Objects.requireNonNull(shared(name, fallback));
        if (!value.text().contains("${") || !value.faults().isEmpty()) {
            return value;
        }
        if (!expanding.add(name)) {
            throw new IllegalArgumentException(
                    "its variables refer to each other: " + String.join(" -> ", expanding) + " -> " + name);
        }
        Value filled = fill(value.text(), depth);
        expanding.remove(name);
        return !value.hasSecret() ? filled : Value.external(name, filled.text(), null);
    }

    private Value unset(String name, Value fallback) {
        // The export cannot keep these as placeholders: Spring would end the name at the colon, or find a property.
        return name.contains(":") || isKnownToBoot(name) ? fallback : fallback.asDefaultOf(name);
    }

    private boolean isKnownToBoot(String name) {
        try {
            return boot != null && (boot.setsVariable(name) || boot.property(name) != null);
        } catch (IllegalArgumentException setButUnresolved) {
            return true;
        }
    }

    /** Whether the file has used, without a default, a variable that is not set and that Boot would set. */
    boolean missedBootVariable() {
        return missedBootVariable;
    }

    private Value undefined(String name) {
        missedBootVariable |= SET_BY_BOOT.matcher(name).matches();
        String text = name + "_IS_UNDEFINED";
        return unset(name, Value.of(text))
                .withFault(
                        Kind.WARNING,
                        "${" + name + "} is not set, and reads as " + text
                                + " as it does under Logback; set it, or give a default as in ${" + name
                                + ":-default}");
    }
}
