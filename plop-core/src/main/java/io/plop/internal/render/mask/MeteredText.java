package io.plop.internal.render.mask;

/** Text that can be read only so often, which bounds the time that a regular expression spends on it. */
final class MeteredText implements CharSequence {
    private final String text;
    private long readsLeft;

    static final class Exhausted extends IllegalStateException {
        private static final long serialVersionUID = 1L;

        Exhausted() {
            super("a pattern backtracks too much");
        }
    }

    MeteredText(String text, long reads) {
        this.text = text;
        this.readsLeft = reads;
    }

    /** Enough reads for a search that takes linear time. */
    static long linear(String text) {
        return 200_000 + 50L * text.length();
    }

    @Override
    public char charAt(int index) {
        if (--readsLeft < 0) {
            throw new Exhausted();
        }
        return text.charAt(index);
    }

    @Override
    public int length() {
        return text.length();
    }

    @Override
    public CharSequence subSequence(int start, int end) {
        return text.subSequence(start, end);
    }

    @Override
    public String toString() {
        return text;
    }
}
