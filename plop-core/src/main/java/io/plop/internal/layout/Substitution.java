package io.plop.internal.layout;

import io.plop.internal.event.EventMasking;
import io.plop.internal.event.LogEvent;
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
 * hide a secret, a text that the expression cannot get through is hidden whole. The expression is
 * matched against the {@link UnmaskedText}.
 */
public final class Substitution {
    private final Pattern regex;
    private final List<Piece> pieces = new ArrayList<>();

    /** The replacement's own text, and then a group. */
    private record Piece(String text, ToIntFunction<Matcher> start, ToIntFunction<Matcher> end) {
        Piece(String text) {
            this(text, match -> 0, match -> 0);
        }
    }

    /** Copies a part of the matched text. */
    private interface Part {
        void append(int start, int end);
    }

    /** Throws {@link IllegalArgumentException} if the replacement is malformed, or names a group that is not there. */
    public Substitution(Pattern regex, String replacement) {
        this.regex = regex;
        // The empty alternative matches, so that a mistake shows here and not in a log call.
        Matcher trial = Pattern.compile("|" + regex.pattern()).matcher("");
        try {
            String unused = trial.replaceFirst(replacement);
        } catch (IndexOutOfBoundsException noSuchGroup) {
            throw new IllegalArgumentException(noSuchGroup.getMessage(), noSuchGroup);
        }
        split(replacement, trial.groupCount());
    }

    private void split(String replacement, int groups) {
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
                while (digit(replacement, at) >= 0 && number * 10 + digit(replacement, at) <= groups) {
                    number = number * 10 + digit(replacement, at++);
                }
                int group = number;
                pieces.add(new Piece(text.toString(), match -> match.start(group), match -> match.end(group)));
            }
            text.setLength(0);
        }
        pieces.add(new Piece(text.toString()));
    }

    private static int digit(String replacement, int at) {
        return at < replacement.length() ? "0123456789".indexOf(replacement.charAt(at)) : -1;
    }

    public String apply(String text, LogEvent event) {
        return DeepStack.run(() -> replaced(text, new BitSet(), false, event).toString())
                .orElse(Passwords.HIDDEN);
    }

    /** Rewrites the buffer from {@code start} on. What it keeps of logged text keeps the marks of {@link LateGuard}. */
    public void rewrite(LogEvent event, Buffer out, int start) {
        BitSet marked = new BitSet();
        String text = LateGuard.cut(out, start, marked);
        boolean guards = out.guardsLate();
        DeepStack.run(() -> replaced(text, marked, guards, event)).ifPresentOrElse(out::append, () -> {
            out.append(Passwords.HIDDEN);
            if (isOwnBreak(text, text.length() - 1, marked)) {
                out.newline();
            }
        });
    }

    private Buffer replaced(String text, BitSet marked, boolean guards, LogEvent event) {
        Buffer out = new Buffer(text.length());
        UnmaskedText unmasked = UnmaskedText.of(text, EventMasking.hiddenIn(event), regex);
        Part copy = (start, end) -> {
            if (start < end) {
                copy(text, unmasked.inMasked(start, false), unmasked.inMasked(end, true), marked, out);
            }
        };
        Matcher match = regex.matcher(unmasked.text());
        int copied = 0;
        while (match.find()) {
            if (unmasked.isInsideSecret(match)) {
                continue;
            }
            copy.append(copied, match.start());
            int lastBreak =
                    lastBreak(text, unmasked.inMasked(match.start(), false), unmasked.inMasked(match.end(), true));
            // Logged text decides where a match is, so a new line feed is the pattern's own only if the old one was.
            boolean marksBreaks = guards && !isOwnBreak(text, lastBreak, marked);
            for (Piece piece : pieces) {
                for (int i = 0; i < piece.text.length(); i++) {
                    char c = piece.text.charAt(i);
                    LateGuard.append(c, marksBreaks && c == '\n', out);
                }
                copy.append(piece.start.applyAsInt(match), piece.end.applyAsInt(match));
            }
            copied = match.end();
        }
        copy.append(copied, unmasked.text().length());
        return out;
    }

    private static int lastBreak(String text, int start, int end) {
        for (int at = end - 1; at >= start; at--) {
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
        if (marked.isEmpty()) {
            out.append(text, start, end);
            return;
        }
        for (int at = start; at < end; at++) {
            LateGuard.append(text.charAt(at), marked.get(at), out);
        }
    }
}
