package io.plop.spring.internal.structured;

import io.plop.internal.spi.event.Rendering;
import io.plop.internal.spi.text.JsonReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Turns objects into the maps and lists of the JSON that Jackson writes for them, without their secrets. */
final class ObjectProperties {
    private static final Set<Class<?>> PLAIN =
            Set.of(String.class, Boolean.class, Integer.class, Long.class, Double.class, BigDecimal.class);

    /** A shorter secret is not sought inside other text. */
    private static final int DISTINCTIVE = 8;

    private final Rendering renderers;

    // Jackson knows nothing of @Sensitive and may rename a field, so such a one is known by its name or by its value.
    private final Set<String> secretNames = new HashSet<>();
    private final Set<Object> secretValues = new HashSet<>();

    private ObjectProperties(Rendering renderers) {
        this.renderers = renderers;
    }

    /** A value that has a renderer, or that Jackson cannot write, is left to Plop. */
    static @Nullable Object of(@Nullable Object value, Rendering renderers) {
        if (value != null
                && !PLAIN.contains(value.getClass())
                && !renderers.hasRenderer(value)
                && Jackson.FOUND.isPresent()) {
            try {
                return new ObjectProperties(renderers).masked(value, Jackson.json(value, renderers));
            } catch (IOException | JsonReader.Malformed failure) {
                String unused = renderers.failed(value, failure);
            }
        }
        return renderers.masked("", value);
    }

    /** The members that the source writes by the {@code writeTo} of that type. */
    static Map<?, ?> writtenBy(Object source, Class<?> type, Rendering renderers) {
        try {
            String json = Jackson.members(source, type, renderers);
            return new ObjectProperties(renderers).masked(source, json) instanceof Map<?, ?> members
                    ? members
                    : Map.of();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private @Nullable Object masked(Object source, String json) {
        if (!renderers.forEachMarked(source, json, (name, secret) -> {
            secretNames.add(name);
            addSecret(secret);
        })) {
            return Map.of("...", renderers.text(source));
        }
        Object tree = JsonReader.read(json);
        return renderers.masked("", secretNames.isEmpty() ? tree : withoutSensitive(tree));
    }

    private void addSecret(@Nullable Object secret) {
        try {
            Object tree = secret == null ? null : JsonReader.read(Jackson.json(secret, renderers));
            if (tree != null) {
                secretValues.add(tree);
            }
        } catch (IOException | JsonReader.Malformed unwritable) {
            // Then it is no part of its holder's JSON either.
        }
    }

    private @Nullable Object withoutSensitive(@Nullable Object tree) {
        if (tree != null && isSecret(tree)) {
            return renderers.mask(tree);
        }
        if (tree instanceof Map<?, ?> members) {
            Map<Object, @Nullable Object> copy = new LinkedHashMap<>();
            members.forEach((name, value) -> copy.put(
                    name,
                    secretNames.contains(String.valueOf(name)) ? renderers.mask(value) : withoutSensitive(value)));
            return copy;
        }
        if (tree instanceof List<?> items) {
            List<@Nullable Object> copy = new ArrayList<>();
            items.forEach(item -> copy.add(withoutSensitive(item)));
            return copy;
        }
        return tree;
    }

    private boolean isSecret(Object tree) {
        return secretValues.contains(tree)
                || (tree instanceof String text
                        && secretValues.stream()
                                .anyMatch(secret -> secret instanceof String part
                                        && part.length() >= DISTINCTIVE
                                        && text.contains(part)));
    }
}
