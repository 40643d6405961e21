package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAnyOf;

/** Hides the password in {@code scheme://user:password@host}, in Oracle's {@code :thin:user/password@host}, and after {@code curl -u}. */
final class UrlPasswords {
    private static final String[] CURL_OPTIONS = {" -u ", " --user "};
    private static final int LONGEST_COMMAND = 256;
    private static final int LONGEST_PORT = 5;

    private UrlPasswords() {}

    static void addTo(Cues<Rule> cues) {
        // The second is how some JSON has it.
        for (String slashes : new String[] {"://", ":\\/\\/"}) {
            cues.add(
                    slashes,
                    (text, cue) -> text.hasExactly(slashes, cue) ? afterSlashes(text, cue + slashes.length()) : cue);
        }
        cues.add("curl", (text, cue) -> text.hasExactly("curl ", cue) ? ofCurl(text, cue) : cue);
        cues.add(
                "thin:",
                (text, cue) -> text.hasExactly(":thin:", cue - 1) ? ofOracle(text, cue + "thin:".length()) : cue);
    }

    /** It reads no further than the next URL, and so no byte twice. */
    private static int afterSlashes(ScannedText text, int user) {
        // A user's name may be a mail address.
        int colon = user;
        while (isInUrl(text.at(colon)) && !isAnyOf(":/?#[", text.at(colon))) {
            colon++;
        }
        if (text.at(colon) != ':' || isPort(text, colon + 1) || startsUrl(text, colon)) {
            return user;
        }
        int end = Math.max(colon + 1, text.endOfValueAt(colon + 1));
        end = text.at(end) == '@' ? end : -1;
        // A password may have a slash or an @ of its own. The host, which follows the last one, has neither.
        for (int at = Math.max(end, colon + 1); isInUrl(text.at(at)) && !startsUrl(text, at); at++) {
            if (text.at(at) == '@') {
                end = at;
            } else if (end >= 0 && isAnyOf("/?#,;&", text.at(at))) {
                break;
            }
        }
        return end < 0 ? user : hide(text, colon + 1, end);
    }

    private static boolean startsUrl(ScannedText text, int at) {
        return text.hasExactly("://", at) || text.hasExactly(":\\/\\/", at);
    }

    private static int ofOracle(ScannedText text, int user) {
        int slash = text.skip(c -> isInUrl(c) && !isAnyOf("/@:", c), user, text.end());
        int end = -1;
        for (int at = slash; text.at(slash) == '/' && text.at(at) > ' ' && !text.hasExactly(":thin:", at); at++) {
            if (text.at(at) == '@') {
                end = at;
            } else if (end >= 0 && isAnyOf("/:(,;", text.at(at))) {
                break;
            }
        }
        return end < 0 ? user : hide(text, slash + 1, end);
    }

    /** The scan goes on at the command, as its other options may have secrets too. */
    private static int ofCurl(ScannedText text, int command) {
        for (String option : CURL_OPTIONS) {
            int at = text.indexOf(option, command, command + LONGEST_COMMAND);
            int start = at + option.length();
            int end = at < 0 ? start : text.skip(c -> c > ' ', start, start + LONGEST_COMMAND);
            int colon = text.indexOf(":", start, end);
            if (colon >= 0) {
                hide(text, colon + 1, text.skipBack(Ascii::isQuote, end, colon + 1));
            }
        }
        return command;
    }

    private static int hide(ScannedText text, int start, int end) {
        return end - start <= Secrecy.JUDGED && Shapes.isStandIn(text, start, end) ? end : text.hide(start, end);
    }

    private static boolean isPort(ScannedText text, int start) {
        int end = text.skip(Ascii::isDigit, start, start + LONGEST_PORT);
        return end > start && isAnyOf("/?#,;&)]'\\", text.at(end));
    }

    private static boolean isInUrl(int c) {
        return c > ' ' && c != '"' && c != '<' && c != '>';
    }
}
