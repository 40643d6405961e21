package io.plop.spring.internal.settings;

import io.plop.internal.support.text.Spelling;
import io.plop.spring.internal.structured.JsonCustomizers;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;

/** Finds the logging configuration that has no effect under Plop, and says what to write in its place. */
public final class IgnoredConfiguration {
    private static final List<String> FILES = Stream.of("logback", "log4j2")
            .flatMap(name -> Stream.of("", "-spring", "-test", "-test-spring").map(variant -> name + variant))
            .flatMap(name -> (name.startsWith("logback")
                            ? Stream.of(".groovy")
                            : Stream.of(".xml", ".properties", ".yml", ".yaml", ".json"))
                    .map(ending -> name + ending))
            .toList();

    /** The parts of {@code logging.*} that are the backend's. Other libraries have keys there too. */
    private static final Pattern BACKEND =
            Pattern.compile("path|(file|console|pattern|charset|threshold|logback|log4j2|structured)(\\..*)?");

    private static final Pattern SUPPORTED = Pattern.compile("console(enabled)|(charset|threshold)(console|file)"
            + "|file(name|path|maxsize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|pattern(console|file|dateformat|level|correlation|rollingfilename)"
            + "|logbackrollingpolicy(filenamepattern|maxfilesize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|structured(format(console|file)|ecsservice(name|version|environment|nodename)|gelf(host|serviceversion))"
            + "|structuredjson((include|exclude|rename|add|customizer).*|context(include|prefix)"
            + "|stacktrace(printer|root|maxlength|maxthrowabledepth|includecommonframes|includehashes))");

    private IgnoredConfiguration() {}

    public static List<String> find(ConfigurableEnvironment environment, ClassLoader loader) {
        List<String> warnings = new ArrayList<>();
        FILES.stream()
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
        EnvironmentSettings.sources(environment)
                .flatMap(source -> Stream.of(source.getPropertyNames())
                        .flatMap(key -> MisreadKeys.find(key).stream()
                                .map(why -> key + " (" + EnvironmentSettings.origin(source, key) + ") " + why)))
                .forEach(warnings::add);
        BootDefaults.unusableFormats(environment, loader).forEach(warnings::add);
        if (BootDefaults.hasStructuredFormat(environment)) {
            warnings.addAll(new JsonCustomizers(environment, loader).warnings());
        }
        return warnings;
    }

    private static String advice(String key) {
        return switch (key) {
            case "file" -> "write logging.file.name";
            case "path" -> "write logging.file.path";
            default ->
                key.startsWith("log4j2")
                        ? "use logging.logback.rollingpolicy.*, or a rolling-file appender under plop.appenders"
                        : "check its spelling, or set the option under plop.appenders.console or plop.appenders.file";
        };
    }
}
