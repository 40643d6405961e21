package io.plop.spring.internal.requests;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.event.Rendering;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.PathContainer;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.util.UriUtils;
import org.springframework.web.util.pattern.PathPattern;
import org.springframework.web.util.pattern.PathPatternParser;
import org.springframework.web.util.pattern.PatternParseException;

/** Masks the segments of a path that hold a route variable with a secret's name, as in {@code /reset/{token}}. */
final class SecretSegments {
    /** A route with a variable, in the text of a mapping. That text is all that the four kinds of mapping have in common. */
    private static final Pattern ROUTE = Pattern.compile("/[^\\s{]*(\\{([^{}]|\\{[^{}]*})+}[^\\s,{}\\])]*)+");

    /** A route may come after a context path, a servlet's path or that of an outer function. Slashes are counted too. */
    private static final int LONGEST_PREFIX = 16;

    private final SingletonSupplier<List<PathPattern>> routes;

    /** @param mappings the application's mappings of controllers, and its router functions */
    SecretSegments(Supplier<Stream<?>> mappings) {
        routes = SingletonSupplier.of(() -> mappings.get()
                .flatMap(mapping -> ROUTE.matcher(String.valueOf(mapping)).results())
                .flatMap(route -> parse(route.group()))
                .distinct()
                .toList());
    }

    private static Stream<PathPattern> parse(String route) {
        try {
            return Stream.of(PathPatternParser.defaultInstance.parse(route));
        } catch (PatternParseException onlyForAntPathMatcher) {
            return Stream.empty();
        }
    }

    /** @param variables the route's, with their decoded values; null if the request has reached no handler */
    String mask(String rawPath, @Nullable Map<?, ?> variables) {
        Rendering rendering = Backend.running().renderers();
        List<String> secrets = new ArrayList<>();
        for (Map<?, ?> each : variables == null ? possibleVariables(rawPath) : List.of(variables)) {
            each.forEach((name, value) -> {
                if (rendering.hides(String.valueOf(name), value)) {
                    // A variable such as {*token} takes several segments.
                    Stream.of(String.valueOf(value).split("/"))
                            .filter(part -> !part.isEmpty())
                            .forEach(secrets::add);
                }
            });
        }
        if (secrets.isEmpty()) {
            return rawPath;
        }
        return Stream.of(rawPath.split("/", -1))
                .map(segment -> {
                    String decoded = UriUtils.decode(segment, StandardCharsets.UTF_8);
                    return secrets.stream().anyMatch(decoded::contains) ? rendering.mask(decoded) : segment;
                })
                .collect(Collectors.joining("/"));
    }

    /** Those of each route that a part of the path fits. Spring Security may have refused it, or its method be wrong. */
    private List<Map<?, ?>> possibleVariables(String rawPath) {
        List<Map<?, ?>> found = new ArrayList<>();
        PathContainer path = PathContainer.parsePath(rawPath.replaceAll("/{2,}", "/"));
        for (int start = 0; start < Math.min(path.elements().size(), LONGEST_PREFIX); start++) {
            PathContainer rest = path.subPath(start);
            for (PathPattern route : routes.obtain()) {
                PathPattern.PathRemainingMatchInfo match = route.matchStartOfPath(rest);
                if (match != null) {
                    found.add(match.getUriVariables());
                }
            }
        }
        return found;
    }
}
