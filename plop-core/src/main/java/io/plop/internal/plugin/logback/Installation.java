package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.spi.logback.RunningLogbackFile.Installer;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import io.plop.internal.spi.settings.Settings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;

/** Installs a translation below the application's keys, and decides what becomes of an appender that Plop refuses. */
final class Installation {
    private final TranslatedFile translation;
    private final Settings own;
    private final Installer installer;
    private final List<String> ofOwnKeys = new ArrayList<>();

    Installation(TranslatedFile translation, Settings own, Installer installer) {
        this.translation = translation;
        this.own = own;
        this.installer = installer;
    }

    /** Throws {@code ConfigurationException}, and changes nothing, if Plop refuses the settings. */
    void install() {
        ofOwnKeys.clear();
        installer.install(Overrides.fit(own, translation, ofOwnKeys::add), translation.settings());
        translation.variables().system().forEach((name, value) -> System.setProperty(name, value.text()));
    }

    /** Repeats the attempt for as long as it is refused only for appenders that Logback runs or leaves out. */
    <T> T retrying(Supplier<T> attempt) {
        while (true) {
            try {
                return attempt.get();
            } catch (ConfigurationException refusal) {
                withdraw(refusal);
            }
        }
    }

    /** Takes the refused appenders out of the settings. Any other refusal is thrown again. */
    private void withdraw(ConfigurationException refusal) {
        Settings fitted = Overrides.fit(own, translation, warning -> {});
        List<Problem> problems = Problems.of(refusal.mistakes()).all();
        if (problems.isEmpty() || !problems.stream().allMatch(problem -> isOfFile(problem, fitted))) {
            throw refusal;
        }
        // Judged first, as withdrawing an appender removes the keys that tell.
        Map<Problem, Boolean> verdicts = new LinkedHashMap<>();
        problems.forEach(problem -> verdicts.put(problem, failsUnderLogback(problem)));
        verdicts.forEach(this::withdraw);
        translation.refuseWhatCannotRun();
    }

    /** Whether it lies in an appender of the file's that no key of the application's changes. */
    private boolean isOfFile(Problem problem, Settings fitted) {
        return appenderOf(problem)
                .filter(translation::hasAppender)
                .filter(name -> fitted.all().stream()
                        .noneMatch(setting -> Overrides.isAppenderKey(setting)
                                && setting.path().get(1).equals(name)))
                .isPresent();
    }

    private static Optional<String> appenderOf(Problem problem) {
        List<String> key = problem.key();
        return key.size() > 1 && key.get(0).equals("appenders") ? Optional.of(key.get(1)) : Optional.empty();
    }

    private void withdraw(Problem problem, boolean failsUnderLogback) {
        translation.withdraw(appenderOf(problem).orElseThrow(), appender -> {
            if (!failsUnderLogback) {
                appender.refuse(problem.text());
            } else if (translation.boot() != null) {
                appender.fail(problem.text());
            } else {
                // Without Spring Boot, Logback too goes on without an appender that cannot start.
                appender.passOver("is left out, as it is under Logback: " + problem.text());
            }
        });
    }

    /** A path with no conversion word in it means the same to Logback, which could not open it either. */
    private boolean failsUnderLogback(Problem problem) {
        String appender = appenderOf(problem).orElseThrow();
        boolean isOfPlainPath = problem.key().equals(List.of("appenders", appender, "file"))
                && translation
                        .keysOf(appender)
                        .get("file")
                        .filter(path -> !path.contains("%"))
                        .isPresent();
        return isOfPlainPath || problem.kind() == Problem.Kind.START_FAILED;
    }

    /** Of the attempt that succeeded. */
    List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        translation.findings().forEach(finding -> warnings.add(finding.toString()));
        warnings.addAll(ofOwnKeys);
        if (!translation.writes() && own.all().stream().noneMatch(Overrides::isAppenderKey)) {
            warnings.add(translation.name() + " gives no logger an appender"
                    + (translation.boot() != null ? " under the active profiles" : "") + ", so nothing is logged");
        }
        return warnings;
    }
}
