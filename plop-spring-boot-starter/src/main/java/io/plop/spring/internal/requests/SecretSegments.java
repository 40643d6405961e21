package io.plop.spring.internal.requests;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.event.Rendering;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.web.util.UriUtils;

/** Masks the segments of a path that hold a route variable with a secret's name, as in {@code /reset/{token}}. */
final class SecretSegments {
    private SecretSegments() {}

    /** @param variables the route's, with their decoded values */
    static String mask(String rawPath, Map<?, ?> variables) {
        Rendering rendering = Backend.running().renderers();
        List<String> secrets = variables.entrySet().stream()
                .filter(variable -> rendering.hides(String.valueOf(variable.getKey()), variable.getValue()))
                // A variable such as {*token} takes several segments.
                .flatMap(variable ->
                        Stream.of(String.valueOf(variable.getValue()).split("/")))
                .filter(part -> !part.isEmpty())
                .toList();
        if (secrets.isEmpty()) {
            return rawPath;
        }
        return Stream.of(rawPath.split("/", -1))
                .map(segment -> {
                    String decoded = UriUtils.decode(segment, UTF_8);
                    return secrets.stream().anyMatch(decoded::contains) ? rendering.mask(decoded) : segment;
                })
                .collect(Collectors.joining("/"));
    }
}
