package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAnyOf;
import static io.plop.internal.support.secret.Ascii.isQuote;

/** Hides the value behind a secret's name, in a sentence, a header, a query, a connection string, JSON or XML. */
record NamedValue(SecretName name) implements Rule {
    private static final int LONGEST_GAP = 64;
    private static final int MOST_ESCAPES = 15;
    private static final String FULL_WIDTH_COLON = "\u00ef\u00bc\u009a";

    /** What stands before and after a value in a query or in JSON that is inside a URL, in JSON inside XML, and in a multipart form. */
    private static final String[][] ENCODED = {
        {"%3d", "%26"}, {"%22%3a%22", "%22"}, {"&quot;:&quot;", "&quot;"}, {"\"\r\n\r\n", "\r"}
    };

    /** These words only introduce the secret. */
    private static final String[] SCHEMES = Shapes.words("bearer basic token negotiate ntlm dpop apikey");

    /** And these introduce a list of pairs. */
    private static final String[] SIGNING_SCHEMES = Shapes.words("digest oauth signature hawk aws4-hmac-sha256");

    /** How the text leads from the name to what may be its value. */
    enum Link {
        /** As in {@code name=value} and in JSON, which leaves no doubt. */
        ASSIGNMENT,
        /** As in {@code name: value}, and in many a sentence. */
        COLON,
        SPACE
    }

    @Override
    public int apply(ScannedText text, int cue) {
        int keyEnd = name.endOfKey(text, cue);
        Secrecy secrecy = keyEnd < 0 ? Secrecy.NONE : name.secrecyAt(text, cue);
        if (secrecy == Secrecy.NONE) {
            return cue;
        }
        int after = afterKey(text, keyEnd);
        int element = XmlValues.startOfContent(text, cue, keyEnd, after);
        if (element >= 0) {
            int judged = XmlValues.endOfContent(text, element, element + Secrecy.JUDGED);
            return isAssignedSecret(text, secrecy, element, judged)
                    ? text.hide(element, XmlValues.endOfContent(text, element, text.end()))
                    : cue;
        }
        if (secrecy.compareTo(Secrecy.TOKEN) >= 0) {
            int echo = EchoedValues.hide(text, cue, keyEnd, after);
            if (echo >= 0) {
                return echo;
            }
        }
        int named = afterWordValue(text, after);
        if (named >= 0) {
            return value(text, cue, secrecy, Link.ASSIGNMENT, skipSpace(text, named, true));
        }
        return afterSign(text, cue, secrecy, keyEnd, after);
    }

    /** Skips what closes a key: its quote, which may be escaped, a bracket or an index. */
    private static int afterKey(ScannedText text, int keyEnd) {
        int index = text.skip(Ascii::isDigit, keyEnd + 1, keyEnd + 4);
        int at = text.at(keyEnd) == '[' && text.at(index) == ']' ? index + 1 : keyEnd;
        int quote = text.skip(c -> c == '\\', at, at + MOST_ESCAPES);
        at = isQuote(text.at(quote)) && !Ascii.isLetter(text.at(quote + 1)) ? quote + 1 : at;
        return text.at(at) == ']' ? at + 1 : at;
    }

    /** Where the name is itself a value, as in {@code name="password" value="…"}, the place after the second sign; or -1. */
    private static int afterWordValue(ScannedText text, int after) {
        int word = text.skip(c -> c <= ' ' || c == ',' || c == '\\' || isQuote(c), after, after + LONGEST_GAP);
        if (word == after || !text.has("value", word)) {
            return -1;
        }
        int sign = skipSpace(text, afterKey(text, word + "value".length()), false);
        return text.at(sign) == '=' || text.at(sign) == ':' ? sign + 1 : -1;
    }

    private int afterSign(ScannedText text, int cue, Secrecy secrecy, int keyEnd, int after) {
        boolean json = text.at(after - 1) == '"' && after > keyEnd;
        int sign = skipSpace(text, after, json);
        if (text.hasExactly("== ", sign) || text.hasExactly("::", sign) || text.hasExactly("://", sign)) {
            return cue;
        }
        for (String[] form : ENCODED) {
            if (text.has(form[0], keyEnd)) {
                return hideEncoded(text, secrecy, keyEnd + form[0].length(), form[1]);
            }
        }
        if (text.at(sign) == '=') {
            int next = text.hasExactly("=> ", sign) ? sign + 2 : sign + 1;
            int start = skipSpace(text, next, json);
            // In "password= user=ann" the value is empty, and in "password = :password" it is a parameter of SQL.
            boolean none = start > next && (sign == after ? Shapes.startsPair(text, start) : text.at(start) == ':');
            return none && !text.hasValueAt(start) ? cue : value(text, cue, secrecy, Link.ASSIGNMENT, start);
        }
        if (secrecy.compareTo(Secrecy.VAGUE) < 0) {
            return cue;
        }
        // As a list prints a command's arguments.
        if (text.hasExactly(", ", keyEnd) && text.hasExactly("--", SecretName.startOfKey(text, cue))) {
            return afterSpace(text, cue, secrecy, keyEnd + 2);
        }
        int colon = text.at(sign) == ':'
                ? 1
                : text.hasExactly("->", sign) ? 2 : text.hasExactly(FULL_WIDTH_COLON, sign) ? 3 : 0;
        if (colon > 0) {
            int start = skipSpace(text, sign + colon, json);
            boolean endsUrl = json && Prose.endsQuotedUrl(text, cue);
            if (endsUrl && Shapes.startsJson(text, start + 1)) {
                // The body has names of its own.
                return cue;
            }
            boolean sure = json && !endsUrl && (start == sign + 1 || !Ascii.isLetter(text.at(start)));
            return value(text, cue, secrecy, sure ? Link.ASSIGNMENT : Link.COLON, start);
        }
        return sign == after || after > keyEnd || secrecy.compareTo(Secrecy.COUNTED) < 0
                ? cue
                : afterSpace(text, cue, secrecy, sign);
    }

    private int afterSpace(ScannedText text, int cue, Secrecy secrecy, int next) {
        int key = SecretName.startOfKey(text, cue);
        if (text.hasExactly("--", key) && text.at(next) != '-' && secrecy != Secrecy.COUNTED) {
            return value(text, cue, secrecy, Link.COLON, next);
        }
        if (text.at(key - 1) == '/') {
            return cue;
        }
        int late = Math.max(
                Prose.afterOwner(text, next), secrecy == Secrecy.CODE ? Prose.afterRecipient(text, key, next) : -1);
        if (late >= 0) {
            int end = ValueEnds.ofWord(text, late, Math.min(text.end(), late + Secrecy.JUDGED));
            boolean sure = text.hasValueAt(late)
                    && (text.has(" is ", late - 4)
                            || ((secrecy == Secrecy.CODE || secrecy == Secrecy.PASSWORD)
                                    && Prose.followsLoggedOwner(text, key, late)));
            return sure || Prose.isTelling(text, secrecy, late, end)
                    ? value(text, cue, secrecy, Link.COLON, late)
                    : cue;
        }
        return value(text, cue, secrecy, Link.SPACE, Prose.afterVerb(text, key, next));
    }

    private static int skipSpace(ScannedText text, int from, boolean json) {
        int at = from;
        while (at < from + LONGEST_GAP && !text.hasValueAt(at)) {
            int next = text.at(at);
            if (next == ' ' || next == '\t' || (json && (next == '\n' || next == '\r'))) {
                at++;
            } else if (json && next == '\\' && isAnyOf("nrt", text.at(at + 1))) {
                at += 2;
            } else {
                break;
            }
        }
        return at;
    }

    private static int hideEncoded(ScannedText text, Secrecy secrecy, int start, String closing) {
        boolean inUrl = closing.startsWith("%");
        int end = start;
        while (text.at(end) >= ' ' && !(inUrl && isAnyOf(" &\"'<>", text.at(end))) && !text.has(closing, end)) {
            end++;
        }
        return isAssignedSecret(text, secrecy, start, Math.min(end, start + Secrecy.JUDGED))
                ? text.hide(start, end)
                : end;
    }

    private static boolean isAssignedSecret(ScannedText text, Secrecy secrecy, int start, int end) {
        return !Shapes.isStandIn(text, start, end) && secrecy.hides(text, start, end);
    }

    private int value(ScannedText text, int cue, Secrecy secrecy, Link link, int from) {
        int first = text.skip(c -> c == '\\', from, from + MOST_ESCAPES);
        // A logged value is the secret as a whole, whatever is in it.
        int logged = text.hasValueAt(from) || !isAnyOf("\"'`[(<", text.at(first)) ? from : first + 1;
        int loggedEnd = text.endOfValueAt(logged);
        if (loggedEnd > logged) {
            boolean secret = isSecret(text, cue, secrecy, link, logged, loggedEnd, true);
            return secret ? text.hide(logged, loggedEnd) : cue;
        }
        if (isQuote(text.at(first)) && Shapes.startsJson(text, first + 1)) {
            // Spring puts a body in quotes without escaping those inside it.
            return plain(text, cue, secrecy, link, first + 1);
        }
        if (isQuote(text.at(first))) {
            return endsEmptyValue(text, first) ? cue : quoted(text, cue, secrecy, link, first + 1, first - from);
        }
        if (text.hasExactly(Tokens.PEM, from)) {
            return text.hide(from, Tokens.endOfPem(text, from));
        }
        if (link == Link.SPACE && text.at(from) == '[') {
            int end = text.skip(c -> c > ' ' && c != ']', from + 1, from + Secrecy.JUDGED);
            return text.at(end) == ']' && isSecret(text, cue, secrecy, link, from + 1, end, false)
                    ? text.hide(from + 1, end)
                    : cue;
        }
        return plain(text, cue, secrecy, link, from);
    }

    /** As the second quote does in {@code "/login?token=", next}. */
    private static boolean endsEmptyValue(ScannedText text, int quote) {
        return text.at(quote - 1) == '='
                && (text.hasExactly(",\"", quote + 1)
                        || text.hasExactly(", \"", quote + 1)
                        || text.at(quote + 1) < ' '
                        || (isAnyOf("}>", text.at(quote + 1)) && !Ascii.isAlphanumeric(text.at(quote + 2))));
    }

    private int quoted(ScannedText text, int cue, Secrecy secrecy, Link link, int start, int escapes) {
        int judged = ValueEnds.ofQuoted(text, start, escapes, Math.min(text.end(), start + Secrecy.JUDGED));
        if (!isSecret(text, cue, secrecy, link, start, judged, true)) {
            return cue;
        }
        int quote = Math.max(start, ValueEnds.ofQuoted(text, start, escapes, text.end()));
        // A quote before a colon is that of JSON in a cookie.
        boolean goesOn = name.is("cookie") && text.at(quote + 1) == ':';
        int end = text.hide(start, goesOn ? ValueEnds.ofCookies(text, quote, true) : quote);
        // Spring prints a header's values as name:"a", "b".
        while (link == Link.COLON && text.at(start - 2) == ':' && text.hasExactly("\", \"", end)) {
            end = text.hide(end + 4, ValueEnds.ofQuoted(text, end + 4, 0, text.end()));
        }
        return end;
    }

    private int plain(ScannedText text, int cue, Secrecy secrecy, Link link, int start) {
        int limit = Math.min(text.end(), start + Secrecy.JUDGED);
        int key = SecretName.startOfKey(text, cue);
        boolean inQuery = link == Link.ASSIGNMENT && (text.at(key - 1) == '?' || text.at(key - 1) == '&');
        int word = ValueEnds.ofWord(text, start, inQuery ? text.skip(c -> c != '&', start, limit) : limit);
        if (link != Link.SPACE
                && text.at(word) == ' '
                && text.isAnyOf(SIGNING_SCHEMES, start, word)
                && Shapes.startsPair(text, word + 1)) {
            return text.hide(start, ValueEnds.ofPairs(text, ValueEnds.ofPair(text, word + 1)));
        }
        if (link != Link.SPACE && text.at(word) == ' ' && isScheme(text, start, word)) {
            int end = Tokens.endOfCredentials(text, word + 1);
            return end > word + 1 ? text.hide(start, end) : cue;
        }
        boolean bracketed = text.at(start) == '[' || text.at(start) == '{';
        int judged = bracketed ? Math.max(word, ValueEnds.ofBracketed(text, start, limit)) : word;
        if (!isSecret(text, cue, secrecy, link, start, judged, false)) {
            return cue;
        }
        int end = bracketed ? ValueEnds.ofBracketed(text, start, text.end()) : start;
        end = inQuery && !bracketed && word < limit ? word : ValueEnds.ofWord(text, end, text.end());
        if (name.is("cookie")) {
            boolean isPair = text.indexOf("=", start, end) >= 0;
            end = ValueEnds.ofCookies(
                    text, isPair && !inQuery ? Math.max(end, ValueEnds.ofPair(text, start)) : end, isPair);
        } else if (text.has("jsessionid", key)) {
            // In a URL, its query follows.
            end = text.skip(c -> c != '?', start, end);
        } else if (link != Link.SPACE && !inQuery && !bracketed && text.at(key) != '-') {
            end = ValueEnds.ofPhrase(text, key, end);
        }
        return text.hide(start, end);
    }

    /** Any word may be a scheme of {@code Authorization}, so there it depends on what follows. */
    private boolean isScheme(ScannedText text, int start, int end) {
        int next = ValueEnds.ofWord(text, end + 1, Math.min(text.end(), end + Secrecy.JUDGED));
        return text.isAnyOf(SCHEMES, start, end)
                || (name.is("authorization")
                        && text.skip(Ascii::isInKey, start, end) == end
                        && !Shapes.startsPair(text, end + 1)
                        && Shapes.isRandom(text, end + 1, next)
                        && Tokens.endOfCredentials(text, end + 1) > end + 1);
    }

    /** @param delimited whether the value is known to end there, as one in quotes is */
    private boolean isSecret(
            ScannedText text, int cue, Secrecy secrecy, Link link, int start, int to, boolean delimited) {
        int end = Math.min(to, start + Secrecy.JUDGED);
        if (end <= start || !secrecy.hides(text, start, end)) {
            return false;
        }
        boolean literal = text.isConstant(start, end) || text.isAnyOf(Shapes.LITERALS, start, end);
        if (literal ? secrecy != Secrecy.GIVEN : Shapes.isStandIn(text, start, end)) {
            return false;
        }
        // The shell's working folder, and the outcome of a payment.
        if (secrecy != Secrecy.GIVEN
                && ((name.is("pwd") && text.at(start) == '/' && text.hasExactly("PWD", cue))
                        || (name.is("authorization")
                                && text.skip(c -> Ascii.isUpper(c) || c == '_', start, end) == end))) {
            return false;
        }
        return link == Link.ASSIGNMENT || Prose.isValue(text, name, cue, secrecy, link, start, end, delimited);
    }
}
