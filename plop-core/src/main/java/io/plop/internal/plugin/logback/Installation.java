package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.config.Settings;
import io.plop.internal.spi.logback.RunningLogbackFile.Installer;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/** Installs a translation below the application's keys, and decides what becomes of an appender that Plop refuses. */
final class Installation {
    private final Translation translation;
    private final Settings own;
    private final Installer installer;
    private final List<String> ofOwnKeys = new ArrayList<>();

    Installation(Translation translation, Settings own, Installer installer) {
        this.translation = translation;
        this.own = own;
        this.installer = installer;
    }

    /** Returns false if it has installed nothing, but has changed the translation so that another attempt is due. */
    boolean attempt() {
        ofOwnKeys.clear();
        Settings fitted = Overrides.fit(own, translation, ofOwnKeys::add);
        try {
            installer.install(fitted, translation.settings());
        } catch (ConfigurationException refusal) {
            List<Problem> problems = Problems.of(refusal.mistakes()).all();
            if (problems.isEmpty() || !problems.stream().allMatch(problem -> isOfFile(problem, fitted))) {
                throw refusal;
            }
            problems.forEach(this::giveUp);
            return false;
        }
        translation.variables().system().forEach((name, value) -> System.setProperty(name, value.text()));
        return true;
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

    private void giveUp(Problem problem) {
        String name = appenderOf(problem).orElseThrow();
        boolean failsUnderLogback = problem.kind() == Problem.Kind.START_FAILED || isOfPlainPath(problem, name);
        translation.withdraw(name, appender -> {
            if (!failsUnderLogback) {
                appender.refuse(problem.text());
            } else if (translation.boot() != null) {
                appender.fail(problem.text());
            } else {
                // Without Spring Boot, Logback too goes on without an appender that cannot start.
                appender.report("is left out, as it is under Logback: " + problem.text());
            }
        });
    }

    /** A path with no conversion word in it means the same to Logback, which could not open it either. */
    private boolean isOfPlainPath(Problem problem, String appender) {
        return problem.key().equals(List.of("appenders", appender, "file"))
                && translation
                        .keysOf(appender)
                        .get("file")
                        .filter(path -> !path.contains("%"))
                        .isPresent();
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
