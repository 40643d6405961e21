package io.plop.spring.internal.settings;

import io.plop.ConfigurationException;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Finds the logging configuration that has no effect under Plop. What Boot and Logback pass over too gets a warning, and
 * what would cost a log or a mask stops the start.
 */
public final class IgnoredConfiguration {
    private static final List<String> GROOVY_FILES =
            List.of("logback.groovy", "logback-spring.groovy", "logback-test.groovy", "logback-test-spring.groovy");

    /** The parts of {@code logging.*} that are the backend's. Other libraries have keys there too. */
    private static final Pattern BACKEND =
            Pattern.compile("path|(file|console|pattern|charset|threshold|logback|structured)(\\..*)?");

    private static final Pattern SUPPORTED = Pattern.compile("console(enabled)|(charset|threshold)(console|file)"
            + "|file(name|path|maxsize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|pattern(console|file|dateformat|level|correlation|rollingfilename)"
            + "|logbackrollingpolicy(filenamepattern|maxfilesize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|structured(format(console|file)|ecsservice(name|version|environment|nodename)|gelf(host|serviceversion))"
            + "|structuredjson((include|exclude|rename|add|customizer).*|context(include|prefix)"
            + "|stacktrace(printer|root|maxlength|maxthrowabledepth|includecommonframes|includehashes))");

    /** The keys below which the user chooses names. */
    private static final Pattern NAMED =
            Pattern.compile("(?i)(logging\\.(?:level|group|structured\\.json\\.(?:add|rename)))\\.(.+)");

    /** What Boot's binder drops from a name that is not in brackets. */
    private static final Pattern DROPPED = Pattern.compile("[^A-Za-z0-9._-]");

    private IgnoredConfiguration() {}

    /** Throws {@code ConfigurationException} for all that would cost a log or a mask. */
    public static void refuseLosses(ConfigurableEnvironment environment, ClassLoader loader) {
        List<String> mistakes = new ArrayList<>(Log4j2Configuration.mistakes(environment, loader));
        for (EnvironmentKey key : EnvironmentKey.all(environment)) {
            String name = key.name().toLowerCase(Locale.ROOT);
            if (name.startsWith("logging.plop.") || name.startsWith("spring.plop.")) {
                mistakes.add(key.describe() + " is misplaced: write "
                        + key.name().substring(key.name().indexOf('.') + 1));
            }
        }
        mistakes.addAll(DashedPaths.inBootsKeys(environment));
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
    }

    public static Set<String> warnings(ConfigurableEnvironment environment, ClassLoader loader) {
        Set<String> warnings = new LinkedHashSet<>();
        for (String file : GROOVY_FILES) {
            if (loader.getResource(file) != null) {
                warnings.add(
                        file
                                + " has no effect under Plop: write its appenders under plop.appenders and its loggers under plop.loggers, and delete it");
            }
        }
        for (EnvironmentKey key : EnvironmentKey.all(environment)) {
            if (key.dotted().startsWith("logging.")) {
                String name = key.dotted().substring("logging.".length());
                if (BACKEND.matcher(name).matches()
                        && !SUPPORTED.matcher(Spelling.relaxed(name)).matches()) {
                    warnings.add(key.dotted() + " has no effect under Plop: " + advice(name));
                }
                misread(key.name()).ifPresent(why -> warnings.add(key.describe() + " " + why));
            }
        }
        return warnings;
    }

    /** Says what Boot makes of a name that is not taken as it is written. */
    private static Optional<String> misread(String key) {
        Matcher named = NAMED.matcher(key);
        if (!named.matches()) {
            return Optional.empty();
        }
        String name = named.group(2);
        // Without its star, com.acme.* is the logger that was meant.
        String bare = name.replaceAll("\\[.*]", "").replaceFirst("\\.\\*+$", "");
        if (name.contains("*")
                && named.group(1).equalsIgnoreCase("logging.level")
                && (bare.contains("*") || name.matches(".*\\*.*].*"))) {
            return Optional.of("has a *, which is no wildcard there; name the package, which stands for all below it");
        }
        Matcher dropped = DROPPED.matcher(bare);
        return dropped.find()
                ? Optional.of("is read by Spring Boot without its '" + dropped.group() + "'; write " + named.group(1)
                        + "[" + name + "], in YAML as \"[" + name + "]\"")
                : Optional.empty();
    }

    private static String advice(String key) {
        return switch (key) {
            case "file" -> "write logging.file.name";
            case "path" -> "write logging.file.path";
            default -> "check its spelling, or set the option under plop.appenders.console or plop.appenders.file";
        };
    }
}
