package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.config.Setting;
import io.plop.internal.config.Settings;
import io.plop.internal.layout.ProcessInfo;
import io.plop.internal.support.file.WorkingFolder;
import io.plop.internal.support.status.ScheduledTask;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.atomic.AtomicReference;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Runs a Logback file below the application's {@code plop.*} keys. The file belongs to another program, so what Plop
 * refuses of it is named and left out, where a mistake in those keys stops the start.
 */
public final class LogbackConfiguration {
    private static final long SHORTEST_SCAN_MILLIS = 100;

    private static final Set<String> DELETING =
            Set.of("append", "maxhistory", "maxage", "totalsizecap", "pruneonstart");

    /** A note on one of Boot's elements, or on a variable that Boot sets. */
    private static final Pattern NEEDS_BOOT = Pattern.compile(
            "Spring Boot|\\$\\{((CONSOLE_|FILE_)?LOG(BACK|GED)?_\\w+|PID|APPLICATION_\\w+)} is not set");

    /** One for all files, as Logback has one context. */
    private static final AtomicReference<@Nullable LogbackRuntime> HANDED_OVER = new AtomicReference<>();

    private final LogbackFile file;
    private final ClassLoader loader;
    private final Clock clock;
    private final Status status;
    private final Instant firstRead;
    private final Set<String> told = new HashSet<>();
    private volatile @Nullable Sources sources;
    private volatile @Nullable Translation running;
    private @Nullable ScheduledTask scanner;

    /** Assembles and starts a configuration, or throws {@code ConfigurationException} and changes nothing. */
    public interface Installer {
        /** The defaults lie below the application's own keys. Null stands for those that it has without the file. */
        void install(Settings own, @Nullable Settings defaults);
    }

    /**
     * What a file gives Logback's context, where the appenders that code builds look for it.
     *
     * @param conversionRules the class of each conversion word
     */
    public record Context(String name, Map<String, String> properties, Map<String, String> conversionRules) {}

    public LogbackConfiguration(LogbackFile file, ClassLoader loader, Clock clock, Status status) {
        this.file = file;
        this.loader = loader;
        this.clock = clock;
        this.status = status;
        this.firstRead = clock.instant();
    }

    public LogbackFile file() {
        return file;
    }

    /** Of the reading that is installed. */
    public Context context() {
        Translation translation = Objects.requireNonNull(running);
        Map<String, String> properties = new HashMap<>();
        translation.variables().context().forEach((name, value) -> properties.put(name, value.text()));
        return new Context(translation.variables().contextName(), properties, translation.conversionRules());
    }

    /**
     * Reads the file and installs all of it that can be used. Returns what has to be said of that, and was not said before.
     *
     * @throws ConfigurationException if the application's own keys are wrong
     */
    public synchronized List<String> apply(Settings own, @Nullable BootExtensions boot, Installer installer) {
        Translation translation = read(boot);
        List<String> notes = new ArrayList<>();
        while (!tryToInstall(own, translation, installer, notes)) {
            notes.clear();
        }
        notes.addAll(0, translation.problems());
        notes.addAll(handOver(translation, boot, null));
        notes.removeIf(note -> !told.add(note));
        return notes;
    }

    /**
     * Installs the file as it is now, unless it has a problem that the running one has not. It then changes nothing.
     *
     * @throws ConfigurationException with those problems
     */
    public synchronized void reload(Settings own, @Nullable BootExtensions boot, Installer installer) {
        Set<String> known = Stream.ofNullable(running)
                .flatMap(each -> each.problems().stream())
                .map(LogbackConfiguration::withoutLines)
                .collect(Collectors.toSet());
        Translation translation = read(boot);
        List<String> notes = new ArrayList<>();
        refuseNewProblems(translation, known);
        List<String> ofLogback = handOver(translation, boot, () -> {
            while (!tryToInstall(own, translation, installer, notes)) {
                notes.clear();
                refuseNewProblems(translation, known);
            }
        });
        notes.addAll(ofLogback);
        // What an edit has ended is news again when it comes back.
        told.removeIf(note -> !notes.contains(note) && !translation.problems().contains(note));
        notes.stream().filter(told::add).forEach(status::report);
    }

    /**
     * The same settings for a time in which the application may yet choose others: no file is made until it has an event,
     * and none is emptied or pruned.
     */
    public static Settings provisional(Settings settings) {
        return settings.flatMap(setting -> {
            List<String> path = setting.path();
            String option = Spelling.relaxed(path.get(path.size() - 1));
            if (!Overrides.isAppenderKey(setting)) {
                return Stream.of(setting);
            }
            if (path.size() != 3 || !option.equals("type") || !setting.text().endsWith("file")) {
                return DELETING.contains(option) ? Stream.empty() : Stream.of(setting);
            }
            Setting lazy =
                    setting.withPath(List.of("appenders", path.get(1), "lazy")).withValue(true);
            Setting keeps = setting.withPath(List.of("appenders", path.get(1), "prune-on-start"))
                    .withValue(false);
            return setting.text().equals("rolling-file") ? Stream.of(setting, lazy, keeps) : Stream.of(setting, lazy);
        });
    }

    /** Fills in the two variables that Logback knows without any file. */
    public static String withContextVariables(String text) {
        return text.replace("${HOSTNAME}", ProcessInfo.host()).replace("${CONTEXT_NAME}", "default");
    }

    /** Whether Spring Boot may yet end one of these problems, and with it those that follow from it. */
    public boolean dependOnBoot(List<String> notes) {
        boolean lacksBootsFile = Objects.requireNonNull(running).variables().missedBootsFile();
        return notes.stream()
                .anyMatch(note ->
                        NEEDS_BOOT.matcher(note).find() || (lacksBootsFile && note.contains(". The appender '")));
    }

    private static void refuseNewProblems(Translation translation, Set<String> known) {
        List<String> fresh = translation.problems().stream()
                .filter(problem -> !known.contains(withoutLines(problem)))
                .toList();
        if (!fresh.isEmpty()) {
            throw new ConfigurationException(fresh);
        }
    }

    /** Has the real Logback {@linkplain LogbackRuntime#run run} its part, and returns its errors. */
    private List<String> handOver(
            Translation translation, @Nullable BootExtensions boot, @Nullable Runnable restOfEdit) {
        if (translation.part().units().isEmpty()) {
            if (restOfEdit != null) {
                restOfEdit.run();
            }
            stopHandedOver();
            return List.of();
        }
        LogbackRuntime logback = LogbackRuntime.find(loader).orElseThrow();
        HANDED_OVER.set(logback);
        return logback.run(translation.part(), boot, restOfEdit).stream()
                .map(error -> file.name() + ": " + error)
                .toList();
    }

    /** Stops what Logback runs of any file, for a configuration that has no such part. */
    public static void stopHandedOver() {
        LogbackRuntime logback = HANDED_OVER.getAndSet(null);
        if (logback != null) {
            logback.run(LogbackRuntime.Part.NONE, null, null);
        }
    }

    /** An edit moves the lines of old problems. */
    private static String withoutLines(String problem) {
        return problem.replaceAll(":\\d+", "");
    }

    private Translation read(@Nullable BootExtensions boot) {
        Sources opened = new Sources(loader, clock, firstRead);
        try {
            return new Translation(file, opened, boot);
        } finally {
            sources = opened;
        }
    }

    /** Returns false if it has taken a refused part out of the translation instead. */
    private boolean tryToInstall(Settings own, Translation translation, Installer installer, List<String> notes) {
        boolean usable = translation.writes() || translation.problems().isEmpty();
        Map<String, List<Setting>> blame = new HashMap<>();
        try {
            installer.install(
                    Overrides.fit(own, translation, notes::add).onMistake(blame::put),
                    usable ? translation.settings() : null);
        } catch (ConfigurationException refusal) {
            if (usable
                    && refusal.mistakes().stream()
                            .anyMatch(mistake -> withdraw(mistake, blame.get(mistake), translation))) {
                return false;
            }
            throw refusal;
        }
        if (!usable) {
            notes.add(file.name() + " has no appender left that Plop can use, so it is not applied; logging is as "
                    + (translation.isUnderBoot() ? "logging.* says" : "without a configuration"));
        } else if (!translation.writes() && own.all().stream().noneMatch(Overrides::isAppenderKey)) {
            notes.add(file.name() + " gives no logger an appender"
                    + (translation.isUnderBoot() ? " under the active profiles" : "") + ", so nothing is logged");
        }
        translation.variables().system().forEach((name, value) -> System.setProperty(name, value.text()));
        running = translation;
        return true;
    }

    /** An appender that fails to start is no mistake of a reading, so no setting has the blame. */
    private static boolean withdraw(String mistake, @Nullable List<Setting> blamed, Translation translation) {
        if (blamed != null) {
            return translation.withdraw(mistake, blamed);
        }
        return translation.entries().stream()
                .filter(entry -> entry.path().get(0).equals("appenders")
                        && mistake.startsWith("plop.appenders." + entry.path().get(1) + ": "))
                .findFirst()
                .filter(entry -> translation.withdrawAppender(
                        entry.path().get(1), entry.source().origin() + mistake.substring(mistake.indexOf(": "))))
                .isPresent();
    }

    /** Writes what runs as {@code plop.*} keys, and returns what to say of it. */
    public String export(String target) {
        try {
            Path path = WorkingFolder.resolve(Path.of(target));
            Export.write(Objects.requireNonNull(running), file.name(), path);
            return "wrote the configuration of " + file.name() + " to " + path;
        } catch (IOException | InvalidPathException failure) {
            return "could not write plop.logback.export: " + failure;
        }
    }

    /** If the file asks for it, runs the task whenever it or a file that it names has changed. */
    public synchronized void scan(Runnable reload) {
        Optional<Duration> first = Optional.ofNullable(running).flatMap(Translation::scanPeriod);
        if (scanner == null && first.isPresent()) {
            scanner = new ScheduledTask("plop-scan", clock, now -> {
                if (hasChanged()) {
                    reloadOrReport(reload);
                }
                return Objects.requireNonNull(running)
                        .scanPeriod()
                        .map(period -> now + Math.max(SHORTEST_SCAN_MILLIS, period.toMillis()))
                        .orElse(Long.MAX_VALUE);
            });
            scanner.start(clock.millis() + first.get().toMillis());
        }
    }

    private boolean hasChanged() {
        return Objects.requireNonNull(running).scanPeriod().isPresent()
                && Objects.requireNonNull(sources).haveChanged();
    }

    private void reloadOrReport(Runnable reload) {
        try {
            reload.run();
        } catch (ConfigurationException refusal) {
            status.report(
                    "the change of " + file.name() + " is not applied, and the earlier configuration keeps running: "
                            + String.join("; ", refusal.mistakes()));
        } catch (RuntimeException | LinkageError failure) {
            status.report("could not reload " + file.name(), failure);
        }
    }

    public synchronized void stopScanning() {
        if (scanner != null) {
            scanner.cancel();
            scanner = null;
        }
    }
}
