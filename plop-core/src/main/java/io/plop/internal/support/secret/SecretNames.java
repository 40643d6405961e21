package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The names of secrets, and what they say of a key such as a field's, a map's or the MDC's. */
public final class SecretNames {
    public static final SecretNames USUAL = new SecretNames(true, List.of());

    private static final int REMEMBERED = 256;
    private static final int LONGEST_REMEMBERED = 64;

    private final List<SecretName> names = new ArrayList<>();
    private final Cues<Object> cues = new Cues<>();

    /** The same few keys are asked about in every call. Threads may race for a slot. */
    private final @Nullable Known[] known = new Known[REMEMBERED];

    private record Known(String key, Secrecy secrecy) {}

    /** @param given the user's own names */
    public SecretNames(boolean usual, List<String> given) {
        if (usual) {
            add(
                    Secrecy.PASSWORD,
                    "password passwd passphrase passcode pwd jwt mnemonic seedphrase recoveryphrase"
                            + " securityanswer codeverifier clientassertion samlresponse amzsignature googsignature"
                            + " apikey accesskey secretkey privatekey signingkey encryptionkey masterkey accountkey"
                            + " sharedkey subscriptionkey licensekey sessionkey authkey appkey hmackey jwtkey aeskey");
            add(
                    Secrecy.CODE,
                    "cvv cvc otp totp pin otpcode pincode mfacode authcode authorizationcode securitycode"
                            + " verificationcode recoverycode backupcode cardnumber");
            add(Secrecy.TOKEN, "token secret authorization credential credentials cookie jsessionid phpsessid");
            add(Secrecy.COUNTED, "sessionid");
            add(Secrecy.ABBREVIATED, "pass");
            add(Secrecy.VAGUE, "auth SESSION");
            add(Secrecy.PARAMETER, "code sig signature");
        }
        given.forEach(this::addGiven);
        names.forEach(name -> name.addTo(cues, name));
        for (String word : CardNumbers.WORDS) {
            cues.add(word, word);
        }
    }

    private void add(Secrecy secrecy, String words) {
        for (String word : Shapes.words(words)) {
            names.add(new SecretName(word, secrecy));
        }
    }

    /** Only ASCII is compared in any case, so other letters come in each usual one. */
    private void addGiven(String name) {
        String lower = letters(name);
        String upper = lower.toUpperCase(Locale.ROOT);
        for (String form : new LinkedHashSet<>(List.of(lower, upper, upper.charAt(0) + lower.substring(1)))) {
            byte[] bytes = form.getBytes(UTF_8);
            for (int i = 0; i < bytes.length; i++) {
                bytes[i] = (byte) Ascii.lower(bytes[i]);
            }
            SecretName made = new SecretName(new String(bytes, ISO_8859_1), Secrecy.GIVEN);
            if (names.stream().noneMatch(other -> other.is(made.letters()) && other.secrecy() == Secrecy.GIVEN)) {
                names.add(made);
            }
        }
    }

    public static String letters(String name) {
        return name.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{Nd}]", "");
    }

    List<SecretName> all() {
        return names;
    }

    public Secrecy secrecyOf(String key) {
        if (key.length() > LONGEST_REMEMBERED) {
            return judge(key.substring(key.length() - LONGEST_REMEMBERED));
        }
        int slot = key.hashCode() & (REMEMBERED - 1);
        Known before = known[slot];
        if (before != null && before.key().equals(key)) {
            return before.secrecy();
        }
        boolean hasCue = cues.occurIn(key) || hasOddSeparator(key);
        Secrecy secrecy = hasCue ? judge(key) : Secrecy.NONE;
        // Keys that are made for each call would have the cores fight over a slot, so only costly ones take it over.
        if (before == null || hasCue) {
            known[slot] = new Known(key, secrecy);
        }
        return secrecy;
    }

    private static boolean hasOddSeparator(String key) {
        for (int i = 1; i < key.length(); i++) {
            if (isOddSeparator(key.charAt(i))) {
                return true;
            }
        }
        return false;
    }

    private static boolean isOddSeparator(int c) {
        return c >= 0 && c < 0x80 && !Ascii.isInKey(c) && c != ' ';
    }

    private Secrecy judge(String key) {
        ScannedText text = ScannedText.of(key);
        byte[] bytes = text.bytes();
        // A slash at the start stays, as it shows that the key is a path.
        for (int i = 1; i < bytes.length; i++) {
            bytes[i] = isOddSeparator(bytes[i]) ? (byte) '.' : bytes[i];
        }
        int end = text.skipBack(c -> Ascii.isJoiner(c) || c == ' ', bytes.length, 0);
        Secrecy most = Secrecy.NONE;
        for (int at = 0; at < end; at++) {
            int kinds = Cues.kindsAt(text, at);
            for (Cues.Cue<Object> cue = cues.chainOf(kinds); cue != null; cue = cue.next()) {
                Secrecy found = cue.kinds() == kinds ? secrecyAt(cue.meaning(), text, at, end) : Secrecy.NONE;
                most = found.compareTo(most) > 0 ? found : most;
            }
        }
        return most;
    }

    private static Secrecy secrecyAt(Object nameOrCardWord, ScannedText text, int at, int end) {
        if (nameOrCardWord instanceof SecretName name) {
            return name.endOfKey(text, at) == end ? name.secrecyAt(text, at) : Secrecy.NONE;
        }
        return CardNumbers.isWord((String) nameOrCardWord, text, at) ? Secrecy.CARD : Secrecy.NONE;
    }
}
