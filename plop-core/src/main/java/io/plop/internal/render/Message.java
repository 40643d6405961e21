package io.plop.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.render.mask.HiddenValue;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.Truncation;
import io.plop.internal.support.secret.ScannedText;
import io.plop.internal.support.secret.Scanner;
import io.plop.internal.support.secret.Spans;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A formatted message that knows which of its bytes came from logged values. */
public final class Message {
    private final Buffer text;
    private final ScannedText scanned = new ScannedText();
    private final Spans values = scanned.values();
    private final List<HiddenValue> hidden = new ArrayList<>(0);

    /** A bit for each of the first values that needs no scan: it is a number, or the walker has masked it. */
    private long checked;

    /** Whether no secret starts outside the values. */
    private boolean quiet;

    /** Whether what stands around the values is Plop's own, as in a listing of fields, and so needs no guard. */
    private boolean framed;

    public Message(int capacity) {
        text = new Buffer(capacity);
    }

    /** A message from its text and its {@link #guardedBounds()}. */
    public static Message of(byte[] text, int[] guardedBounds) {
        Message message = new Message(text.length);
        message.text.append(text);
        message.framed = true;
        for (int i = 0; i < guardedBounds.length; i += 2) {
            message.values.add(guardedBounds[i], guardedBounds[i + 1]);
        }
        return message;
    }

    /** Where each part starts and ends whose line breaks are guarded. */
    public int[] guardedBounds() {
        return framed
                ? IntStream.range(0, 2 * values.size()).map(values::bound).toArray()
                : new int[] {0, text.length()};
    }

    public Buffer text() {
        return text;
    }

    public List<HiddenValue> hidden() {
        return hidden;
    }

    void setQuiet() {
        quiet = true;
    }

    void setFramed() {
        quiet = true;
        framed = true;
    }

    /** Marks the text from {@code start} on as that logged value's. A string may be the name of the next value. */
    void markValue(int start, @Nullable Object value) {
        // A test for an interface that fails is slow, so the usual classes come first.
        if (value instanceof String || (!(value instanceof Number) && value instanceof CharSequence)) {
            values.add(start, text.length());
            return;
        }
        if (value == null || value instanceof Boolean || value instanceof Enum<?>) {
            scanned.constants().add(start, text.length());
        }
        markMasked(start);
    }

    /** The same for a value that has no secret left in it. */
    void markMasked(int start) {
        checked |= values.size() < Long.SIZE ? 1L << values.size() : 0;
        values.add(start, text.length());
    }

    /** Cuts it to that many bytes, if it is longer. */
    public void cutTo(int most) {
        if (text.length() > Math.max(most, Truncation.MARK.length())) {
            cutUnfinished(most);
        }
    }

    /** Marks it as cut. What follows the last whole value may be part of one, so it counts as one. */
    public void cutUnfinished(int most) {
        text.cutTo(most);
        int kept = values.size();
        while (kept > 0 && values.end(kept - 1) > text.length() - Truncation.MARK.length()) {
            kept--;
        }
        values.keepFirst(kept);
        values.add(kept == 0 ? 0 : values.end(kept - 1), text.length());
    }

    /**
     * Hides its secrets, which may span the template and the values. Returns what has become of each value that had
     * part in one, by its former text; null if there is no secret.
     *
     * @param whole whether to read also what needs no scan if the message is complete and was made under this masker
     */
    public @Nullable Map<String, String> mask(Masker masker, boolean whole) {
        Scanner scanner = masker.scanner();
        scanned.over(text.array(), 0, text.length());
        if (whole) {
            scanner.scan(scanned, 0, text.length());
        } else {
            scanUnchecked(scanner);
        }
        Spans secrets = scanned.secrets();
        boolean known = !masker.hasPatterns() || masker.addMatches(text, 0, secrets);
        return known && secrets.size() == 0 ? null : hide(masker, known);
    }

    private void scanUnchecked(Scanner scanner) {
        int from = 0;
        for (int i = 0; i < values.size(); i++) {
            boolean isChecked = i < Long.SIZE && (checked >>> i & 1) != 0;
            if (quiet != isChecked) {
                scanner.scan(scanned, quiet ? values.start(i) : from, quiet ? values.end(i) : values.start(i));
                from = values.end(i);
            }
        }
        if (!quiet) {
            scanner.scan(scanned, from, text.length());
        }
    }

    private Map<String, String> hide(Masker masker, boolean known) {
        Spans secrets = scanned.secrets();
        if (!known) {
            secrets.add(0, text.length());
        }
        String[] before =
                IntStream.range(0, values.size()).mapToObj(this::valueAt).toArray(String[]::new);
        masker.replace(secrets, text.limitTo(Integer.MAX_VALUE - 8), values, hidden);
        scanned.constants().clear();
        Map<String, String> changed = new HashMap<>();
        for (int i = 0; i < before.length; i++) {
            String after = valueAt(i);
            if (!after.equals(before[i])) {
                changed.put(before[i], after);
            }
        }
        if (!known) {
            values.clear();
            text.truncate(0);
            text.append(Masker.WITHHELD);
        }
        return changed;
    }

    private String valueAt(int index) {
        return new String(text.array(), values.start(index), values.end(index) - values.start(index), UTF_8);
    }

    /** All of it is guarded, since {@code log.error(e.getMessage(), e)} makes outside text a template. */
    public void write(LineBreaks lineBreaks, Buffer out) {
        int start = out.length();
        if (lineBreaks.leavesAlone(text)) {
            out.append(text);
        } else if (!framed || lineBreaks == LineBreaks.ESCAPE) {
            lineBreaks.guard(out.append(text), start);
        } else {
            int copied = 0;
            for (int i = 0; i < values.size(); i++) {
                // Two values may share a mask.
                int from = Math.max(copied, values.start(i));
                int valueStart = out.append(text.array(), copied, from).length();
                copied = values.end(i);
                lineBreaks.guard(out.append(text.array(), from, copied), valueStart);
            }
            out.append(text.array(), copied, text.length());
        }
    }

    public Message copy() {
        Message copy = new Message(text.length());
        copy.text.append(text);
        copy.values.addAll(values);
        copy.scanned.constants().addAll(scanned.constants());
        copy.hidden.addAll(hidden);
        copy.framed = framed;
        return copy;
    }

    public void reset() {
        text.reset();
        // It must not keep an array that the buffer has let go of.
        scanned.over(text.array(), 0, 0);
        values.clear();
        scanned.constants().clear();
        if (!hidden.isEmpty()) {
            hidden.clear();
        }
        checked = 0;
        quiet = false;
        framed = false;
    }
}
