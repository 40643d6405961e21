package io.plop.spring.internal.settings;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import org.springframework.boot.context.properties.bind.BindResult;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.core.env.ConfigurableEnvironment;

/**
 * Spring fills {@code ${DIR:-logs}} with {@code -logs}. Plop reads that as meant in its own keys, but cannot in a key that
 * Boot or the application reads too. So a path that gets a dash from such a key is refused.
 */
final class DashedPaths {
    /** The options of an appender that are paths. */
    static final Set<String> OPTIONS = Set.of("file", "archive", "journal");

    /** At the start of a folder's or a file's name. */
    private static final Pattern STRAY_DASH = Pattern.compile("(^|[/\\\\])-");

    private DashedPaths() {}

    /** Says what is wrong, if the placeholders have put such a dash into the path. */
    static Optional<String> find(String written, String filled) {
        return STRAY_DASH.matcher(filled).find() && !STRAY_DASH.matcher(written).find()
                ? Optional.of("gives the path '" + filled
                        + "', as Spring keeps the dash of ${NAME:-default}; write ${NAME:default}")
                : Optional.empty();
    }

    static List<String> inBootsKeys(ConfigurableEnvironment environment) {
        Binder unfilled = new Binder(ConfigurationPropertySources.get(environment));
        List<String> mistakes = new ArrayList<>();
        for (String key :
                List.of("logging.file.name", "logging.file.path", "logging.logback.rollingpolicy.file-name-pattern")) {
            BindResult<String> written = unfilled.bind(key, String.class);
            if (written.isBound()) {
                find(written.get(), environment.resolvePlaceholders(written.get()))
                        .ifPresent(why -> mistakes.add(key + " = '" + written.get() + "': " + why));
            }
        }
        return mistakes;
    }
}
