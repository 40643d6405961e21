package io.plop.internal.plugin.http;

import io.plop.Layout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.remote.Fragments;
import io.plop.internal.spi.remote.PendingRecord;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Truncation;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;

/**
 * The labels of an event's stream. Each set of values is a stream that Loki keeps in memory, and it refuses a tenant who
 * has too many, so a label that prints an id must not make one for each event.
 */
final class LokiLabels {
    /** Loki's own default limit. */
    private static final int MOST_LABELS = 15;

    private static final int LONGEST_VALUE = 256;
    private static final int MOST_VALUES = 100;
    private static final int MOST_STREAMS = 1000;
    private static final String OVERFLOW = "other";
    private static final String NO_VALUE = "none";
    private static final String PART = "label.";

    private final Status status;
    private final String service;

    /** By the name of the part of a record that holds the label's value. */
    private final Map<String, Layout> patterns = new TreeMap<>();

    private final Map<String, Set<String>> values = new HashMap<>();
    private final Set<Map<String, String>> streams = new HashSet<>();

    /** Those without which Loki has refused a stream. */
    private final Set<String> required = new HashSet<>();

    LokiLabels(RemoteOptions setup) {
        status = setup.status();
        String application = setup.host().applicationName();
        service = application.isEmpty() ? ProcessInfo.name() : application;
        Map<String, String> given = setup.options().map("labels");
        given.forEach((name, pattern) -> {
            if (!name.matches("(?!__)[a-zA-Z_]\\w{0,127}")) {
                setup.options()
                        .reject(
                                "labels." + name,
                                "is not a label's name, which has only letters, digits and underscores");
            }
            patterns.put(PART + name, Fragments.inJavaDialect(setup).of("labels." + name, pattern));
        });
        if (given.size() > MOST_LABELS) {
            setup.options().reject("labels", "has " + given.size() + " labels, and Loki takes at most " + MOST_LABELS);
        } else if (given.isEmpty()) {
            patterns.put(PART + "service_name", (event, out) -> out.append(service));
            // Loki refuses what is an hour behind its stream, so an instance that was cut off needs its own.
            String host = ProcessInfo.host();
            patterns.put(PART + "host", (event, out) -> out.append(host));
            patterns.put(
                    PART + "level",
                    (event, out) -> out.append(event.level().name().toLowerCase(Locale.ROOT)));
        }
    }

    /** Adds each label's value to the event's record. */
    void describe(DetailedEvent event, int limit, RemoteRecord parts) throws IOException {
        for (Map.Entry<String, Layout> label : patterns.entrySet()) {
            String value =
                    Layouts.render(event, label.getValue(), limit, status).toString();
            parts.put(label.getKey(), Truncation.to(LONGEST_VALUE, value.strip()));
        }
    }

    /** The records by their streams' labels, in the order of each stream's first. */
    Map<Map<String, String>, List<PendingRecord>> streamsOf(List<PendingRecord> records) {
        Map<Map<String, String>, List<PendingRecord>> byLabels = new LinkedHashMap<>();
        Map<List<String>, List<PendingRecord>> byValues = new HashMap<>();
        for (PendingRecord record : records) {
            List<String> given = new ArrayList<>(patterns.size());
            patterns.keySet().forEach(part -> given.add(record.parts().text(part)));
            byValues.computeIfAbsent(
                            given, first -> byLabels.computeIfAbsent(of(record.parts()), labels -> new ArrayList<>()))
                    .add(record);
        }
        return byLabels;
    }

    /** Never empty, as Loki refuses a stream without labels. */
    private Map<String, String> of(RemoteRecord record) {
        Map<String, String> labels = new TreeMap<>();
        for (String part : patterns.keySet()) {
            String name = part.substring(PART.length());
            String value = record.text(part);
            if (!value.isEmpty()) {
                labels.put(name, admit(name, value));
            } else if (required.contains(name)) {
                labels.put(name, NO_VALUE);
            }
        }
        if (streams.size() < MOST_STREAMS) {
            streams.add(labels);
        } else if (!streams.contains(labels)) {
            status.report("Loki's labels have made " + MOST_STREAMS + " streams, so those that vary are now '"
                    + OVERFLOW + "'");
            labels.replaceAll((name, value) -> valuesOf(name).size() > 1 ? OVERFLOW : value);
        }
        return labels.isEmpty() ? Map.of("service_name", service) : labels;
    }

    /** Returns the stream with those of the names that are labels of this appender. They are not left out again. */
    Map<String, String> require(List<String> names, Map<String, String> stream) {
        names.stream().filter(name -> patterns.containsKey(PART + name)).forEach(required::add);
        Map<String, String> completed = new TreeMap<>(stream);
        required.forEach(name -> completed.putIfAbsent(name, NO_VALUE));
        return completed;
    }

    private String admit(String name, String value) {
        Set<String> seen = valuesOf(name);
        if (seen.size() < MOST_VALUES) {
            seen.add(value);
        } else if (!seen.contains(value)) {
            status.report("the Loki label '" + name + "' has had " + MOST_VALUES + " values, so further ones are '"
                    + OVERFLOW + "'; put such a value in the layout instead");
            return OVERFLOW;
        }
        return value;
    }

    private Set<String> valuesOf(String name) {
        return values.computeIfAbsent(name, first -> new HashSet<>());
    }
}
