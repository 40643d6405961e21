package io.plop.spring.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.config.Setting;
import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.TextResourceOrigin;

/** Spring gives an empty text both for YAML's {@code []} and for a key with nothing behind it. Only the file tells them apart. */
final class BlankValues {
    private BlankValues() {}

    /** A blank list of appenders has none, as in a properties file, unless it is known that nobody typed an empty list. */
    static Optional<Setting> meant(Setting blank, @Nullable Origin origin) {
        Optional<String> typed = typedInYaml(origin);
        if (typed.filter(text -> text.startsWith("[")).isPresent()) {
            return Optional.of(blank.withValue(List.of()));
        }
        boolean leftOut = blank.fromEnvironment()
                || typed.filter(text -> !text.startsWith("\"") && !text.startsWith("'"))
                        .isPresent();
        return leftOut && blank.path().get(blank.path().size() - 1).equalsIgnoreCase("appenders")
                ? Optional.empty()
                : Optional.of(blank.withValue(""));
    }

    /** The rest of the line from the value on. */
    private static Optional<String> typedInYaml(@Nullable Origin origin) {
        if (!(origin instanceof TextResourceOrigin text)
                || text.getResource() == null
                || text.getLocation() == null
                || !String.valueOf(text.getResource().getFilename()).matches("(?i).*\\.ya?ml")) {
            return Optional.empty();
        }
        int column = text.getLocation().getColumn();
        try {
            return text.getResource()
                    .getContentAsString(UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .skip(text.getLocation().getLine())
                    .findFirst()
                    .filter(line -> column <= line.codePointCount(0, line.length()))
                    .map(line -> line.substring(line.offsetByCodePoints(0, column)));
        } catch (IOException gone) {
            return Optional.empty();
        }
    }
}
