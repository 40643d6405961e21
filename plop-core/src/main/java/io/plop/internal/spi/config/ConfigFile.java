package io.plop.internal.spi.config;

import io.plop.ConfigurationException;
import io.plop.internal.support.file.WorkingFolder;
import io.plop.internal.support.secret.Passwords;
import java.io.FileNotFoundException;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.net.URISyntaxException;
import java.net.URL;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Where a configuration file is.
 *
 * @param name what messages call it
 * @param path null for a resource inside a jar
 */
public record ConfigFile(
        String name, @Nullable Path path, @Nullable URL resource) {
    /** In bytes. */
    public static final int LARGEST = 1024 * 1024;

    private static final String CLASSPATH = "classpath:";

    public static ConfigFile of(Path path) {
        return new ConfigFile(path.toString(), path.isAbsolute() ? path : WorkingFolder.resolve(path), null);
    }

    /** Throws {@code IllegalArgumentException} if that is no path. */
    public static ConfigFile ofPath(String path) {
        return new ConfigFile(path, WorkingFolder.resolve(Path.of(WorkingFolder.relative(path))), null);
    }

    public static Optional<ConfigFile> ofResource(String name, ClassLoader loader) {
        return Optional.ofNullable(loader.getResource(name.replaceFirst("^/", "")))
                .map(url ->
                        new ConfigFile(name, url.getProtocol().equals("file") ? pathOf(url.toString()) : null, url));
    }

    /** The first of these resources that exists. */
    public static Optional<ConfigFile> firstOf(List<String> names, ClassLoader loader) {
        return names.stream().flatMap(name -> ofResource(name, loader).stream()).findFirst();
    }

    /** A path, or a location with {@code classpath:} or {@code file:}. Throws {@code IllegalArgumentException} for any other. */
    public static ConfigFile at(String location, ClassLoader loader) {
        if (location.startsWith(CLASSPATH)) {
            return ofResource(location.substring(CLASSPATH.length()), loader)
                    .orElseThrow(() -> new IllegalArgumentException(location + " is not on the class path"));
        }
        if (location.startsWith("file:")) {
            return new ConfigFile(location, pathOf(location), null);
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
            return WorkingFolder.resolve(Path.of(WorkingFolder.relative(fileUrl.substring("file:".length()))));
        }
    }

    public ConfigFile named(String other) {
        return new ConfigFile(other, path, resource);
    }

    /** The same for two names of one file. */
    public Object identity() {
        return path != null ? path.toAbsolutePath().normalize() : String.valueOf(resource);
    }

    /** For a reload, which must not fall back on the defaults or on another resource while this one is being replaced. */
    public void requirePresent() {
        if (resource != null && path != null && !Files.exists(path)) {
            throw new ConfigurationException(List.of(name + ": does not exist"));
        }
    }

    /**
     * What it holds now. The message of a failure is the end of a sentence that starts with the file's name.
     *
     * @throws FileNotFoundException if there is no ordinary file
     */
    public FileContent read() throws IOException {
        if (path != null && !Files.isRegularFile(path)) {
            throw new FileNotFoundException(Files.exists(path) ? "is not an ordinary file" : "does not exist");
        }
        byte[] bytes;
        try (InputStream in = path != null
                ? Files.newInputStream(path)
                : Objects.requireNonNull(resource).openStream()) {
            bytes = in.readNBytes(LARGEST + 1);
        } catch (IOException failure) {
            String cause = failure instanceof AccessDeniedException ? "permission denied" : failure.toString();
            throw new IOException("cannot be read: " + cause, failure);
        }
        if (bytes.length > LARGEST) {
            throw new IOException("is larger than 1 MB, which no configuration needs");
        }
        return new FileContent(name, bytes);
    }
}
