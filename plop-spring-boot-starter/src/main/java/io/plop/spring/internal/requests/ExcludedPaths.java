package io.plop.spring.internal.requests;

import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.core.env.Environment;
import org.springframework.util.AntPathMatcher;
import org.springframework.util.StringUtils;
import org.springframework.web.method.HandlerMethod;

/** Says which requests get no event if they go well. */
final class ExcludedPaths {
    private final AntPathMatcher matcher = new AntPathMatcher();
    private final String actuator;
    private final @Nullable String logsPage;

    ExcludedPaths(Environment environment) {
        actuator = StringUtils.trimTrailingCharacter(
                environment.getProperty("management.endpoints.web.base-path", "/actuator"), '/');
        logsPage = EnvironmentSettings.flag(environment, "plop.logs.enabled").orElse(false)
                ? actuator + "/" + environment.getProperty("management.endpoints.web.path-mapping.logs", "logs")
                : null;
    }

    /**
     * @param patterns null for Actuator's paths
     * @param path without the application's context path
     */
    boolean contains(@Nullable List<String> patterns, String path, @Nullable Object handler) {
        // The page asks once a second, and would show little else than its own requests.
        if (logsPage != null && isBelow(logsPage, path)) {
            return true;
        }
        if (patterns != null) {
            return patterns.stream().anyMatch(pattern -> matcher.match(pattern, path));
        }
        // Endpoints may also be mapped at the root, and probes such as /livez are.
        return (!actuator.isEmpty() && isBelow(actuator, path))
                || (handler instanceof HandlerMethod method && isActuators(method.getBeanType()));
    }

    private static boolean isBelow(String base, String path) {
        return path.startsWith(base) && (path.length() == base.length() || path.charAt(base.length()) == '/');
    }

    private static boolean isActuators(Class<?> handler) {
        return handler.getName().startsWith("org.springframework.boot.")
                && handler.getName().contains(".actuate.");
    }
}
