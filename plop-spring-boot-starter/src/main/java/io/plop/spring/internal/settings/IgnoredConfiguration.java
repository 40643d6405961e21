package io.plop.spring.internal.settings;

import io.plop.ConfigurationException;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Stream;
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

    private IgnoredConfiguration() {}

    /** Throws {@code ConfigurationException} for all that would cost a log or a mask. */
    public static void refuseLosses(ConfigurableEnvironment environment, ClassLoader loader) {
        List<String> mistakes = new ArrayList<>(Log4j2Configuration.mistakes(environment, loader));
        mistakes.addAll(describeKeys(environment, MisreadKeys::misplaced));
        mistakes.addAll(DashedPaths.inBootsKeys(environment));
        if (!mistakes.isEmpty()) {
            throw new ConfigurationException(mistakes);
        }
    }

    public static List<String> warnings(ConfigurableEnvironment environment, ClassLoader loader) {
        List<String> warnings = new ArrayList<>();
        GROOVY_FILES.stream()
                .filter(file -> loader.getResource(file) != null)
                .forEach(
                        file -> warnings.add(
                                file
                                        + " has no effect under Plop: write its appenders under plop.appenders and its loggers under plop.loggers, and delete it"));
        EnvironmentSettings.sources(environment)
                .flatMap(source -> Stream.of(source.getPropertyNames()))
                .map(key -> key.toLowerCase(Locale.ROOT).replace('_', '.'))
                .filter(key -> key.startsWith("logging."))
                .map(key -> key.substring("logging.".length()))
                .filter(key -> BACKEND.matcher(key).matches()
                        && !SUPPORTED.matcher(Spelling.relaxed(key)).matches())
                .distinct()
                .forEach(key -> warnings.add("logging." + key + " has no effect under Plop: " + advice(key)));
        warnings.addAll(describeKeys(environment, MisreadKeys::misread));
        return warnings;
    }

    private static List<String> describeKeys(
            ConfigurableEnvironment environment, Function<String, Optional<String>> fault) {
        return EnvironmentSettings.sources(environment)
                .flatMap(source -> Stream.of(source.getPropertyNames())
                        .flatMap(key -> fault.apply(key).stream()
                                .map(why -> key + " (" + EnvironmentSettings.origin(source, key) + ") " + why)))
                .toList();
    }

    private static String advice(String key) {
        return switch (key) {
            case "file" -> "write logging.file.name";
            case "path" -> "write logging.file.path";
            default -> "check its spelling, or set the option under plop.appenders.console or plop.appenders.file";
        };
    }
}
