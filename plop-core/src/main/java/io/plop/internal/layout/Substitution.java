package io.plop.internal.layout;

import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LateGuard;
import io.plop.internal.support.secret.Passwords;
import io.plop.internal.support.text.DeepStack;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToIntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/**
 * What {@link Matcher#replaceAll} does, for {@code %replace} and the masks of a JSON layout. As either may be there to
 * hide a secret, a text that the expression cannot get through is hidden whole.
 */
public final class Substitution {
    private final Pattern regex;
    private final String replacement;
    private final List<Piece> pieces = new ArrayList<>();

    /** The replacement's own text, and then a group. */
    private record Piece(String text, ToIntFunction<Matcher> start, ToIntFunction<Matcher> end) {
        Piece(String text) {
            this(text, match -> 0, match -> 0);
        }
    }

    /** Throws {@link IllegalArgumentException} if the replacement is malformed, or names a group that is not there. */
    public Substitution(Pattern regex, String replacement) {
        this.regex = regex;
        this.replacement = replacement;
        // The empty alternative matches, so that a mistake shows here and not in a log call.
        Matcher trial = Pattern.compile("|" + regex.pattern()).matcher("");
        try {
            String unused = trial.replaceFirst(replacement);
        } catch (IndexOutOfBoundsException noSuchGroup) {
            throw new IllegalArgumentException(noSuchGroup.getMessage(), noSuchGroup);
        }
        split(trial.groupCount());
    }

    private void split(int groups) {
        StringBuilder text = new StringBuilder();
        for (int at = 0; at < replacement.length(); ) {
            char c = replacement.charAt(at++);
            if (c != '$') {
                text.append(c == '\\' ? replacement.charAt(at++) : c);
                continue;
            }
            if (replacement.charAt(at) == '{') {
                String name = replacement.substring(at + 1, replacement.indexOf('}', at));
                pieces.add(new Piece(text.toString(), match -> match.start(name), match -> match.end(name)));
                at += name.length() + 2;
            } else {
                // A number takes as many digits as still name a group.
                int number = 0;
                while (digit(at) >= 0 && number * 10 + digit(at) <= groups) {
                    number = number * 10 + digit(at++);
                }
                int group = number;
                pieces.add(new Piece(text.toString(), match -> match.start(group), match -> match.end(group)));
            }
            text.setLength(0);
        }
        pieces.add(new Piece(text.toString()));
    }

    private int digit(int at) {
        return at < replacement.length() ? "0123456789".indexOf(replacement.charAt(at)) : -1;
    }

    public String apply(String text) {
        return DeepStack.run(() -> regex.matcher(text).replaceAll(replacement)).orElse(Passwords.HIDDEN);
    }

    /** Rewrites the buffer from {@code start} on. What it keeps of logged text keeps the marks of {@link LateGuard}. */
    public void rewrite(Buffer out, int start) {
        BitSet marked = new BitSet();
        String text = LateGuard.cut(out, start, marked);
        boolean guards = out.guardsLate();
        DeepStack.run(() -> replaced(text, marked, guards)).ifPresentOrElse(out::append, () -> {
            out.append(Passwords.HIDDEN);
            if (isOwnBreak(text, text.length() - 1, marked)) {
                out.newline();
            }
        });
    }

    private Buffer replaced(String text, BitSet marked, boolean guards) {
        Buffer out = new Buffer(text.length());
        Matcher match = regex.matcher(text);
        int copied = 0;
        while (match.find()) {
            copy(text, copied, match.start(), marked, out);
            // Logged text decides where a match is. So a new line feed is the pattern's own only in place of one that
            // was.
            boolean marksBreaks = guards && !isOwnBreak(text, lastBreak(text, match), marked);
            for (Piece piece : pieces) {
                for (int i = 0; i < piece.text.length(); i++) {
                    char c = piece.text.charAt(i);
                    LateGuard.append(c, marksBreaks && c == '\n', out);
                }
                copy(text, piece.start.applyAsInt(match), piece.end.applyAsInt(match), marked, out);
            }
            copied = match.end();
        }
        copy(text, copied, text.length(), marked, out);
        return out;
    }

    private static int lastBreak(String text, Matcher match) {
        for (int at = match.end() - 1; at >= match.start(); at--) {
            if (text.charAt(at) == '\n') {
                return at;
            }
        }
        return -1;
    }

    private static boolean isOwnBreak(String text, int at, BitSet marked) {
        return text.startsWith("\n", at) && !marked.get(at);
    }

    private static void copy(String text, int start, int end, BitSet marked, Buffer out) {
        if (marked.isEmpty() && start < end) {
            out.append(text, start, end);
            return;
        }
        for (int at = start; at < end; at++) {
            LateGuard.append(text.charAt(at), marked.get(at), out);
        }
    }
}
