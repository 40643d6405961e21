package io.plop.spring.internal.settings;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.origin.Origin;
import org.springframework.boot.origin.TextResourceOrigin;

/** Spring gives an empty text both for YAML's {@code []} and for a key without a value. Only the file tells them apart. */
final class YamlOrigins {
    private YamlOrigins() {}

    static boolean isYaml(@Nullable Origin origin) {
        return origin instanceof TextResourceOrigin text
                && text.getResource() != null
                && String.valueOf(text.getResource().getFilename()).matches("(?i).*\\.ya?ml");
    }

    /** Whether the empty value from that origin begins with a bracket. */
    static boolean isEmptyList(@Nullable Origin origin) {
        if (!isYaml(origin) || !(origin instanceof TextResourceOrigin text) || text.getLocation() == null) {
            return false;
        }
        try {
            return Objects.requireNonNull(text.getResource())
                    .getContentAsString(UTF_8)
                    .replace("\uFEFF", "")
                    .lines()
                    .skip(text.getLocation().getLine())
                    .limit(1)
                    .flatMapToInt(String::codePoints)
                    .skip(text.getLocation().getColumn())
                    .limit(1)
                    .anyMatch(first -> first == '[');
        } catch (IOException gone) {
            return false;
        }
    }
}
