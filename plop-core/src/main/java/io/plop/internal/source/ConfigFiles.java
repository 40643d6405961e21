package io.plop.internal.source;

import io.plop.internal.config.Placeholders;
import io.plop.internal.config.Settings;
import io.plop.internal.plugin.log4php.IniReader;
import io.plop.internal.plugin.log4php.XmlReader;
import io.plop.internal.support.file.WorkingFolder;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Finds and reads configuration files. Whatever is wrong with one is among the mistakes of its settings. */
public final class ConfigFiles {
    public static final String PROPERTY = "plop.config";

    private static final String CLASSPATH = "classpath:";
    private static final List<String> DEFAULT_NAMES = List.of("plop.properties", "plop.xml");

    private static final String LOGBACK_TAGS =
            "<(include|import|property|variable|define|springProfile|springProperty|if"
                    + "|encoder|turboFilter|conversionRule|contextListener)\\b|<(root|logger)\\b[^<>]*\\slevel\\s*=";

    private ConfigFiles() {}

    private interface Opener {
        InputStream open() throws IOException;
    }

    /**
     * The file at {@code location}, else the first default one on the class path.
     *
     * @param location a path, {@code file:} and a path, or {@code classpath:} and a resource name
     */
    public static Optional<Settings> find(@Nullable String location, ClassLoader loader, Placeholders placeholders) {
        if (location == null || location.isBlank()) {
            return DEFAULT_NAMES.stream()
                    .filter(name -> loader.getResource(name) != null)
                    .findFirst()
                    .flatMap(name -> find(CLASSPATH + name, loader, placeholders));
        }
        return Optional.of(read(location, () -> open(location.strip(), loader), placeholders));
    }

    /** Whether {@link #find} would read a file. */
    public static boolean exists(@Nullable String location, ClassLoader loader) {
        return (location != null && !location.isBlank())
                || DEFAULT_NAMES.stream().anyMatch(name -> loader.getResource(name) != null);
    }

    private static InputStream open(String location, ClassLoader loader) throws IOException {
        if (!location.startsWith(CLASSPATH)) {
            return Files.newInputStream(
                    WorkingFolder.resolve(Path.of(WorkingFolder.relative(location.replaceFirst("^file:", "")))));
        }
        InputStream in = loader.getResourceAsStream(
                location.substring(CLASSPATH.length()).replaceFirst("^/", ""));
        if (in == null) {
            throw new NoSuchFileException(location);
        }
        return in;
    }

    public static Settings read(Path file, Placeholders placeholders) {
        return read(
                file.toString(),
                () -> Files.newInputStream(file.isAbsolute() ? file : WorkingFolder.resolve(file)),
                placeholders);
    }

    private static Settings read(String name, Opener opener, Placeholders placeholders) {
        byte[] bytes;
        try (InputStream in = opener.open()) {
            bytes = in.readNBytes(FileText.LARGEST + 1);
        } catch (NoSuchFileException missing) {
            return new Settings().mistake(name + ": there is no such configuration file");
        } catch (IOException | InvalidPathException failure) {
            return new Settings().mistake(name + ": cannot be read: " + failure);
        }
        if (bytes.length > FileText.LARGEST) {
            return new Settings().mistake(name + ": is larger than 1 MB, which no configuration needs");
        }
        String text;
        try {
            text = FileText.decode(bytes);
        } catch (IllegalArgumentException mixed) {
            return new Settings().mistake(name + ":" + mixed.getMessage());
        }
        return parse(text, name, placeholders);
    }

    /** The content tells the format, and the name only where the content cannot. */
    private static Settings parse(String text, String name, Placeholders placeholders) {
        String start = text.stripLeading();
        String extension = name.substring(name.lastIndexOf('.') + 1).strip().toLowerCase(Locale.ROOT);
        if (extension.equals("php") || start.startsWith("<?php")) {
            return new Settings()
                    .mistake(
                            name
                                    + ": Java cannot run a PHP file; pass its array to Plop.configureLog4php, or write it as log4php XML");
        }
        if (List.of("yml", "yaml", "json").contains(extension)) {
            return new Settings()
                    .mistake(
                            name
                                    + ": only Spring reads this format; use spring.config.import for it, or a .properties or .xml file");
        }
        if (isLogback(text)) {
            return new Settings()
                    .mistake(
                            name
                                    + ": is Logback's XML; name it in logging.config, or without Spring in logback.configurationFile");
        }
        if (extension.equals("xml") || start.startsWith("<")) {
            return XmlReader.read(text, name, placeholders);
        }
        return IniReader.recognises(text)
                ? IniReader.read(text, name, placeholders)
                : PropertiesReader.read(text, name, placeholders);
    }

    /** Logback's XML and log4php's have the same top element, so the tags inside tell them apart, the surest first. */
    public static boolean isLogback(String text) {
        if (!text.stripLeading().startsWith("<")) {
            return false;
        }
        // Not parsed, so that a malformed file is still reported by its own reader.
        String tags = text.replaceAll("(?s)<!--.*?(-->|\\z)", "");
        if (has(tags, "class\\s*=\\s*[\"']ch\\.qos\\.logback\\.")) {
            return true;
        }
        if (has(tags, "class\\s*=\\s*[\"']Logger\\w+[\"']|<appender_ref\\b|<\\w+:configuration\\b")) {
            return false;
        }
        return has(tags, LOGBACK_TAGS) || (has(tags, "<appender-ref\\b") && !has(tags, "<(param|level)\\b"));
    }

    private static boolean has(String text, String regex) {
        return Pattern.compile(regex, Pattern.CASE_INSENSITIVE).matcher(text).find();
    }
}
