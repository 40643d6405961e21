package io.plop.spring.internal.settings;

import java.lang.reflect.Method;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.ClassUtils;
import org.springframework.util.ReflectionUtils;

/** The environment variables of an application with an environment prefix: those that have it, without it. */
final class PrefixedVariables extends SystemEnvironmentPropertySource {
    private final Map<String, String> fullNames = new LinkedHashMap<>();

    private PrefixedVariables(SystemEnvironmentPropertySource all, String prefix) {
        super(all.getName(), new LinkedHashMap<>());
        // As in any variable, a dash is left out or written as an underscore.
        Pattern start = Pattern.compile(
                Stream.of(prefix.split("[-._]", -1)).map(Pattern::quote).collect(Collectors.joining("[-._]?")) + "[._]",
                Pattern.CASE_INSENSITIVE);
        all.getSource().forEach((name, value) -> {
            Matcher found = start.matcher(name);
            if (found.lookingAt()) {
                fullNames.put(name.substring(found.end()), name);
                getSource().put(name.substring(found.end()), value);
            }
        });
    }

    /** The variables that count for the application. */
    static SystemEnvironmentPropertySource of(SystemEnvironmentPropertySource all) {
        // Boot 3 and Boot 4 declare the method in different interfaces.
        for (Class<?> type : ClassUtils.getAllInterfaces(all)) {
            Method getPrefix = ReflectionUtils.findMethod(type, "getPrefix");
            if (getPrefix != null && ReflectionUtils.invokeMethod(getPrefix, all) instanceof String prefix) {
                return new PrefixedVariables(all, prefix);
            }
        }
        return all;
    }

    /** The name as the user wrote it. */
    String fullName(String name) {
        return Objects.requireNonNull(fullNames.get(name));
    }
}
