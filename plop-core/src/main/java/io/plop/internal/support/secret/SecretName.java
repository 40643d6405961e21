package io.plop.internal.support.secret;

import static io.plop.internal.support.secret.Ascii.isAlphanumeric;
import static io.plop.internal.support.secret.Ascii.isDigit;
import static io.plop.internal.support.secret.Ascii.isJoiner;
import static io.plop.internal.support.secret.Ascii.isLower;

/**
 * A name that makes a key secret if the key's last words spell it, in any case and with any separators.
 *
 * @param letters its bytes without separators, each as a {@code char}. One with capitals matches only in capitals
 */
record SecretName(String letters, Secrecy secrecy) {
    /** These may follow a name, as the key still holds the secret. */
    private static final String[] FORMS =
            Shapes.words("confirmation confirm repeated repeat again old new value data list"
                    + " header string str plaintext plain text raw bytes hash encrypted encoded base64 hex pem");

    /** These count even where they are glued to the word before, as in {@code PGPASSWORD}. */
    private static final String[] UNMISTAKABLE =
            Shapes.words("password passwd passphrase pwd secret token apikey sessionid");

    /** Such a token gives no access. It is a place in a list, a lock's number, or a word of a language model's. */
    private static final String[] CURSORS =
            Shapes.words("page paging pagination next continuation continue cursor scroll"
                    + " skip delta sync resume cancellation fencing idempotency stop eos bos");

    private static final String[] MEASURES = Shapes.words("first last per max min total num count avg average");

    /** Spring Security prints this password so that the developer can log in. */
    private static final String[] GENERATED = {"generated security"};

    private static final int MOST_FORMS = 4;
    private static final int LONGEST_KEY = 64;

    <T> void addTo(Cues<T> cues, T meaning) {
        cues.add(letters, meaning);
        // The usual names have no separator among their first letters.
        for (int at = 1; secrecy == Secrecy.GIVEN && at < Math.min(letters.length(), Cues.LENGTH); at++) {
            cues.add(letters.substring(0, at) + '-' + letters.substring(at), meaning);
            cues.add(letters.substring(0, at) + '_' + letters.substring(at), meaning);
        }
    }

    boolean is(String name) {
        return letters.equals(name);
    }

    /** Where the key ends whose name starts there; -1 if the name is not there, or the key goes on to mean something else. */
    int endOfKey(ScannedText text, int start) {
        int end = endOfName(text, start);
        if (end < 0 || !(text.startsWord(start) || text.isAnyOf(UNMISTAKABLE, start, end))) {
            return -1;
        }
        for (int forms = 0, before = -1; forms < MOST_FORMS && end > before; forms++) {
            before = end;
            end = skipForm(text, end);
        }
        boolean goesOn = isAlphanumeric(text.at(end)) || (isJoiner(text.at(end)) && isAlphanumeric(text.at(end + 1)));
        return goesOn ? -1 : end;
    }

    private int endOfName(ScannedText text, int start) {
        int at = start;
        for (int i = 0; i < letters.length(); i++) {
            int most = i == 0 ? at : at + 2;
            for (int next = text.at(at); next != letters.charAt(i) && Ascii.lower(next) != letters.charAt(i); ) {
                if (at == most || !(isJoiner(next) || next == ' ')) {
                    return -1;
                }
                next = text.at(++at);
            }
            at++;
        }
        return at;
    }

    /** Skips a word of {@link #FORMS}, a digit, or the s of a plural. */
    private static int skipForm(ScannedText text, int from) {
        int first = text.at(from);
        int at = isJoiner(first) || first == ' ' ? from + 1 : from;
        for (int i = 0; Ascii.isLetter(text.at(at)) && i < FORMS.length; i++) {
            if (text.has(FORMS[i], at) && !isLower(text.at(at + FORMS[i].length()))) {
                return at + FORMS[i].length();
            }
        }
        return first != ' ' && isDigit(text.at(at)) ? at + 1 : Ascii.lower(first) == 's' ? from + 1 : from;
    }

    /** What the name means among the other words of its key, or of its sentence. */
    Secrecy secrecyAt(ScannedText text, int start) {
        if (secrecy == Secrecy.GIVEN) {
            return secrecy;
        }
        if ((is("token") && text.follows(CURSORS, start)) || text.follows(GENERATED, start)) {
            return Secrecy.NONE;
        }
        int before = text.at(startOfKey(text, start) - 1);
        if (secrecy == Secrecy.PARAMETER) {
            return (before == '?' || before == '&') && !Ascii.isInKey(text.at(start - 1)) ? secrecy : Secrecy.NONE;
        }
        int end = endOfName(text, start);
        boolean isPlural = Ascii.lower(text.at(end)) == 's' && skipForm(text, end) == end + 1;
        boolean counts = isPlural
                || before == '/'
                || (secrecy == Secrecy.TOKEN && text.at(start - 1) != ' ' && text.follows(MEASURES, start));
        return counts && secrecy.compareTo(Secrecy.COUNTED) > 0 ? Secrecy.COUNTED : secrecy;
    }

    static int startOfKey(ScannedText text, int name) {
        return text.skipBack(Ascii::isInKey, name, name - LONGEST_KEY);
    }
}
