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
        return run(own, boot, installer, null).stream().filter(reported::add).toList();
    }

    @Override
    public synchronized void reload(Settings own, @Nullable BootExtensions boot, Installer installer) {
        List<String> warnings = run(own, boot, installer, Objects.requireNonNull(running));
        // A warning that this edit has mended is reported again if a later one brings it back.
        reported.retainAll(new HashSet<>(warnings));
        warnings.stream().filter(reported::add).forEach(status::report);
    }

    /**
     * Reads and installs the file, and returns the warnings. An appender that Plop refuses is handed to Logback or left
     * out, and the rest is tried again.
     *
     * @param earlier the translation that an edit is to replace, or null at a start
     */
    private List<String> run(
            Settings own, @Nullable BootExtensions boot, Installer installer, @Nullable TranslatedFile earlier) {
        TranslatedFile translation = read(boot);
        while (true) {
            List<String> ofOwnKeys = new ArrayList<>();
            Settings fitted = Overrides.fit(own, translation, ofOwnKeys::add);
            try {
                messages = installBothParts(translation, earlier, () -> {
                    installer.install(fitted, translation.settings());
                    translation.variables().system().forEach((name, value) -> System.setProperty(name, value.text()));
                });
            } catch (ConfigurationException refusal) {
                translation.withdrawAppenders(refusal, fitted);
                continue;
            }
            running = translation;
            SpanIdWrappers.install(translation.spanIds(), loader);
            return warnings(translation, own, ofOwnKeys);
        }
    }

    @Override
    public synchronized void resume() {
        TranslatedFile translation = Objects.requireNonNull(running);
        List<Message> said = translation.logbackPart().run(loader, translation.boot(), null);
        describe(said).stream().filter(reported::add).forEach(status::report);
        SpanIdWrappers.install(translation.spanIds(), loader);
    }

    /** Returns what Logback says of its part. */
    private List<Message> installBothParts(
            TranslatedFile translation, @Nullable TranslatedFile earlier, Runnable installPlopsPart) {
        if (earlier != null) {
            refuseNewWarnings(earlier, translation);
        } else if (translation.boot() == null) {
            // Plop's appenders come first, to get what Logback's log while they start. Under Boot that is held.
            installPlopsPart.run();
            return translation.logbackPart().run(loader, null, null);
        }
        // An error stops Spring Boot's start, and anything new refuses an edit. Neither part is then installed.
        return translation.logbackPart().run(loader, translation.boot(), said -> {
            List<Message> fatal = said.stream()
                    .filter(message -> earlier == null ? message.isError() : !messages.contains(message))
                    .toList();
            if (!fatal.isEmpty()) {
                throw new ConfigurationException(describe(fatal));
            }
            installPlopsPart.run();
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

    private List<String> warnings(TranslatedFile translation, Settings own, List<String> ofOwnKeys) {
        List<String> warnings = new ArrayList<>();
        translation.findings().forEach(finding -> warnings.add(finding.toString()));
        warnings.addAll(ofOwnKeys);
        if (!translation.writes() && own.all().stream().noneMatch(Overrides::isAppenderKey)) {
            warnings.add(name() + " gives no logger an appender"
                    + (translation.boot() != null ? " under the active profiles" : "") + ", so nothing is logged");
        }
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
        return new Context(
                translation.variables().contextName(),
                properties,
                translation.topLevel().conversionRules());
    }

    @Override
    public String export(String target) {
        return Export.write(Objects.requireNonNull(running), name(), target);
    }

    @Override
    public String name() {
        return file.name();
    }

    @Override
    public Optional<Duration> scanPeriod() {
        return Optional.ofNullable(running)
                .flatMap(translation -> translation.topLevel().scanPeriod());
    }

    @Override
    public boolean hasChanged() {
        return Objects.requireNonNull(sources).haveChanged();
    }
}
