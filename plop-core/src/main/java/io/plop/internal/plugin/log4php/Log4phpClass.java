package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.text.Spelling;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;

/**
 * One of log4php's classes in Plop's terms.
 *
 * @param defaults options whose default differs in log4php
 * @param needed an option without which log4php's filter is neutral, and is therefore left out; empty for none
 */
record Log4phpClass(String type, Map<String, Object> defaults, String needed) {
    private static final Map<String, Object> KEEP = Map.of("line-breaks", "keep");
    private static final Map<String, Object> PDO = Map.of(
            "dialect", "log4php", "insert-pattern", "%date{Y-m-d H:i:s},%logger,%level,%message,%pid,%file,%line");

    private static final Map<String, Log4phpClass> CLASSES = byRelaxedName(Map.ofEntries(
            named("LoggerAppenderEcho", "echo", Map.of()),
            named("LoggerAppenderConsole", "console", Map.of()),
            named("LoggerAppenderFile", "file", Map.of("lazy", true)),
            named("LoggerAppenderDailyFile", "daily-file", Map.of("lazy", true, "dialect", "log4php")),
            named(
                    "LoggerAppenderRollingFile",
                    "rolling-file",
                    Map.of("lazy", true, "max-backups", 1, "prune-on-start", false)),
            named("LoggerAppenderNull", "discard", Map.of()),
            named("LoggerAppenderPhp", "jul", Map.of()),
            named("LoggerAppenderMail", "mail", Map.of("subject", "Log4php Report")),
            named(
                    "LoggerAppenderMailEvent",
                    "mail-event",
                    Map.of("subject", "Log4php Report", "trigger", "all", "context", 0)),
            named("LoggerAppenderSocket", "socket", Map.of("port", 4446, "framing", "none")),
            named("LoggerAppenderSyslog", "syslog", Map.of("ident", "Apache log4php")),
            named("LoggerAppenderPDO", "jdbc", PDO),
            named("LoggerAppenderDb", "jdbc", PDO),
            named("LoggerLayoutSimple", "simple", KEEP),
            named("LoggerLayoutPattern", "pattern", Map.of("line-breaks", "keep", "dialect", "log4php")),
            named("LoggerLayoutTTCC", "ttcc", KEEP),
            named("LoggerLayoutXml", "xml", Map.of()),
            named("LoggerXmlLayout", "xml", Map.of()),
            named("LoggerLayoutHtml", "html", Map.of("title", "Log4php Log Messages")),
            named("LoggerLayoutSerialized", "logstash", Map.of()),
            named("LoggerFilterDenyAll", "deny-all", Map.of()),
            named("LoggerFilterLevelRange", "level-range", Map.of()),
            Map.entry("LoggerFilterLevelMatch", new Log4phpClass("level-match", Map.of(), "level")),
            Map.entry("LoggerFilterStringMatch", new Log4phpClass("string-match", Map.of(), "text"))));

    private static final Map<String, String> RETIRED = byRelaxedName(
            Map.of(
                    "LoggerAppenderFirePHP",
                            "FirePHP has no counterpart in Java; use LoggerAppenderConsole, or LoggerLayoutHtml for a browser",
                    "LoggerAppenderMongoDB",
                            "Plop has no MongoDB appender; write a file with LoggerLayoutSerialized, which gives JSON lines for mongoimport"));

    private static final Map<String, String> PARAMETERS = byRelaxedName(Map.ofEntries(
            Map.entry("fileName", "file"),
            Map.entry("maximumFileSize", "max-file-size"),
            Map.entry("maxBackupIndex", "max-backups"),
            Map.entry("conversionPattern", "pattern"),
            Map.entry("levelToMatch", "level"),
            Map.entry("levelMin", "min"),
            Map.entry("levelMax", "max"),
            Map.entry("stringToMatch", "text"),
            Map.entry("remoteHost", "host"),
            Map.entry("smtpHost", "host"),
            Map.entry("user", "username")));

    private static Map.Entry<String, Log4phpClass> named(String name, String type, Map<String, Object> defaults) {
        return Map.entry(name, new Log4phpClass(type, defaults, ""));
    }

    private static <T> Map<String, T> byRelaxedName(Map<String, T> map) {
        Map<String, T> relaxed = new TreeMap<>(Comparator.comparing(Spelling::relaxed));
        relaxed.putAll(map);
        return relaxed;
    }

    /** Any other name is a Plop type or a Java class. Throws {@code IllegalArgumentException} for one that is neither. */
    static Log4phpClass of(String name) {
        Log4phpClass known = CLASSES.get(name);
        if (known != null) {
            return known;
        }
        if (RETIRED.containsKey(name)) {
            throw new IllegalArgumentException(RETIRED.get(name));
        }
        if (name.matches("Logger(Appender|Layout|Filter)\\w*")) {
            throw new IllegalArgumentException("is not a class of log4php"
                    + Spelling.hint(
                            name,
                            Spelling.nearest(name, CLASSES.keySet()).stream().toList()));
        }
        return new Log4phpClass(javaName(name), Map.of(), "");
    }

    /** A PHP namespace as a Java package. */
    static String javaName(String className) {
        return className.strip().replaceFirst("^\\\\", "").replace('\\', '.');
    }

    /** Plop's name for a parameter. The others differ only in spelling, which does not matter. */
    String option(String parameter) {
        // A class of the user's has its own names.
        return type.contains(".") ? parameter : PARAMETERS.getOrDefault(parameter, parameter);
    }

    /** The class of the layout that it has unless told otherwise, if it takes one. */
    Optional<String> usualLayout() {
        if (type.equals("socket")) {
            return Optional.of("LoggerLayoutSerialized");
        }
        return Optional.of("LoggerLayoutSimple")
                .filter(simple -> List.of(
                                "echo", "console", "file", "daily-file", "rolling-file", "syslog", "mail", "mail-event")
                        .contains(type));
    }
}
