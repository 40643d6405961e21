package io.plop.internal.layout.json;

import io.plop.Layout;
import io.plop.Level;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.CachingWriters;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.ProcessInfo;
import io.plop.internal.layout.Severities;
import io.plop.internal.layout.StackTraces;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.time.JavaDates;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.LineBreaks;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The ECS, Logstash and GELF formats, field for field as Spring Boot writes them. */
public final class JsonFormats {
    private static final String DATE_AND_TIME = "uuuu-MM-dd'T'HH:mm:ss";
    private static final int FRACTION = 9;
    private static final StackTraces TRACES = StackTraces.plain(LineBreaks.KEEP);

    private static final Member MESSAGE = Member.raw(
            "message", (event, out) -> Json.writeString(event.formatted().text(), out));

    private final Surroundings surroundings;

    public JsonFormats(Surroundings surroundings) {
        this.surroundings = surroundings;
    }

    public Layout ecs(Options options) {
        List<Member> members = List.of(
                timestamp(ZoneOffset.UTC, 3),
                Member.object("log", level("level"), logger("logger")),
                Member.object(
                        "process", Member.constant("pid", ProcessInfo.PID), Member.object("thread", thread("name"))),
                Member.object(
                        "service",
                        Member.constant(
                                "name", options.get("service-name", String.class, surroundings.applicationName())),
                        Member.constant("version", serviceVersion(options)),
                        Member.constant("environment", options.get("service-environment", String.class, "")),
                        Member.object(
                                "node", Member.constant("name", options.get("service-node-name", String.class, "")))),
                MESSAGE,
                Member.CONTEXT,
                ndc("ndc"),
                Member.object("error", errorType("type"), errorMessage("message"), Member.text("stack_trace", traces()))
                        .when(MemberCondition.WITH_THROWABLE),
                tags(TreeSet::new),
                Member.object("ecs", Member.constant("version", "8.11")));
        return new JsonLayout(members, options, true, (prefix, key) -> joined(prefix, ".", key));
    }

    public Layout logstash(Options options) {
        List<Member> members = new ArrayList<>(List.of(
                timestamp(Dialect.readZone(options), 1),
                Member.constant("@version", "1"),
                MESSAGE,
                logger("logger_name"),
                thread("thread_name"),
                level("level"),
                Member.raw("level_value", (event, out) -> out.appendNumber(logbackValue(event.level()))),
                Member.CONTEXT,
                ndc("ndc"),
                tags(LinkedHashSet::new),
                Member.text("stack_trace", traces()).when(MemberCondition.WITH_THROWABLE)));
        if (options.get("location-info", Boolean.class, false)) {
            members.add(caller("caller_class_name", StackTraceElement::getClassName));
            members.add(caller("caller_method_name", StackTraceElement::getMethodName));
            members.add(caller("caller_file_name", StackTraceElement::getFileName));
            members.add(caller("caller_line_number", StackTraceElement::getLineNumber));
        }
        return new JsonLayout(members, options, false, (prefix, key) -> joined(prefix, "_", key));
    }

    public Layout gelf(Options options) {
        EventWriter trace = traces();
        List<Member> members = List.of(
                Member.constant("version", "1.1"),
                Member.text("short_message", JsonFormats::writeShortMessage),
                Member.raw(
                        "timestamp",
                        (event, out) -> out.appendNumber(event.millis() / 1000)
                                .append('.')
                                .appendDigits(Math.floorMod(event.millis(), 1000), 3)),
                Member.raw("level", (event, out) -> out.appendNumber(Severities.syslog(event.level()))),
                level("_level_name"),
                Member.constant("_process_pid", ProcessInfo.PID),
                thread("_process_thread_name"),
                Member.constant("host", options.get("host", String.class, surroundings.applicationName())),
                Member.constant("_service_version", serviceVersion(options)),
                logger("_log_logger"),
                Member.CONTEXT,
                ndc("_ndc"),
                Member.text("full_message", (event, out) -> {
                            writeMessage(event, out);
                            trace.write(event, out.append("\n\n"));
                        })
                        .when(MemberCondition.WITH_THROWABLE),
                errorType("_error_type").when(MemberCondition.WITH_THROWABLE),
                Member.text("_error_stack_trace", trace).when(MemberCondition.WITH_THROWABLE),
                errorMessage("_error_message").when(MemberCondition.WITH_THROWABLE));
        return new JsonLayout(members, options, false, (prefix, key) -> gelfName(prefix + key));
    }

    private String serviceVersion(Options options) {
        return options.get("service-version", String.class, surroundings.applicationVersion());
    }

    private static String joined(String prefix, String joiner, String key) {
        return prefix.isEmpty() || prefix.endsWith(joiner) || key.startsWith(joiner)
                ? prefix + key
                : prefix + joiner + key;
    }

    /** GELF forbids {@code _id} and most punctuation. Such a key is mended, where Boot drops it. */
    private static String gelfName(String key) {
        String name = (key.startsWith("_") ? key : "_" + key).replaceAll("[^\\w.-]", "_");
        return name.equals("_id") ? "_id_" : name;
    }

    /** ISO 8601, whose fraction loses trailing zeros in groups of {@code step} digits. */
    private static Member timestamp(ZoneId zone, int step) {
        TimeFormat time = JavaDates.compile("'\"'" + DATE_AND_TIME + ".SSSSSSSSSXXX'\"'", zone, Locale.ROOT);
        return Member.raw("@timestamp", (event, out) -> {
            time.write(event, out);
            byte[] text = out.array();
            int end = out.length() - (text[out.length() - 2] == 'Z' ? "Z\"" : "+00:00\"").length();
            if (text[end - 1] == '0') {
                int zeros = 1;
                while (text[end - 1 - zeros] == '0') {
                    zeros++;
                }
                out.delete(zeros == FRACTION ? end - FRACTION - 1 : end - zeros / step * step, end);
            }
        });
    }

    private static void writeMessage(LogEvent event, Buffer out) {
        out.append(event.formatted().text());
    }

    private static void writeShortMessage(LogEvent event, Buffer out) {
        Buffer text = event.formatted().text();
        if ((text.length() == 0 || text.array()[0] <= ' ') && event.message().isBlank()) {
            out.append("(blank)");
        } else {
            out.append(text);
        }
    }

    private static Member level(String name) {
        return Member.raw(
                name,
                CachingWriters.byLevel(
                        (event, out) -> Json.writeString(event.level().name(), out)));
    }

    private static Member logger(String name) {
        return Member.raw(name, CachingWriters.byLogger((event, out) -> Json.writeString(event.loggerName(), out)));
    }

    private static Member thread(String name) {
        return Member.raw(name, (event, out) -> Json.writeString(event.origin().threadNameText(), out));
    }

    private static Member ndc(String name) {
        return Member.string(name, event -> event.ndcText()).when(MemberCondition.WITH_NDC);
    }

    private static Member caller(String name, Function<StackTraceElement, @Nullable Object> part) {
        return Member.raw(
                        name,
                        (event, out) -> Json.writeValue(
                                part.apply(Objects.requireNonNull(event.caller())), event.renderers(), out))
                .when(MemberCondition.WITH_CALLER);
    }

    private static Member errorType(String name) {
        return Member.string(
                name, event -> Objects.requireNonNull(event.thrown()).type());
    }

    private static Member errorMessage(String name) {
        return Member.string(
                name, event -> Objects.requireNonNull(event.thrown()).message());
    }

    private EventWriter traces() {
        Function<Throwable, String> printer = surroundings.jsonTracePrinter().orElse(null);
        return (event, out) -> {
            if (printer != null) {
                try {
                    out.append(printer.apply(Objects.requireNonNull(event.throwable())));
                    return;
                } catch (RuntimeException | StackOverflowError unprintable) {
                    // Plop's own printer copes with any throwable.
                }
            }
            TRACES.write(Objects.requireNonNull(event.thrown()), out);
        };
    }

    /** The names of the event's markers and of those that they refer to, each once. */
    private static Member tags(Supplier<Set<String>> order) {
        return Member.raw("tags", (event, out) -> {
                    Set<String> names = order.get();
                    event.markers().forEach(marker -> addNames(marker, names));
                    out.append('[');
                    names.forEach(name -> Json.writeString(name, Json.separate(out)));
                    out.append(']');
                })
                .when(MemberCondition.WITH_MARKERS);
    }

    @SuppressWarnings("deprecation") // Markers that refer to others are on their way out, but still in use.
    private static void addNames(Marker marker, Set<String> names) {
        if (names.add(marker.getName())) {
            marker.iterator().forEachRemaining(referenced -> addNames(referenced, names));
        }
    }

    private static int logbackValue(Level level) {
        return switch (level) {
            case ALL, TRACE -> 5_000;
            case DEBUG -> 10_000;
            case INFO -> 20_000;
            case NOTICE -> 25_000;
            case WARN -> 30_000;
            case ERROR -> 40_000;
            case CRITICAL -> 45_000;
            case FATAL -> 50_000;
            case ALERT -> 60_000;
            case EMERGENCY, OFF -> 70_000;
        };
    }
}
