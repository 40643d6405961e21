package io.plop.spring.internal.settings;

import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URL;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.io.UrlResource;
import org.springframework.core.io.support.PropertiesLoaderUtils;
import org.springframework.core.io.support.SpringFactoriesLoader;
import org.springframework.util.StringUtils;

/** Finds the logging configuration that has no effect under Plop, and says what to write in its place. */
public final class IgnoredConfiguration {
    private static final List<String> FILES = Stream.of("logback", "log4j2")
            .flatMap(name -> Stream.of("", "-spring", "-test", "-test-spring").map(variant -> name + variant))
            .flatMap(name -> (name.startsWith("logback")
                            ? Stream.of(".xml", ".groovy")
                            : Stream.of(".xml", ".properties", ".yml", ".yaml", ".json"))
                    .map(ending -> name + ending))
            .toList();

    /** The parts of {@code logging.*} that are the backend's. Other libraries have keys there too. */
    private static final Pattern BACKEND =
            Pattern.compile("config|path|(file|console|pattern|charset|threshold|logback|log4j2|structured)(\\..*)?");

    private static final Pattern SUPPORTED = Pattern.compile("console(enabled)|(charset|threshold)(console|file)"
            + "|file(name|path|maxsize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|pattern(console|file|dateformat|level|correlation|rollingfilename)"
            + "|logbackrollingpolicy(filenamepattern|maxfilesize|maxhistory|totalsizecap|cleanhistoryonstart)"
            + "|structured(format(console|file)|ecsservice(name|version|environment|nodename)|gelf(host|serviceversion))"
            + "|structuredjson((include|exclude|rename|add).*|context(include|prefix)"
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
        LoggingKeys keys = new LoggingKeys(environment);
        Stream.of("console", "file")
                .flatMap(output -> BootDefaults.structuredFormat(keys, output).stream())
                .filter(format -> !BootDefaults.isSupportedFormat(format.text(), loader))
                .forEach(
                        format -> warnings.add(
                                format.describe()
                                        + " has no effect under Plop: name ecs, logstash, gelf or a class that implements io.plop.Layout"));
        if (Stream.of("console", "file")
                .anyMatch(output -> BootDefaults.structuredFormat(keys, output).isPresent())) {
            customizers(loader)
                    .forEach(name -> warnings.add(name + " in spring.factories has no effect under Plop: "
                            + advice("structured.json.customizer")));
        }
        return warnings;
    }

    /** Read from the files, because Spring's loader gives instances and no names. */
    private static List<String> customizers(ClassLoader loader) {
        try {
            List<String> names = new ArrayList<>();
            for (URL file : Collections.list(loader.getResources(SpringFactoriesLoader.FACTORIES_RESOURCE_LOCATION))) {
                String listed = PropertiesLoaderUtils.loadProperties(new UrlResource(file))
                        .getProperty(StructuredLoggingJsonMembersCustomizer.class.getName());
                Collections.addAll(names, StringUtils.tokenizeToStringArray(listed, ","));
            }
            return names;
        } catch (IOException unreadable) {
            throw new UncheckedIOException(unreadable);
        }
    }

    private static String advice(String key) {
        if (key.startsWith("structured.json.customizer")) {
            return "use logging.structured.json.add, rename and exclude, or an io.plop.Enricher bean";
        }
        return switch (key) {
            case "config" -> "write that file's settings under plop.*, or name a Plop or log4php file in plop.config";
            case "file" -> "write logging.file.name";
            case "path" -> "write logging.file.path";
            default ->
                key.startsWith("log4j2")
                        ? "use logging.logback.rollingpolicy.*, or a rolling-file appender under plop.appenders"
                        : "check its spelling, or set the option under plop.appenders.console or plop.appenders.file";
        };
    }
}
