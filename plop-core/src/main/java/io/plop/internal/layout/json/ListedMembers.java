package io.plop.internal.layout.json;

import io.plop.Layout;
import io.plop.NDC;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.EventWriter;
import io.plop.internal.layout.pattern.PatternLayout;
import io.plop.internal.layout.pattern.PatternStyle;
import io.plop.internal.layout.time.DateFormatLint;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.layout.trace.StackTraces;
import io.plop.internal.layout.trace.TraceOptions;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.slf4j.MDC;

/** Reads the layout {@code json}, whose members the user lists. */
final class ListedMembers {
    private static final String[] FRAME = {"class", "method", "file", "line"};

    private final PatternStyle style;

    /** JSON escapes line breaks itself, so only the prefix and the suffix need a guard. */
    private final PatternStyle inStrings;

    private final JsonMasks masks;
    private boolean printsThrowable;

    private ListedMembers(ComponentOptions layout, LayoutHost host) {
        this.style = PatternStyle.from(layout, "", host);
        this.inStrings = style.keepingLineBreaks();
        this.masks = new JsonMasks(layout);
    }

    static Layout layout(ComponentOptions options, LayoutHost host) {
        ListedMembers reader = new ListedMembers(options, host);
        List<Member> members = new ArrayList<>(reader.members(options, Omit.NOTHING, false));
        if (members.isEmpty()) {
            members.addAll(reader.usual());
        }
        UnaryOperator<EventWriter> framing = reader.framing(options);
        if (options.get("always-write-exceptions", Boolean.class, true) && !reader.printsThrowable) {
            Set<String> taken = new HashSet<>();
            members.forEach(member -> taken.add(member.name()));
            members.add(Member.text(Json.unique("stack_trace", taken::add), trace(reader.style.traces()))
                    .when(MemberCondition.WITH_THROWABLE));
        }
        return new JsonLayout(members, framing);
    }

    private List<Member> usual() {
        return List.of(
                Member.text("timestamp", Timestamps.of(usualDateFormat(), style.zone())),
                EventMembers.level("level"),
                EventMembers.logger("logger"),
                EventMembers.thread("thread"),
                EventMembers.message("message"),
                Member.of(KeyMembers.ofContext(List::of, MemberSelection.ALL)),
                EventMembers.ndc("ndc"),
                EventMembers.tags("tags", false));
    }

    private String usualDateFormat() {
        return style.dateFormat().isEmpty() ? Timestamps.WITH_OFFSET : style.dateFormat();
    }

    private UnaryOperator<EventWriter> framing(ComponentOptions options) {
        EventWriter prefix = pattern(options.get("prefix", String.class, ""), style, "prefix", options);
        EventWriter suffix = pattern(options.verbatim("suffix", "\n"), style, "suffix", options);
        boolean pretty = options.get("pretty", Boolean.class, false);
        return object -> (event, out) -> {
            prefix.write(event, out);
            int start = out.length();
            object.write(event, out);
            masks.rewrite(event, out, start);
            if (pretty) {
                PrettyPrinter.rewrite(out, start);
            }
            suffix.write(event, out);
        };
    }

    private List<Member> members(ComponentOptions parent, Omit inherited, boolean inArray) {
        return parent.each("members", "this member", options -> member(options, inherited, inArray)).stream()
                .flatMap(List::stream)
                .toList();
    }

    private List<Member> member(ComponentOptions options, Omit inherited, boolean inArray) {
        MemberType type = options.type(MemberType.class, impliedType(options)).orElse(null);
        if (type == null) {
            return List.of();
        }
        // An item has no name to show, and is always one value.
        String given = inArray ? "item" : options.get("name", String.class, "");
        String name = given.isEmpty() ? Spelling.dashed(type).replace('-', '_') : given;
        Omit omit = omit(options, inherited);
        List<Member> members = switch (type) {
            case OBJECT -> group(given, members(options, omit, false), Omit.NOTHING);
            case ARRAY -> List.of(Member.container(name, members(options, omit, true), true));
            case MDC -> entries(KeySource.MDC, given, options, omit);
            case ARGUMENTS -> entries(KeySource.ARGUMENTS, given, options, omit);
            case POSITIONAL_ARGUMENTS -> entries(KeySource.POSITIONAL_ARGUMENTS, given, options, omit);
            case PAIRS -> entries(KeySource.PAIRS, given, options, omit);
            case MARKER_FIELDS -> entries(KeySource.MARKER_FIELDS, given, options, omit);
            case CALLER -> chosen(given, EventMembers.caller(FRAME), options, omit);
            case THROW_SITE -> chosen(given, EventMembers.throwSite(FRAME), options, omit);
            case LOGBACK -> chosen(given, LogbackMembers.all(), options, omit);
            default -> List.of(single(type, name, options, omit));
        };
        printsThrowable |= type == MemberType.STACK_TRACE || type == MemberType.LOGBACK;
        return members.stream().map(member -> member.omitting(omit)).toList();
    }

    private static MemberType impliedType(ComponentOptions options) {
        return options.has("members")
                ? MemberType.OBJECT
                : options.has("pattern") ? MemberType.PATTERN : MemberType.VALUE;
    }

    private static Omit omit(ComponentOptions options, Omit inherited) {
        boolean empty = options.get("omit-empty", Boolean.class, inherited == Omit.EMPTY);
        boolean nulls = options.get("omit-null", Boolean.class, inherited == Omit.NULL);
        return empty ? Omit.EMPTY : nulls ? Omit.NULL : Omit.NOTHING;
    }

    /** With a name the members form an object, and without one they are added to the enclosing object. */
    private static List<Member> group(String name, List<Member> members, Omit omit) {
        return name.isEmpty()
                ? members
                : List.of(Member.container(name, members, false).omitting(omit));
    }

    private static List<Member> chosen(String name, List<Member> all, ComponentOptions options, Omit omit) {
        MemberSelection selection = new MemberSelection(options);
        selection.refuseAllBut(all.stream().map(Member::name).toList(), options);
        return group(
                name,
                selection.apply(all, "", new HashSet<>()).stream()
                        .map(member -> member.omitting(omit))
                        .toList(),
                Omit.EMPTY);
    }

    private List<Member> entries(KeySource source, String name, ComponentOptions options, Omit omit) {
        List<ValueConversion> as = options.list("as", ValueConversion.class);
        boolean expands =
                source != KeySource.MDC && as.isEmpty() && options.get("expand-objects", Boolean.class, false);
        Function<Function<LogEvent, @Nullable Object>, EventWriter> writer = value -> {
            if (!as.isEmpty()) {
                return ValueConversion.of(
                        (event, out) -> event.renderers().writeArgument(value.apply(event), out), as, omit);
            }
            Function<LogEvent, @Nullable Object> shown = expands
                    ? event -> StructuredValues.INSTALLED.properties(value.apply(event), event.renderers())
                    : value;
            boolean flagsObjects = masks.hasPaths();
            return (event, out) -> Json.writeValue(shown.apply(event), event.renderers(), flagsObjects, out);
        };
        String prefix = options.verbatim("prefix", source == KeySource.POSITIONAL_ARGUMENTS ? "arg" : "");
        KeyMembers entries =
                new KeyMembers(List.of(source), List::of, prefix, new MemberSelection(options), writer, omit);
        return group(name, List.of(Member.of(entries)), Omit.EMPTY);
    }

    private Member single(MemberType type, String name, ComponentOptions options, Omit omit) {
        return switch (type) {
            case VALUE -> Member.raw(name, literal(options, omit));
            case PATTERN ->
                text(
                        name,
                        pattern(options.require("pattern", String.class), inStrings, "pattern", options),
                        options,
                        omit);
            case TIMESTAMP -> Member.text(name, timestamp(options));
            case LEVEL -> EventMembers.level(name);
            case LEVEL_VALUE -> EventMembers.levelValue(name);
            case LOGGER -> EventMembers.logger(name);
            case THREAD -> EventMembers.thread(name);
            case MESSAGE ->
                text(name, (event, out) -> out.append(event.formatted().text()), options, omit);
            case RAW_MESSAGE -> Member.string(name, LogEvent::template);
            case NDC -> EventMembers.ndc(name);
            case TAGS -> EventMembers.tags(name, false);
            case STACK_TRACE -> {
                TraceOptions own = TraceOptions.from(options);
                yield text(name, trace(own.isEmpty() ? style.traces() : own), options, omit)
                        .when(MemberCondition.WITH_THROWABLE);
            }
            case STACK_HASH -> ExceptionMembers.stackHash(name, options);
            case EXCEPTION_CLASS -> ExceptionMembers.className(name, false, options);
            case EXCEPTION_MESSAGE -> ExceptionMembers.message(name, false);
            case ROOT_CAUSE_CLASS -> ExceptionMembers.className(name, true, options);
            case ROOT_CAUSE_MESSAGE -> ExceptionMembers.message(name, true);
            case SEQUENCE -> sequence(name);
            case UUID -> Member.string(name, event -> UUID.randomUUID().toString());
            case START_TIME -> Member.constant(name, LogEvent.STARTED);
            default -> throw new IllegalArgumentException(type + " gives several members");
        };
    }

    private static Member text(String name, EventWriter text, ComponentOptions options, Omit omit) {
        List<ValueConversion> as = options.list("as", ValueConversion.class);
        return as.isEmpty() ? Member.text(name, text) : Member.raw(name, ValueConversion.of(text, as, omit));
    }

    private static EventWriter literal(ComponentOptions options, Omit omit) {
        if (!options.has("value")) {
            String unused = options.require(options.has("type") ? "value" : "type", String.class);
        }
        Buffer json = new Buffer(32).append(options.verbatim("value", ""));
        List<ValueConversion> as = options.list("as", ValueConversion.class);
        Renderers plain = new LogEvent().renderers();
        if ((as.isEmpty() ? List.of(ValueConversion.STRING) : as)
                .stream().noneMatch(each -> each.apply(json, 0, omit, plain))) {
            options.reject("value", "is not what 'as' says");
        }
        return new Member.Constant(json.copy(0));
    }

    private EventWriter pattern(String pattern, PatternStyle how, String key, ComponentOptions options) {
        if (!pattern.contains("%") && !pattern.contains("\\")) {
            return (event, out) -> out.append(pattern);
        }
        Layout layout = PatternLayout.fragment(pattern, how, false, reason -> options.reject(key, reason));
        printsThrowable |= layout instanceof PatternLayout parsed && parsed.printsThrowable();
        return (event, out) -> {
            try {
                layout.format(event, out);
            } catch (IOException notOfABuffer) {
                throw new UncheckedIOException(notOfABuffer);
            }
        };
    }

    private EventWriter timestamp(ComponentOptions options) {
        ZoneId zone = options.get("timezone", ZoneId.class, style.zone());
        try {
            String format = options.get("date-format", String.class, usualDateFormat());
            if (options.isSet("date-format") && !format.matches("\\[?[A-Z_\\d]+]?")) {
                DateFormatLint.warn(options, "date-format", format, Dialect.JAVA);
            }
            return Timestamps.of(format, zone);
        } catch (IllegalArgumentException wrong) {
            options.reject("date-format", String.valueOf(wrong.getMessage()));
            return Timestamps.of(Timestamps.WITH_OFFSET, zone);
        }
    }

    private static EventWriter trace(TraceOptions keys) {
        StackTraces traces = keys.traces(false, LineBreaks.KEEP);
        return (event, out) -> traces.write(EventMembers.thrown(event), out);
    }

    private static Member sequence(String name) {
        AtomicLong count = new AtomicLong();
        return Member.raw(name, (event, out) -> out.appendNumber(count.incrementAndGet()));
    }
}
