package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.logback.LogbackRuntime.Message;
import io.plop.internal.spi.logback.RunningLogbackFile;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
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
import java.util.function.Predicate;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** Reads a Logback file at the start and after each edit, and remembers which reading runs. */
public final class LogbackConfiguration implements RunningLogbackFile {
    private final ConfigFile file;
    private final ClassLoader loader;
    private final Clock clock;
    private final Status status;
    private final Instant firstRead;
    private final Set<String> reported = new HashSet<>();

    /** Of the latest reading, so that a refused edit is not read again until it changes. */
    private volatile @Nullable Sources sources;

    private volatile @Nullable TranslatedFile running;

    /** What Logback has said of its part of the running translation. */
    private List<Message> messages = List.of();

    private boolean dependsOnBoot;

    public LogbackConfiguration(ConfigFile file, ClassLoader loader, Clock clock, Status status) {
        this.file = file;
        this.loader = loader;
        this.clock = clock;
        this.status = status;
        this.firstRead = clock.instant();
    }

    @Override
    public synchronized List<String> apply(Settings own, @Nullable BootExtensions boot, Installer installer) {
        TranslatedFile translation = read(boot);
        Installation installation = new Installation(translation, own, installer);
        messages = installation.retrying(() -> {
            if (boot == null) {
                // Plop's appenders come first, to get what Logback's log while they start. Under Boot that is held.
                installation.install();
                return HandOver.run(translation.logbacksPart(), loader, null, null);
            }
            // Spring Boot does not start when Logback reports an error.
            return installTogether(installation, translation, Message::isError);
        });
        running = translation;
        HandOver.addSpanIds(translation.spanIds(), loader);
        return warnings(installation).stream().filter(reported::add).toList();
    }

    @Override
    public synchronized void reload(Settings own, @Nullable BootExtensions boot, Installer installer) {
        TranslatedFile earlier = Objects.requireNonNull(running);
        TranslatedFile translation = read(boot);
        Installation installation = new Installation(translation, own, installer);
        messages = installation.retrying(() -> {
            refuseNewWarnings(earlier, translation);
            return installTogether(installation, translation, message -> !messages.contains(message));
        });
        running = translation;
        HandOver.addSpanIds(translation.spanIds(), loader);
        List<String> warnings = warnings(installation);
        // A warning that this edit has mended is reported again if a later one brings it back.
        reported.retainAll(new HashSet<>(warnings));
        warnings.stream().filter(reported::add).forEach(status::report);
    }

    /** Installs Logback's part and Plop's, or neither if Logback says something that is {@code fatal}. */
    private List<Message> installTogether(
            Installation installation, TranslatedFile translation, Predicate<Message> fatal) {
        return HandOver.run(translation.logbacksPart(), loader, translation.boot(), said -> {
            if (said.stream().anyMatch(fatal)) {
                throw new ConfigurationException(
                        describe(said.stream().filter(fatal).toList()));
            }
            installation.install();
        });
    }

    private TranslatedFile read(@Nullable BootExtensions boot) {
        Sources opened = new Sources(loader, clock, firstRead);
        try {
            TranslatedFile translation = new TranslatedFile(file, opened, boot);
            dependsOnBoot = translation.dependsOnBoot();
            translation.refuseWhatCannotRun();
            return translation;
        } finally {
            sources = opened;
        }
    }

    /** A typing error must not change a running application. Lines are not compared, as an edit moves them. */
    private static void refuseNewWarnings(TranslatedFile earlier, TranslatedFile edited) {
        Set<String> known = earlier.findings().stream().map(Finding::text).collect(Collectors.toSet());
        List<String> fresh = edited.findings().stream()
                .filter(finding -> !known.contains(finding.text()))
                .map(Finding::toString)
                .toList();
        if (!fresh.isEmpty()) {
            throw new ConfigurationException(fresh);
        }
    }

    private List<String> warnings(Installation installation) {
        List<String> warnings = new ArrayList<>(installation.warnings());
        warnings.addAll(describe(messages));
        return warnings;
    }

    private List<String> describe(List<Message> ofLogback) {
        return ofLogback.stream().map(each -> name() + ": " + each.text()).toList();
    }

    /** Whether the latest reading lacked Spring Boot's profiles, properties or variables, which may mend its problems. */
    public synchronized boolean dependsOnBoot() {
        return dependsOnBoot;
    }

    @Override
    public Context context() {
        TranslatedFile translation = Objects.requireNonNull(running);
        Map<String, String> properties = new HashMap<>();
        translation.variables().context().forEach((name, value) -> properties.put(name, value.text()));
        return new Context(translation.variables().contextName(), properties, translation.conversionRules());
    }

    @Override
    public String export(String target) {
        return Export.write(Objects.requireNonNull(running), target);
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Optional<Duration> scanPeriod() {
        return Optional.ofNullable(running).flatMap(TranslatedFile::scanPeriod);
    }

    @Override
    public boolean hasChanged() {
        return Objects.requireNonNull(sources).haveChanged();
    }
}
