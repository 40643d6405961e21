package io.plop.internal.render.plan;

import org.jspecify.annotations.Nullable;

/**
 * Checks whether a text is the usual listing of some values, as the compiler prints a record and the JDK a collection.
 * An object of the application's is not asked for its text again, so anything may stand in its place.
 */
public final class ExpectedText {
    /** Without its closing bracket. */
    private final String text;

    /** What is expected since the last such object. */
    private final StringBuilder expected;

    /** Where the text goes on after what was expected before that object; 0 if there was none, and -1 if it is missing. */
    private int from;

    private String separator = "";

    public ExpectedText(String text, String opening, String closing) {
        this.text = text.endsWith(closing) ? text.substring(0, text.length() - closing.length()) : "";
        this.expected = new StringBuilder(text.length()).append(opening);
        this.from = this.text.startsWith(opening) ? 0 : -1;
    }

    /** False once no further values can make it match. */
    public boolean mayMatch() {
        return from >= 0 && from + expected.length() <= text.length();
    }

    public void add(String label, @Nullable Object value) {
        expected.append(separator).append(label);
        separator = ", ";
        if (value == null || value instanceof Enum<?> || ClassPlan.hasPlainText(value)) {
            expected.append(value);
        } else if (from >= 0) {
            int start = text.indexOf(expected.toString(), from);
            from = start < 0 || (from == 0 && start > 0) ? -1 : start + expected.length();
            expected.setLength(0);
        }
    }

    public boolean matches() {
        return mayMatch() && (from == 0 ? text.contentEquals(expected) : text.endsWith(expected.toString()));
    }
}
