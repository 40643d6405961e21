package io.plop.spring.internal.settings;

import java.net.URL;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.StringUtils;

/** Finds an application's configuration for Log4j 2. Plop does not read it, so its logs would be lost. */
final class Log4j2Configuration {
    private static final String IGNORE = "plop.log4j2.ignore";

    private static final List<String> NAMES = List.of("log4j2", "log4j2-spring", "log4j2-test", "log4j2-test-spring");
    private static final List<String> ENDINGS = List.of(".xml", ".properties", ".yml", ".yaml", ".json", ".jsn");

    /** Log4j's own names for the location of its file. */
    private static final List<String> FILE_KEYS =
            List.of("log4j2.configurationFile", "log4j.configurationFile", "LOG4J_CONFIGURATION_FILE");

    private Log4j2Configuration() {}

    /** One mistake for each file and key, with the steps to take. */
    static List<String> mistakes(ConfigurableEnvironment environment, ClassLoader loader) {
        String orIgnore = "; or set " + IGNORE + ": true if it is not needed";
        List<String> mistakes = new ArrayList<>();
        for (String name : NAMES) {
            for (String ending : ENDINGS) {
                URL file = loader.getResource(name + ending);
                if (file != null) {
                    mistakes.add(unread(file.toString(), "delete the file" + orIgnore));
                }
            }
        }
        for (EnvironmentKey key : EnvironmentKey.all(environment)) {
            if (FILE_KEYS.contains(key.name()) || key.dotted().startsWith("logging.log4j2.")) {
                mistakes.add(unread(key.describe(), "remove the key" + orIgnore));
            }
        }
        // Where the switch decides nothing, a wrong value of it is reported with the other keys' mistakes.
        if (!mistakes.isEmpty() && EnvironmentSettings.flag(environment, IGNORE).orElse(false)) {
            mistakes.clear();
        }
        String location = environment.getProperty("logging.config", "");
        if (Objects.requireNonNull(StringUtils.getFilename(location.replace(':', '/')))
                .startsWith("log4j2")) {
            mistakes.add(0, unread("logging.config = '" + location + "'", "remove the key"));
        }
        return mistakes;
    }

    private static String unread(String what, String lastStep) {
        return what + " configures Log4j 2, and Plop does not read it. Write its appenders under plop.appenders and"
                + " its loggers under plop.loggers, and then " + lastStep;
    }
}
