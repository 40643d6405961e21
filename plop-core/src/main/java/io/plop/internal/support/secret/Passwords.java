package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.text.Spelling;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Recognises the passwords in a configuration, where hiding too much costs little. */
public final class Passwords {
    public static final String HIDDEN = "******";

    /** A name counts anywhere in a key, and any header of a request may carry a secret. */
    private static final Pattern KEY = Pattern.compile("(?i)passw(or)?d|passphrase|pwd|secret|token|authorization"
            + "|credential|cookie|jsessionid|jaas|(api|access|private|keystore)[\\W_]?key|(^|[._])headers[._\\[]\\D");

    /** All up to the last {@code @} may be a password that was not encoded. */
    private static final Pattern URL = Pattern.compile("(//[^\\s:/?#\\[]*+:)\\S{0,1000}@");

    private Passwords() {}

    /** Whether a key of that name, or a slip for it, holds a secret. */
    public static boolean isSecretKey(String key) {
        return KEY.matcher(key).find()
                || Stream.of("password", "secret", "token", "api-key", "credentials")
                        .anyMatch(name -> Spelling.distance(key, name) <= 1);
    }

    /** The text without the passwords that URLs and connection strings carry. */
    public static String hideIn(String given) {
        ScannedText text = ScannedText.of(URL.matcher(given).replaceAll("$1" + HIDDEN + "@"));
        Scanner.USUAL.scan(text, 0, text.end());
        Spans secrets = text.secrets();
        secrets.merge();
        StringBuilder shown = new StringBuilder();
        int copied = 0;
        for (int i = 0; i < secrets.size(); i++) {
            shown.append(new String(text.bytes(), copied, secrets.start(i) - copied, UTF_8))
                    .append(HIDDEN);
            copied = secrets.end(i);
        }
        return shown.append(new String(text.bytes(), copied, text.end() - copied, UTF_8))
                .toString();
    }
}
