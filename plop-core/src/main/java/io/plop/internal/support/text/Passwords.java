package io.plop.internal.support.text;

import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the passwords in a configuration. */
public final class Passwords {
    public static final String HIDDEN = "******";

    private static final Pattern AS_PARAMETER = Pattern.compile(
            "(?i)((?:password|passwd|pwd|secret|token)\\s*=\\s*)(\"[^\"]*\"|'[^']*'|\\{[^}]*}|[^&;\\s]+)");
    private static final Pattern BEFORE_HOST = Pattern.compile("(//[^/:@\\s]*:|:thin:[^/@\\s]*/)[^\\s]*@");

    private Passwords() {}

    /** Whether a key of that name, or a slip for it, holds a secret. */
    public static boolean isSecretKey(String key) {
        String name = Spelling.relaxed(key);
        return name.endsWith("keystorekey")
                || Stream.of("password", "secret", "token", "jaas")
                        .anyMatch(word ->
                                name.contains(word) || (word.length() > 4 && Spelling.distance(name, word) <= 1));
    }

    /** The text without the passwords that URLs and connection strings carry. */
    public static String hideIn(String text) {
        return BEFORE_HOST
                .matcher(AS_PARAMETER.matcher(text).replaceAll("$1" + HIDDEN))
                .replaceAll("$1" + HIDDEN + "@");
    }
}
