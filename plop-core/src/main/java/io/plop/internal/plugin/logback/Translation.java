package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.config.Setting;
import io.plop.internal.config.Settings;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** What one reading of a Logback file gave: its settings, and what could not be translated. */
final class Translation {
    private static final List<String> ROOT_APPENDERS = List.of("loggers", Logger.ROOT_LOGGER_NAME, "appenders");

    /** Without one of these an appender would be another, so it goes with them. */
    private static final Set<String> ESSENTIAL =
            Set.of("type", "file", "archive", "host", "port", "protocol", "security");

    private static final Duration USUAL_SCAN_PERIOD = Duration.ofMinutes(1);

    private final List<Keys.Entry> entries = new ArrayList<>();
    private final Set<String> problems = new LinkedHashSet<>();
    private final @Nullable BootExtensions boot;
    private final Variables variables;
    private final Preprocessor preprocessor;
    private final Map<String, String> targets = new HashMap<>();
    private final Map<String, String> conversionRules = new HashMap<>();
    private final List<Element> handedOver = new ArrayList<>();
    private LogbackRuntime.Part part = LogbackRuntime.Part.NONE;
    private boolean translated;
    private @Nullable Duration scanPeriod;

    Translation(LogbackFile file, Sources sources, @Nullable BootExtensions boot) {
        this.boot = boot;
        variables = new Variables(boot);
        preprocessor = new Preprocessor(variables, sources, boot);
        Element top;
        try {
            top = preprocessor.read(file);
        } catch (IllegalArgumentException unusable) {
            throw new ConfigurationException(List.of(String.valueOf(unusable.getMessage())));
        }
        translate(top, sources, boot);
    }

    private void translate(Element top, Sources sources, @Nullable BootExtensions boot) {
        Translator translator = new Translator(top, variables, sources, boot);
        Keys keys = translator.translate();
        List<String> refusals =
                Stream.concat(preprocessor.refusals(), translator.refusals()).toList();
        if (!refusals.isEmpty()) {
            throw new ConfigurationException(refusals);
        }
        part = translator.part();
        handedOver.addAll(translator.handedOver());
        entries.addAll(keys.entries());
        targets.putAll(translator.targets());
        conversionRules.putAll(translator.conversionRules());
        Stream.concat(preprocessor.problems(), translator.problems()).forEach(problems::add);
        readScan(top);
        translated = true;
    }

    private void readScan(Element configuration) {
        if (configuration
                .attribute("scan")
                .filter(scan -> !scan.equalsIgnoreCase("false"))
                .isPresent()) {
            Element period = new Element("configuration", Map.of(), Value.of(""), List.of(), configuration.origin());
            scanPeriod = configuration
                    .attribute("scanPeriod")
                    .flatMap(text -> Durations.parse(text, period))
                    .orElse(USUAL_SCAN_PERIOD);
            period.problems().forEach(problems::add);
        }
    }

    Optional<Duration> scanPeriod() {
        return Optional.ofNullable(scanPeriod);
    }

    boolean isUnderBoot() {
        return boot != null;
    }

    @Nullable
    BootExtensions boot() {
        return boot;
    }

    Set<String> problems() {
        return problems;
    }

    List<Keys.Entry> entries() {
        return entries;
    }

    Variables variables() {
        return variables;
    }

    Map<String, String> conversionRules() {
        return conversionRules;
    }

    /** The elements that the real Logback runs. */
    List<Element> handedOver() {
        return handedOver;
    }

    LogbackRuntime.Part part() {
        return part;
    }

    /** Whether any logger has an appender. */
    boolean writes() {
        return entries.stream().anyMatch(Translation::isReference)
                || handedOver.stream().anyMatch(element -> element.is("appender"));
    }

    private static boolean isReference(Keys.Entry entry) {
        return entry.path().size() == 4
                && entry.path().get(0).equals("loggers")
                && entry.path().get(2).equals("appenders");
    }

    /** The root has only the appenders that the file gives it, even if those are none. */
    Settings settings() {
        Settings settings = new Settings();
        entries.forEach(entry -> settings.add(entry.toSetting()));
        if (!handedOver.isEmpty() || !writes()) {
            settings.withOtherOutputs();
        }
        return entries.stream().anyMatch(entry -> entry.isBelow(ROOT_APPENDERS))
                ? settings
                : settings.set("loggers[ROOT].appenders", "");
    }

    /** The name under which keys reach the appender that the file calls so; empty if it is not in use. */
    Optional<String> target(String name) {
        return Optional.ofNullable(targets.get(name))
                .filter(target -> entries.stream().anyMatch(entry -> entry.isBelow(List.of("appenders", target))));
    }

    Set<String> appenderNames() {
        Set<String> names = new HashSet<>(preprocessor.appenderNames());
        names.addAll(targets.keySet());
        return names;
    }

    /** Whether the file may have appenders whose names were not seen. */
    boolean hasUnseenAppenders() {
        return !translated || preprocessor.skippedAnInclude();
    }

    /** Takes back the least that ends a mistake in these settings. Returns false if they are not the file's. */
    boolean withdraw(String mistake, List<Setting> blamed) {
        List<Setting> own = blamed.stream().filter(Setting::isDefault).toList();
        // A key of the application's that overrides the file's has the blame, but one beside it has not.
        if (own.isEmpty() || (own.size() < blamed.size() && commonPath(own).size() > 2)) {
            return false;
        }
        List<String> path = commonPath(own);
        int filterAt = path.lastIndexOf("filters");
        if (filterAt >= 0 && filterAt + 1 < path.size() && !path.get(0).equals("loggers")) {
            return remove(path.subList(0, filterAt + 2), mistake + ". The filter is left out");
        }
        if (path.size() >= 2
                && path.get(0).equals("appenders")
                && (path.size() == 2 || ESSENTIAL.contains(path.get(2)))) {
            return withdrawAppender(path.get(1), mistake);
        }
        return !path.isEmpty() && remove(path, mistake + ". It is left out");
    }

    boolean withdrawAppender(String name, String mistake) {
        entries.removeIf(entry -> entry.value().equals(name)
                && (isReference(entry)
                        || entry.path().get(entry.path().size() - 1).equals("fallback")));
        return remove(List.of("appenders", name), mistake + ". The appender '" + name + "' is left out");
    }

    private boolean remove(List<String> path, String problem) {
        return entries.removeIf(entry -> entry.isBelow(path)) && problems.add(problem);
    }

    private static List<String> commonPath(List<Setting> settings) {
        List<String> common = settings.get(0).path();
        for (Setting setting : settings) {
            int same = Arrays.mismatch(common.toArray(), setting.path().toArray());
            common = same < 0 ? common : common.subList(0, same);
        }
        return common;
    }
}
