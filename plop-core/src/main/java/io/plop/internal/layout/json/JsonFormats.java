package io.plop.internal.layout.json;

import static io.plop.internal.layout.json.EventMembers.level;
import static io.plop.internal.layout.json.EventMembers.levelValue;
import static io.plop.internal.layout.json.EventMembers.logger;
import static io.plop.internal.layout.json.EventMembers.message;
import static io.plop.internal.layout.json.EventMembers.ndc;
import static io.plop.internal.layout.json.EventMembers.ofThrown;
import static io.plop.internal.layout.json.EventMembers.tags;
import static io.plop.internal.layout.json.EventMembers.thread;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.layout.trace.TraceOptions;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.Severities;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonText;
import io.plop.internal.spi.text.LineBreaks;
import java.time.ZoneId;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BinaryOperator;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/** The ECS, Logstash and GELF formats, as Spring Boot writes them, except where that breaks the format or loses an event. */
public final class JsonFormats {
    private static final int DEEPEST_KEY = 32;

    /** Marks the place of the MDC and the event's fields. */
    private static final Member CONTEXT = Member.object("");

    private final LayoutHost host;

    public JsonFormats(LayoutHost host) {
        this.host = host;
    }

    /** The JSON layouts, by type. */
    public Map<String, Function<Options, Layout>> types() {
        return Map.of(
                "ecs",
                this::ecs,
                "logstash",
                this::logstash,
                "gelf",
                this::gelf,
                "json",
                options -> ListedMembers.layout(ComponentOptions.of(options), host));
    }

    public Layout ecs(Options options) {
        List<Member> members = List.of(
                timestamp(Timestamps.INSTANT, ZoneOffset.UTC),
                Member.object("log", level("level"), logger("logger")),
                Member.object(
                        "process", Member.constant("pid", ProcessInfo.PID), Member.object("thread", thread("name"))),
                Member.object(
                        "service",
                        Member.constant("name", options.get("service-name", String.class, host.applicationName())),
                        Member.constant("version", serviceVersion(options)),
                        Member.constant("environment", options.get("service-environment", String.class, "")),
                        Member.object(
                                "node", Member.constant("name", options.get("service-node-name", String.class, "")))),
                message("message"),
                CONTEXT,
                ndc("ndc"),
                Member.object(
                                "error",
                                ofThrown("type", ThrowableSnapshot::type),
                                ofThrown("message", ThrowableSnapshot::message),
                                Member.text("stack_trace", traces(options)))
                        .when(MemberCondition.WITH_THROWABLE),
                tags("tags", true),
                Member.object("ecs", Member.constant("version", "8.11")));
        return layout(members, options, true, (prefix, key) -> joined(prefix, ".", key), context -> context);
    }

    public Layout logstash(Options options) {
        List<Member> members = new ArrayList<>(List.of(
                timestamp(Timestamps.WITH_OFFSET, Dialect.readZone(options)),
                Member.constant("@version", "1"),
                message("message"),
                logger("logger_name"),
                thread("thread_name"),
                level("level"),
                levelValue("level_value"),
                CONTEXT,
                ndc("ndc"),
                tags("tags", false),
                Member.text("stack_trace", traces(options)).when(MemberCondition.WITH_THROWABLE)));
        if (options.get("location-info", Boolean.class, false)) {
            members.addAll(EventMembers.caller(
                    "caller_class_name", "caller_method_name", "caller_file_name", "caller_line_number"));
        }
        return layout(members, options, false, (prefix, key) -> joined(prefix, "_", key), context -> context);
    }

    public Layout gelf(Options options) {
        EventWriter trace = traces(options);
        String source = options.get("host", String.class, host.applicationName());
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
                Member.constant("host", source.isBlank() ? ProcessInfo.host() : source),
                Member.constant("_service_version", serviceVersion(options)),
                logger("_log_logger"),
                CONTEXT,
                ndc("_ndc"),
                Member.text(
                                "full_message",
                                (event, out) -> trace.write(
                                        event,
                                        out.append(event.formatted().text()).append("\n\n")))
                        .when(MemberCondition.WITH_THROWABLE),
                ofThrown("_error_type", ThrowableSnapshot::type),
                Member.text("_error_stack_trace", trace).when(MemberCondition.WITH_THROWABLE),
                ofThrown("_error_message", ThrowableSnapshot::message).omitting(Omit.NULL));
        return layout(
                members, options, false, (prefix, key) -> gelfName(prefix + key), KeyMembers::asStringsAndNumbers);
    }

    /** {@code contextName} gives the member's name for a context key, from the configured prefix and that key. */
    private Layout layout(
            List<Member> format,
            Options options,
            boolean nestsAtDots,
            BinaryOperator<String> contextName,
            UnaryOperator<KeyMembers> contextValues) {
        Function<String, List<String>> path =
                name -> nestsAtDots ? List.of(name.split("\\.", DEEPEST_KEY)) : List.of(name);
        MemberSelection selection = new MemberSelection(options);
        String prefix = options.get("context-prefix", String.class, "");
        List<Member> members = new ArrayList<>(format);
        if (options.get("context-include", Boolean.class, true)) {
            members.set(
                    members.indexOf(CONTEXT),
                    Member.of(contextValues.apply(
                            KeyMembers.ofContext(key -> path.apply(contextName.apply(prefix, key)), selection))));
        }
        members.removeIf(Member::isEmpty);
        List<NestedValue> added = new ArrayList<>();
        options.map("add")
                .forEach((name, text) ->
                        added.add(new NestedValue(path.apply(name), (event, out) -> JsonText.writeString(text, out))));
        Member.merge(members, members.size(), NestedValue.toMembers(added));
        JsonLayout plain = new JsonLayout(selection.apply(members, "", new HashSet<>()), object -> (event, out) -> {
            object.write(event, out);
            out.appendByte('\n');
        });
        try {
            return host.customizedJson(plain);
        } catch (IllegalArgumentException unusable) {
            options.reject("type", String.valueOf(unusable.getMessage()));
            return plain;
        }
    }

    private String serviceVersion(Options options) {
        return options.get("service-version", String.class, host.applicationVersion());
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

    private static Member timestamp(String format, ZoneId zone) {
        EventWriter time = Timestamps.of(format, zone);
        return Member.raw("@timestamp", (event, out) -> {
            time.write(event, out.appendByte('"'));
            out.appendByte('"');
        });
    }

    private static void writeShortMessage(LogEvent event, Buffer out) {
        Buffer text = event.formatted().text();
        if ((text.length() == 0 || text.array()[0] <= ' ') && event.message().isBlank()) {
            out.append("(blank)");
        } else {
            out.append(text);
        }
    }

    /** The layout's own keys come before the framework's printer. */
    private EventWriter traces(Options options) {
        TraceOptions keys = TraceOptions.from(options);
        StackTraces own = keys.traces(false, LineBreaks.KEEP);
        Function<Throwable, String> printer =
                keys.isEmpty() ? host.jsonTracePrinter().orElse(null) : null;
        return (event, out) -> {
            if (printer != null) {
                try {
                    out.append(printer.apply(Objects.requireNonNull(event.throwable())));
                    return;
                } catch (RuntimeException | StackOverflowError unprintable) {
                    // Falls back on Plop's own printer, which copes with any throwable.
                }
            }
            own.write(Objects.requireNonNull(event.thrown()), out);
        };
    }
}
