package io.plop.internal.plugin.logback;

import io.plop.internal.source.ConfigFiles;
import io.plop.internal.source.FileText;
import io.plop.internal.support.file.WorkingFolder;
import io.plop.internal.support.secret.Passwords;
import java.io.FileInputStream;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * A Logback file, or one that it names.
 *
 * @param name what messages call it
 * @param path null for a resource inside a jar
 */
public record LogbackFile(
        String name, @Nullable Path path, @Nullable URL resource) {
    /** The system property that names the file where there is no Spring. */
    public static final String PROPERTY = "logback.configurationFile";

    public static final List<String> USUAL_NAMES = List.of("logback-test.xml", "logback.xml");
    private static final String CLASSPATH = "classpath:";

    /** Throws {@code IllegalArgumentException} if that is no path. */
    public static LogbackFile ofPath(String path) {
        return new LogbackFile(path, WorkingFolder.resolve(Path.of(WorkingFolder.relative(path))), null);
    }

    public static Optional<LogbackFile> ofResource(String name, ClassLoader loader) {
        return Optional.ofNullable(loader.getResource(name.replaceFirst("^/", "")))
                .map(url ->
                        new LogbackFile(name, url.getProtocol().equals("file") ? pathOf(url.toString()) : null, url));
    }

    /** The first of these resources that exists. */
    public static Optional<LogbackFile> firstOf(List<String> names, ClassLoader loader) {
        return names.stream().flatMap(name -> ofResource(name, loader).stream()).findFirst();
    }

    /** A path, or a location with {@code classpath:} or {@code file:}. Throws {@code IllegalArgumentException} for any other. */
    public static LogbackFile at(String location, ClassLoader loader) {
        if (location.startsWith(CLASSPATH)) {
            return ofResource(location.substring(CLASSPATH.length()), loader)
                    .orElseThrow(() -> new IllegalArgumentException(location + " is not on the class path"));
        }
        if (location.startsWith("file:")) {
            return new LogbackFile(location, pathOf(location), null);
        }
        if (location.matches("\\w{2,}:.*/.*")) {
            throw new IllegalArgumentException(
                    Passwords.hideIn(location) + " is a URL, and Plop fetches nothing; name a local file");
        }
        return ofPath(location);
    }

    /** Never through {@code URL}, which would fetch a {@code file:} with a host over the network. */
    private static Path pathOf(String fileUrl) {
        try {
            return Path.of(new URI(fileUrl));
        } catch (URISyntaxException | IllegalArgumentException relativeOrUnescaped) {
            return Path.of(fileUrl.substring("file:".length()));
        }
    }

    public boolean looksLikeLogback() {
        try {
            return ConfigFiles.isLogback(text());
        } catch (IOException unreadable) {
            return false;
        }
    }

    /** The same for two names of one file. */
    Object identity() {
        return path != null ? path.toAbsolutePath().normalize() : String.valueOf(resource);
    }

    /** The message of a failure is a sentence's end, which follows the file's name. */
    String text() throws IOException {
        if (path != null && !Files.isRegularFile(path)) {
            throw new FileNotFoundException(Files.exists(path) ? "is not an ordinary file" : "does not exist");
        }
        // A stream, as an interrupt would close a channel.
        try (InputStream in = path != null
                ? new FileInputStream(path.toFile())
                : Objects.requireNonNull(resource).openStream()) {
            byte[] bytes = in.readNBytes(FileText.LARGEST + 1);
            if (bytes.length > FileText.LARGEST) {
                throw new IOException("is larger than 1 MB, which no configuration needs");
            }
            return FileText.decode(bytes);
        } catch (IllegalArgumentException mixedEncodings) {
            throw new IOException("at line " + mixedEncodings.getMessage(), mixedEncodings);
        }
    }
}
