package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

/** Finds the secrets in a text in one pass, for all of its rules at once. A text without any costs no allocation. */
public final class Scanner {
    public static final Scanner USUAL = new Scanner(SecretNames.USUAL, EnumSet.allOf(Preset.class));

    private final Cues<Rule> cues = new Cues<>();
    private final boolean findsCards;

    public Scanner(SecretNames names, Set<Preset> presets) {
        this.findsCards = presets.contains(Preset.CARD_NUMBER);

        for (Preset preset : presets) {
            switch (preset) {
                case KEY_VALUE -> names.all().forEach(name -> name.addTo(cues, new NamedValue(name)));
                case URL_CREDENTIALS -> UrlPasswords.addTo(cues);
                case BEARER_TOKEN -> Tokens.addSchemes(cues);
                case JWT -> Tokens.addJwt(cues);
                case PRIVATE_KEY -> Tokens.addPrivateKey(cues);
                case PROVIDER_TOKEN -> Tokens.addProviders(cues);
                case CARD_NUMBER -> CardNumbers.addTo(cues);
            }
        }
    }

    /** One that hides whatever stands behind these names. */
    public static Scanner ofNames(List<String> names) {
        return new Scanner(new SecretNames(false, names), EnumSet.of(Preset.KEY_VALUE));
    }

    /** Applies each rule whose cue starts in that part. A rule may read, and hide, beyond it. */
    public void scan(ScannedText text, int from, int to) {
        int at = cues.next(text.bytes(), from, to);
        while (at < to) {
            at = cues.next(text.bytes(), applyRules(text, at), to);
        }
    }

    private int applyRules(ScannedText text, int at) {
        int kinds = Cues.kindsAt(text, at);
        int next = at + 1;
        for (Cues.Cue<Rule> cue = cues.chainOf(kinds); cue != null; cue = cue.next()) {
            if (cue.kinds() == kinds) {
                next = Math.max(next, cue.meaning().apply(text, at));
            }
        }
        return next;
    }

    /** False if {@link #scan} is sure to find nothing, as in most texts. */
    public boolean mayFindIn(String text) {
        return cues.occurIn(text);
    }

    /** Where {@link #scan} has its first work to do; {@code to} if it has none. */
    public int firstCue(byte[] text, int from, int to) {
        return cues.next(text, from, to);
    }

    public boolean findsCards() {
        return findsCards;
    }

    /** Whether no secret starts in the template's own text, whatever fills its {@code {}}, so that only values need a scan. */
    public boolean isQuiet(String template) {
        byte[] bytes = new String(template.getBytes(UTF_8), ISO_8859_1)
                .replace("{}", String.valueOf((char) ScannedText.PLACEHOLDER))
                .getBytes(ISO_8859_1);
        ScannedText text = new ScannedText().over(bytes, 0, bytes.length);
        scan(text, 0, bytes.length);
        return !text.metPlaceholder() && text.secrets().size() == 0;
    }
}
