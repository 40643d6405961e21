package io.plop.spring.internal.settings;

import java.net.URL;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.StringUtils;

/** Finds an application's configuration for Log4j 2. Plop does not read it, so its logs would be lost. */
public final class Log4j2Configuration {
    private static final String IGNORE = "plop.log4j2.ignore";

    private static final List<String> FILES = Stream.of("", "-spring", "-test", "-test-spring")
            .flatMap(variant -> Stream.of(".xml", ".properties", ".yml", ".yaml", ".json", ".jsn")
                    .map(ending -> "log4j2" + variant + ending))
            .toList();

    /** Log4j's own names for the location of its file. */
    private static final List<String> FILE_KEYS =
            List.of("log4j2.configurationFile", "log4j.configurationFile", "LOG4J_CONFIGURATION_FILE");

    private Log4j2Configuration() {}

    /** One mistake for each file and key, with the steps to take. */
    public static List<String> mistakes(ConfigurableEnvironment environment, ClassLoader loader) {
        Stream<String> named = Stream.of(environment.getProperty("logging.config", ""))
                .filter(location -> Objects.requireNonNull(StringUtils.getFilename(location.replace(':', '/')))
                        .startsWith("log4j2"))
                .map(location -> unread("logging.config = '" + location + "'", "remove the key"));
        String orIgnore = "; or set " + IGNORE + ": true if it is not needed";
        Stream<String> files = FILES.stream()
                .map(loader::getResource)
                .filter(Objects::nonNull)
                .map(URL::toString)
                .map(file -> unread(file, "delete the file" + orIgnore));
        Stream<String> keys = EnvironmentSettings.sources(environment)
                .flatMap(source -> Stream.of(source.getPropertyNames())
                        .filter(key -> FILE_KEYS.contains(key)
                                || key.toLowerCase(Locale.ROOT)
                                        .replace('_', '.')
                                        .startsWith("logging.log4j2."))
                        .map(key -> key + " (" + EnvironmentSettings.origin(source, key) + ")"))
                .map(key -> unread(key, "remove the key" + orIgnore));
        List<String> found = Stream.concat(files, keys).toList();
        // Where the switch decides nothing, a wrong value of it is reported with the other keys' mistakes.
        boolean isIgnored =
                found.isEmpty() || EnvironmentSettings.flag(environment, IGNORE).orElse(false);
        return isIgnored ? named.toList() : Stream.concat(named, found.stream()).toList();
    }

    private static String unread(String what, String lastStep) {
        return what + " configures Log4j 2, and Plop does not read it. Write its appenders under plop.appenders and"
                + " its loggers under plop.loggers, and then " + lastStep;
    }
}
