package io.plop.spring.internal.settings;

import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Recognises keys that Spring Boot reads otherwise than they are written, or not at all. */
final class MisreadKeys {
    /** The keys below which the user chooses names. */
    private static final Pattern NAMED =
            Pattern.compile("(?i)(logging\\.(?:level|group|structured\\.json\\.(?:add|rename)))\\.(.+)");

    /** What Boot's binder drops from a name that is not in brackets. */
    private static final Pattern DROPPED = Pattern.compile("[^A-Za-z0-9._-]");

    private static final Pattern MISPLACED = Pattern.compile("(?i)(?:logging|spring)\\.(plop\\..*)");

    private MisreadKeys() {}

    /** Says what to write for a key of Plop's that is indented under {@code logging} or {@code spring}. */
    static Optional<String> misplaced(String key) {
        Matcher misplaced = MISPLACED.matcher(key);
        return misplaced.matches() ? Optional.of("is misplaced: write " + misplaced.group(1)) : Optional.empty();
    }

    /** Says what Boot makes of a name that is not taken as it is written. */
    static Optional<String> misread(String key) {
        Matcher named = NAMED.matcher(key);
        if (!named.matches()) {
            return Optional.empty();
        }
        String name = named.group(2);
        // Without its star, com.acme.* is the logger that was meant.
        String bare = name.replaceAll("\\[.*]", "").replaceFirst("\\.\\*+$", "");
        if (name.contains("*")
                && named.group(1).equalsIgnoreCase("logging.level")
                && (bare.contains("*") || name.matches(".*\\*.*].*"))) {
            return Optional.of("has a *, which is no wildcard there; name the package, which stands for all below it");
        }
        Matcher dropped = DROPPED.matcher(bare);
        return dropped.find()
                ? Optional.of("is read by Spring Boot without its '" + dropped.group() + "'; write " + named.group(1)
                        + "[" + name + "], in YAML as \"[" + name + "]\"")
                : Optional.empty();
    }
}
