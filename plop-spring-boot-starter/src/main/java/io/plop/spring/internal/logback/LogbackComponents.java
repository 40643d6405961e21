package io.plop.spring.internal.logback;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.status.StatusListener;
import io.plop.ConfigurationException;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import io.plop.internal.spi.logback.LogbackRuntime.Part;
import io.plop.internal.spi.logback.LogbackRuntime.Reference;
import io.plop.internal.spi.logback.LogbackRuntime.Unit;
import io.plop.internal.spi.status.Status;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ClassUtils;

/**
 * The part of a Logback file that Logback itself runs. A change leaves alone the units that stay the same. An appender
 * stops before its successor starts, as the two may want one file or port, and its events are held meanwhile.
 */
final class LogbackComponents {
    private static final Pattern CLASS = Pattern.compile(" class=\"([\\w.$]+)\"");

    private final LoggerContext context;
    private final Forwarders forwarders;
    private final Status status;
    private final StatusRelay relay;
    private final Map<Unit, StartedUnit> running = new LinkedHashMap<>();
    private final Set<Unit> everStarted = new HashSet<>();
    private Part part = Part.NONE;
    private List<Link> links = List.of();

    private record Link(Logger logger, Appender<ILoggingEvent> appender) {}

    LogbackComponents(LoggerContext context, Forwarders forwarders, Status status) {
        this.context = context;
        this.forwarders = forwarders;
        this.status = status;
        this.relay = new StatusRelay(status);
    }

    StatusListener statusListener() {
        return relay;
    }

    boolean has(Appender<?> appender) {
        return appenders(part).values().stream().anyMatch(appender::equals);
    }

    List<Message> problems() {
        return problems(part);
    }

    /** @param rest see {@link LogbackRuntime#run} */
    void replace(Part next, @Nullable Consumer<List<Message>> rest) {
        if (rest != null && !running.isEmpty()) {
            refuseMissingClasses(next);
        }
        Part earlier = part;
        Map<String, HoldingAppender> holders = hold(next);
        try {
            start(next);
            if (rest != null) {
                rest.accept(problems(next));
            }
            part = next;
        } finally {
            start(part);
            holders.forEach((name, holder) -> successor(name, earlier).ifPresent(holder::release));
            link(part.references(), appenders(part));
            stop(unit -> !part.units().contains(unit));
        }
    }

    /** The commonest mistake in an edit is found before any appender stops. */
    private void refuseMissingClasses(Part next) {
        List<String> known = classes(part).toList();
        List<String> missing = classes(next)
                .filter(name -> !known.contains(name)
                        && !ClassUtils.isPresent(name, context.getClass().getClassLoader()))
                .map(name -> "there is no class " + name)
                .toList();
        if (!missing.isEmpty()) {
            throw new ConfigurationException(missing);
        }
    }

    private static Stream<String> classes(Part of) {
        return of.units().stream()
                .flatMap(unit -> CLASS.matcher(unit.xml()).results())
                .map(found -> found.group(1))
                .distinct();
    }

    /** Puts holders in the places of the appenders that are replaced, and of those that are wholly new. */
    private Map<String, HoldingAppender> hold(Part next) {
        List<Unit> starting = notRunning(next);
        List<Unit> replaced =
                part.units().stream().filter(unit -> sharesName(unit, starting)).toList();
        List<Unit> added =
                starting.stream().filter(unit -> !sharesName(unit, replaced)).toList();
        Map<String, HoldingAppender> holders = new HashMap<>();
        Stream.concat(referencesTo(replaced, part), referencesTo(added, next))
                .forEach(reference ->
                        holders.computeIfAbsent(reference.appender(), name -> new HoldingAppender(name, status)));
        Map<String, Appender<ILoggingEvent>> meanwhile = appenders(part);
        meanwhile.putAll(holders);
        link(
                Stream.concat(part.references().stream(), referencesTo(added, next))
                        .toList(),
                meanwhile);
        return holders;
    }

    /** The appender of that name or, if that was a wrapper which is gone, what it wrapped. */
    private Optional<Appender<ILoggingEvent>> successor(String name, Part earlier) {
        List<Unit> former = earlier.units().stream()
                .filter(unit -> unit.appenders().contains(name))
                .toList();
        List<Unit> replacements =
                part.units().stream().filter(unit -> sharesName(unit, former)).toList();
        Map<String, Appender<ILoggingEvent>> appenders = appenders(part);
        return Stream.concat(Stream.of(name), referencesTo(replacements, part).map(Reference::appender))
                .flatMap(each -> Stream.ofNullable(appenders.get(each)))
                .findFirst();
    }

    private static boolean sharesName(Unit unit, List<Unit> others) {
        return others.stream().anyMatch(other -> !Collections.disjoint(other.appenders(), unit.appenders()));
    }

    private static Stream<Reference> referencesTo(List<Unit> units, Part in) {
        return in.references().stream()
                .filter(reference ->
                        units.stream().anyMatch(unit -> unit.appenders().contains(reference.appender())));
    }

    private List<Unit> notRunning(Part of) {
        return of.units().stream().filter(unit -> !running.containsKey(unit)).toList();
    }

    private void start(Part wanted) {
        List<Unit> starting = notRunning(wanted);
        stop(unit -> sharesName(unit, starting));
        starting.forEach(unit ->
                running.put(unit, new StartedUnit(everStarted.add(unit) ? unit : appending(unit), context, relay)));
    }

    /** A unit that comes back, as after a second application or a refused edit, must not empty its files again. */
    private static Unit appending(Unit unit) {
        return new Unit(
                unit.xml().replaceAll("(?i)<append>\\s*false\\s*</append>", "<append>true</append>"), unit.appenders());
    }

    void stopAll() {
        replace(Part.NONE, null);
        everStarted.clear();
    }

    private void stop(Predicate<Unit> which) {
        List.copyOf(running.keySet()).stream()
                .filter(which)
                .flatMap(unit -> Stream.ofNullable(running.remove(unit)))
                .forEach(started -> started.stop(status));
    }

    private Stream<StartedUnit> started(Part of) {
        return of.units().stream().flatMap(unit -> Stream.ofNullable(running.get(unit)));
    }

    private List<Message> problems(Part of) {
        return started(of).flatMap(unit -> unit.problems().stream()).distinct().toList();
    }

    private Map<String, Appender<ILoggingEvent>> appenders(Part of) {
        Map<String, Appender<ILoggingEvent>> all = new HashMap<>();
        started(of).forEach(unit -> all.putAll(unit.appenders()));
        return all;
    }

    /** Touches only what differs, as code may have detached an appender or moved it into a wrapper. */
    private void link(List<Reference> references, Map<String, Appender<ILoggingEvent>> appenders) {
        List<Link> wanted = new ArrayList<>();
        for (Reference reference : references) {
            Appender<ILoggingEvent> appender = appenders.get(reference.appender());
            if (appender != null) {
                wanted.add(new Link(context.getLogger(reference.logger()), appender));
            }
        }
        if (!wanted.equals(links)) {
            forwarders.betweenCalls(() -> {
                // In this order, no call takes a logger for one without appenders.
                wanted.stream()
                        .filter(link -> !links.contains(link))
                        .forEach(link -> link.logger().addAppender(link.appender()));
                for (Link link : links) {
                    if (!wanted.contains(link) && !link.logger().detachAppender(link.appender())) {
                        Attachments.detach(link.logger(), link.appender()::equals);
                    }
                }
            });
            links = wanted;
        }
    }

    /** Forgets all units, for when a reset has stopped them. */
    void forget() {
        running.clear();
        part = Part.NONE;
        links = List.of();
    }
}
