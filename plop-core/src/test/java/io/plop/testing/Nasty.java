package io.plop.testing;

import java.util.Random;
import java.util.stream.Collectors;

/** Seeded text that is hard on readers and escapers. */
public final class Nasty {
    private static final String[] LOGGED = {
        "a",
        " ",
        "\"",
        "'",
        "\\",
        "\n",
        "\r",
        "\t",
        "\0",
        "\033",
        "\177",
        "\u0085",
        "\u2028",
        "\uFFFF",
        "\uD83D",
        "\uDE00",
        "😀",
        "é",
        "<",
        ">",
        "&",
        "]]>",
        "]",
        ".",
        "_",
        "<script>"
    };

    private Nasty() {}

    public static String logged(Random random) {
        return of(random, 8, LOGGED);
    }

    public static String of(Random random, int mostPieces, String... pieces) {
        return random.ints(random.nextInt(mostPieces + 1), 0, pieces.length)
                .mapToObj(i -> pieces[i])
                .collect(Collectors.joining());
    }

    /** The text with a few stretches deleted, doubled or replaced. */
    public static String damaged(Random random, String text, String... pieces) {
        StringBuilder changed = new StringBuilder(text);
        for (int edits = 1 + random.nextInt(3); edits > 0 && !changed.isEmpty(); edits--) {
            int start = random.nextInt(changed.length());
            int end = Math.min(changed.length(), start + random.nextInt(random.nextInt(10) == 0 ? 400 : 8));
            changed.replace(
                    start,
                    end,
                    random.nextInt(4) == 0 ? changed.substring(start, end).repeat(2) : of(random, 2, pieces));
        }
        return changed.toString();
    }
}
