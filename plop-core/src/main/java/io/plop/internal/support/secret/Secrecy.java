package io.plop.internal.support.secret;

/** What a name says of its value, from the least to the most. */
public enum Secrecy {
    NONE,
    /** The name has a word such as "card", so the value is secret if it is a card's number. */
    CARD,
    /** It is a secret only in a URL's query, and if it is long, as {@code code} is. */
    PARAMETER,
    /** It often means something else, as {@code auth} does, so the value must look random. */
    VAGUE,
    /** It may mean something else, as {@code pass} does, so the value must be long enough for a password. */
    ABBREVIATED,
    /** Any value is secret but a number, which counts or measures, as in {@code maxTokens}. */
    COUNTED,
    /** What a machine has made, and so is hardly ever a word of a sentence. */
    TOKEN,
    /** What is secret although it has only a few digits. */
    CODE,
    PASSWORD,
    /** The user has named it, so even a boolean or an enum is secret. */
    GIVEN;

    private static final int SHORTEST_PARAMETER = 16;
    private static final int SHORTEST_VAGUE = 8;
    private static final int SHORTEST_PASSWORD = 6;
    private static final int SHORTEST_CODE = 3;

    /** No shape needs more of a value than this. */
    static final int JUDGED = 128;

    /** Whether it is a secret under such a name, where it is known to be the name's whole value. */
    public boolean hides(String value) {
        if (this == NONE || this == GIVEN) {
            return this == GIVEN;
        }
        ScannedText text = ScannedText.of(value.length() > JUDGED ? value.substring(0, JUDGED) : value);
        if (this == CARD) {
            return CardNumbers.isWhole(text);
        }
        return !text.isAnyOf(Shapes.LITERALS, 0, text.end()) && hides(text, 0, text.end());
    }

    boolean hides(ScannedText text, int start, int end) {
        return switch (this) {
            case NONE, CARD -> false;
            case PARAMETER -> end - start >= SHORTEST_PARAMETER && Shapes.isRandom(text, start, end);
            case VAGUE -> end - start >= SHORTEST_VAGUE && Shapes.isRandom(text, start, end);
            case ABBREVIATED -> end - start >= SHORTEST_PASSWORD;
            case COUNTED -> !Shapes.isNumber(text, start, end);
            case TOKEN ->
                !Shapes.isFraction(text, start, end)
                        && !Shapes.isSymbol(text, start, end)
                        && !Shapes.isComplaint(text, start, end);
            case CODE -> end - start >= SHORTEST_CODE && !Shapes.isComplaint(text, start, end);
            case PASSWORD -> !Shapes.isComplaint(text, start, end) && !Shapes.isLocation(text, start, end);
            case GIVEN -> true;
        };
    }
}
