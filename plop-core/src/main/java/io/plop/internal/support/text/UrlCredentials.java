package io.plop.internal.support.text;

import java.util.BitSet;

/** Finds the password in {@code scheme://user:password@host} and in Oracle's {@code :thin:user/password@host}, in one pass. */
public final class UrlCredentials {
    private static final String ORACLE = ":thin:";

    private UrlCredentials() {}

    /** Sets the bit of each character of a password, and leaves a port, or an address in a URL's path, alone. */
    public static void mark(CharSequence text, BitSet secret) {
        mark(text.toString(), false, secret);
    }

    /** For a value of the configuration, where all up to the last {@code @} may be a password that was not encoded. */
    static void markWidely(String text, BitSet secret) {
        mark(text, true, secret);
    }

    private static void mark(String text, boolean widely, BitSet secret) {
        int at = 0;
        while (at < text.length()) {
            char next = text.charAt(at);
            if (next == '/' && text.startsWith("//", at)) {
                at = markAfter(text, at + 2, ':', widely, secret);
            } else if (next == '/' && text.startsWith("/\\/", at)) {
                // As some JSON has it.
                at = markAfter(text, at + 3, ':', widely, secret);
            } else if (next == ':' && text.startsWith(ORACLE, at)) {
                at = markAfter(text, at + ORACLE.length(), '/', widely, secret);
            } else {
                at++;
            }
        }
    }

    /** Returns where the search goes on. */
    private static int markAfter(String text, int user, char separator, boolean widely, BitSet secret) {
        int at = user;
        // A user's name may be a mail address, but for Oracle an @ starts the host.
        String endsUser = separator == ':' ? ":/?#[" : "/@:";
        while (isInUrl(text, at, widely) && endsUser.indexOf(text.charAt(at)) < 0) {
            at++;
        }
        if (at == text.length()
                || text.charAt(at) != separator
                || (!widely && separator == ':' && isPort(text, at + 1))) {
            return at;
        }
        int start = ++at;
        int end = -1;
        // A password may have a slash or an @ of its own. The host, which follows the last one, has neither.
        for (; isInUrl(text, at, widely) && (widely || end < 0 || "/?#,;&".indexOf(text.charAt(at)) < 0); at++) {
            if (text.charAt(at) == '@') {
                end = at;
            } else if (!widely && text.startsWith("://", at)) {
                break;
            }
        }
        secret.set(start, Math.max(start, end));
        return at;
    }

    private static boolean isPort(String text, int start) {
        int at = start;
        while (at < text.length() && Character.isDigit(text.charAt(at))) {
            at++;
        }
        return at > start && at - start <= 5 && at < text.length() && "/?#,;&)'\\".indexOf(text.charAt(at)) >= 0;
    }

    private static boolean isInUrl(String text, int at, boolean widely) {
        return at < text.length()
                && !Character.isWhitespace(text.charAt(at))
                && (widely || "\"<>".indexOf(text.charAt(at)) < 0);
    }
}
