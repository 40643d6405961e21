package io.plop.internal.layout.json;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.Markers;
import io.plop.internal.layout.CachingWriters;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.event.StructuredValues;
import io.plop.internal.spi.text.JsonText;
import io.plop.internal.spi.text.LineBreaks;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.slf4j.Marker;

/** The parts of an event that several formats write, each under the name that the format gives it. */
final class EventMembers {

    private EventMembers() {}

    static Member message(String name) {
        return Member.text(name, (event, out) -> event.writeMessage(LineBreaks.KEEP, out));
    }

    static Member level(String name) {
        return Member.raw(
                name,
                CachingWriters.byLevel(
                        (event, out) -> JsonText.writeString(event.level().name(), out)));
    }

    static Member levelValue(String name) {
        return Member.raw(name, (event, out) -> out.appendNumber(logbackValue(event.level())));
    }

    static Member logger(String name) {
        return Member.raw(name, CachingWriters.byLogger((event, out) -> JsonText.writeString(event.loggerName(), out)));
    }

    static Member thread(String name) {
        return Member.raw(
                name, (event, out) -> JsonText.writeString(event.origin().threadNameText(), out));
    }

    static Member ndc(String name) {
        return Member.string(name, LogEvent::ndcText).when(MemberCondition.WITH_NDC);
    }

    /** The class, method, file and line of the caller, under those four names. */
    static List<Member> caller(String... names) {
        return frame(LogEvent::caller, MemberCondition.WITH_CALLER, names);
    }

    /** The same of the place where the exception was made. */
    static List<Member> throwSite(String... names) {
        return frame(event -> thrown(event).frames()[0], MemberCondition.WITH_FRAMES, names);
    }

    private static List<Member> frame(
            Function<LogEvent, @Nullable StackTraceElement> find, MemberCondition condition, String... names) {
        Function<LogEvent, StackTraceElement> frame = event -> Objects.requireNonNull(find.apply(event));
        return List.of(
                Member.string(names[0], event -> frame.apply(event).getClassName())
                        .when(condition),
                Member.string(names[1], event -> frame.apply(event).getMethodName())
                        .when(condition),
                Member.string(names[2], event -> frame.apply(event).getFileName())
                        .when(condition),
                Member.raw(
                                names[3],
                                (event, out) ->
                                        out.appendNumber(frame.apply(event).getLineNumber()))
                        .when(condition));
    }

    /** The event's throwable, for a member that is written only if there is one. */
    static ThrowableSnapshot thrown(LogEvent event) {
        return Objects.requireNonNull(event.thrown());
    }

    static Member ofThrown(String name, Function<ThrowableSnapshot, @Nullable String> part) {
        return Member.string(name, event -> part.apply(thrown(event))).when(MemberCondition.WITH_THROWABLE);
    }

    /** The names of the event's markers and of those that they refer to, each once. */
    static Member tags(String name, boolean sorted) {
        return Member.raw(name, (event, out) -> {
                    List<Marker> markers = StructuredValues.withReferences(event.markers());
                    out.append('[');
                    if (markers.size() == 1) {
                        JsonText.writeString(markers.get(0).getName(), out);
                    } else {
                        Set<String> names = sorted ? new TreeSet<>() : new LinkedHashSet<>();
                        markers.stream().filter(Markers::isTag).forEach(marker -> names.add(marker.getName()));
                        names.forEach(each -> JsonText.writeString(each, JsonText.separate(out)));
                    }
                    out.append(']');
                })
                .when(MemberCondition.WITH_TAGS);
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
