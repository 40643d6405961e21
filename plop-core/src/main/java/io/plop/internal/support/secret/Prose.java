package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAnyOf;

import io.plop.internal.support.secret.NamedValue.Link;

/** Tells {@code token: abc} from {@code Invalid token: signature does not match}. Where it may be either, the secret wins. */
final class Prose {
    private static final String[] STATES = Shapes.words("yes no ok not n/a set unset empty blank present absent missing"
            + " required optional provided configured enabled disabled valid invalid expired revoked malformed unknown"
            + " failed failure success denied granted allowed accepted rejected changed updated reset created deleted"
            + " timeout unauthorized forbidden error bearer approved declined pending default");

    /** After a clause with one of these, a colon leads to the reason. */
    private static final String[] FAILURES = Shapes.words(
            "fail error exception not cannot can't couldn't unable invalid bad wrong weak refus reject denied expired missing");

    /** What follows one of these is a label of its own, whatever the clause was about. */
    private static final String[] CONNECTIVES = Shapes.words("with using and");

    /** In "Reading secret: db-login", the value says which secret. */
    private static final String[] HANDLING = Shapes.words("read reading load loading loaded fetch fetching fetched find"
            + " found create creating created update updating updated delete deleting deleted rotate rotating rotated"
            + " remove removing removed mount mounting mounted watching skipping clearing");

    private static final String[] PARSING =
            Shapes.words("unexpected expected expecting illegal unknown stray standard");

    private static final String[] SETTING = Shapes.words("set setting change changing changed reset resetting");

    /** What may stand between a name and its value. */
    private static final String[] VERBS = {"is ", "is: ", "set to ", "changed to ", "reset to "};

    private static final int YEAR = 4;
    private static final int LONGEST_CLAUSE = 80;
    private static final int LONGEST_URL = 256;
    private static final int SHORTEST_PIN = 4;
    private static final int SHORTEST_NUMERIC_TOKEN = 6;
    private static final int SHORTEST_TOKEN = 8;

    private Prose() {}

    /** Whether what follows the name at {@code cue} is its value, and not more of a sentence. */
    static boolean isValue(
            ScannedText text,
            SecretName name,
            int cue,
            Secrecy secrecy,
            Link link,
            int start,
            int end,
            boolean delimited) {
        int word = text.skip(c -> c > ' ', start, end);
        int sign = text.skip(Ascii::isLetter, start, word);
        boolean isPair = text.at(sign) == '=' && Shapes.startsPair(text, start);
        if (name.is("cookie") && link == Link.COLON && Shapes.startsPair(text, start)) {
            return true;
        }
        // With no sign, an object is what the sentence is about, and its own secrets have been masked.
        if (isPair || text.hasExactly("://", sign) || (link == Link.SPACE && Shapes.isObject(text, start, word))) {
            return false;
        }
        if (isTelling(text, secrecy, start, word)) {
            return delimited
                    || link == Link.COLON
                    || (text.at(start) != '/' && !namesAnother(text, name, cue, link, start, end));
        }
        if ((link == Link.SPACE && !delimited) || secrecy.compareTo(Secrecy.COUNTED) <= 0) {
            return false;
        }
        boolean goesOn = delimited ? word < end : goesOn(text, word);
        if (text.isAnyOf(STATES, start, text.skipBack(c -> isAnyOf(".,!", c), word, start)) && !(delimited && goesOn)) {
            return secrecy == Secrecy.GIVEN && link == Link.COLON && !goesOn;
        }
        if ((name.is("token") && text.follows(PARSING, cue)) || namesAnother(text, name, cue, link, start, end)) {
            return false;
        }
        boolean failed = isAboutFailure(text, SecretName.startOfKey(text, cue));
        if (Shapes.isNumber(text, start, word) && secrecy != Secrecy.GIVEN) {
            return link == Link.COLON && !failed && !goesOn;
        }
        // In "Wrong password: swordfish for ann", what follows is the owner, and no more of a reason.
        boolean hasOwner = secrecy != Secrecy.TOKEN && (text.has(" for ", word) || text.has(" from ", word));
        return !goesOn || hasOwner || !(failed || (secrecy == Secrecy.TOKEN && isSentence(text, start, word)));
    }

    /** A scheme such as Bearer is a word too, but what follows it is none. */
    private static boolean isSentence(ScannedText text, int start, int word) {
        int next = text.skip(c -> c > ' ', word + 1, word + Secrecy.JUDGED);
        boolean scheme = text.has("bearer ", start) || text.has("basic ", start);
        return Shapes.isWord(text, start, word) && !scheme && !Shapes.isRandom(text, word + 1, next);
    }

    /** Whether the word looks so much like a secret that it is one even in the middle of a sentence. */
    static boolean isTelling(ScannedText text, Secrecy secrecy, int start, int end) {
        int length = text.skipBack(c -> c == '.', end, start) - start;
        if (text.skip(Ascii::isDigit, start, end) == start + length) {
            return length
                    >= (secrecy == Secrecy.CODE
                            ? SHORTEST_PIN - 1
                            : secrecy == Secrecy.TOKEN ? SHORTEST_NUMERIC_TOKEN : SHORTEST_PIN);
        }
        // A short one in capitals is an algorithm, such as SHA256.
        boolean hasSmall = text.skip(c -> !Ascii.isLower(c), start, end) < end;
        return Shapes.isRandom(text, start, end)
                && text.at(end - 1) != ':'
                && !(text.skip(Ascii::isDigit, start, end) == start + YEAR
                        && text.at(start + YEAR) == '-'
                        && text.at(start + YEAR + 3) == '-')
                && (length >= SHORTEST_TOKEN || (hasSmall && secrecy != Secrecy.TOKEN));
    }

    /** Whether more words follow, other than the next label. */
    private static boolean goesOn(ScannedText text, int word) {
        int next = text.skip(Ascii::isInKey, word + 1, word + Secrecy.JUDGED);
        boolean more =
                text.at(word) == ' ' && (next > word + 1 || text.at(next) >= 0x80 || Ascii.isQuote(text.at(next)));
        return more && (text.at(word - 1) == ':' || !isAnyOf("=:", text.at(next)));
    }

    private static boolean namesAnother(ScannedText text, SecretName name, int cue, Link link, int start, int end) {
        boolean hasNames = name.is("secret") || name.is("cookie") || name.is("credential") || name.is("credentials");
        return hasNames
                && (text.follows(HANDLING, cue) || (link == Link.SPACE && cue == text.start()))
                && text.skip(c -> Ascii.isInKey(c) || c == '/', start, end) == end;
    }

    /** In {@code POST request for "https://shop/token": "…"}, the name is no key of JSON. */
    static boolean endsQuotedUrl(ScannedText text, int cue) {
        int url = text.skipBack(c -> c > ' ' && c != '"', cue, cue - LONGEST_URL);
        return (text.has("http://", url) || text.has("https://", url))
                && text.hasExactly(" \"", url - 2)
                && Ascii.isLetter(text.at(url - 3));
    }

    private static boolean isAboutFailure(ScannedText text, int key) {
        if (text.follows(CONNECTIVES, key)) {
            return false;
        }
        int clause = text.skipBack(c -> c >= ' ' && !isAnyOf(",;:=|[({", c), key, key - LONGEST_CLAUSE);
        for (int at = clause; at < key; at++) {
            for (int i = 0; i < FAILURES.length && text.startsWord(at); i++) {
                if (text.has(FAILURES[i], at)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Skips the verb in {@code password is abc} and {@code Setting password to abc}. */
    static int afterVerb(ScannedText text, int key, int from) {
        for (String verb : VERBS) {
            if (text.has(verb, from)) {
                return from + verb.length();
            }
        }
        return text.has("to ", from) && text.follows(SETTING, key) ? from + "to ".length() : from;
    }

    /** In {@code Sending OTP to {}: {}}, the place of the last value; else -1. */
    static int afterRecipient(ScannedText text, int key, int from) {
        int end = text.endOfValueAt(from + "to ".length());
        boolean isSent = text.has("to ", from) && !text.follows(SETTING, key);
        return isSent && end > from + "to ".length() && text.hasExactly(": ", end) ? end + 2 : -1;
    }

    /** Whether a logged value and a colon stand before that place, as in {@code New password for {}: {}}. */
    static boolean followsLoggedOwner(ScannedText text, int key, int value) {
        int owner = text.skipBack(c -> c > ' ', value - 2, key);
        return text.endOfValueAt(owner) == value - 2 && !isAboutFailure(text, key);
    }

    /** In {@code for user ann: abc} and {@code for ann is abc}, the place of the last word; else -1. */
    static int afterOwner(ScannedText text, int from) {
        if (!text.has("for ", from) && !text.has("of ", from)) {
            return -1;
        }
        int at = text.skip(c -> c > ' ', from, from + 4) + 1;
        for (int words = 1; words <= 3; words++) {
            boolean logged = text.hasValueAt(at);
            int end = text.skip(c -> c > ' ', at, at + LONGEST_CLAUSE);
            if (text.has(" is ", end)) {
                return end + 4;
            }
            if (text.at(end - 1) == ':') {
                // In "for user: ann1" and "for user id: 4711", the value is the owner.
                boolean isLabel = words == 1 || text.has("id:", end - 3) || text.has("name:", end - 5);
                return text.at(end) == ' ' && (logged || !isLabel) ? end + 1 : -1;
            }
            if (text.at(end) != ' ' || text.at(end - 1) == ',') {
                break;
            }
            at = end + 1;
        }
        return -1;
    }
}
