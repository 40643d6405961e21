package io.plop.internal.render;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.render.mask.Masker;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.LineBreaks;
import io.plop.internal.support.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;

/** A formatted message that knows which of its bytes came from logged values and which from the programmer. */
public final class Message {
    private static final int INITIAL_MARKS = 8;

    private final Buffer text;
    private int[] valueBounds = new int[INITIAL_MARKS];
    private int marks;

    public Message(int capacity) {
        text = new Buffer(capacity);
    }

    /** A message from its text and its {@link #valueBounds()}. */
    public static Message of(byte[] text, int[] valueBounds) {
        Message message = new Message(text.length);
        message.text.append(text);
        message.valueBounds = Arrays.copyOf(valueBounds, valueBounds.length + INITIAL_MARKS);
        message.marks = valueBounds.length;
        return message;
    }

    /** Where each logged value starts and ends. */
    public int[] valueBounds() {
        return Arrays.copyOf(valueBounds, marks);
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
        while (marks > 0 && valueBounds[marks - 1] > text.length() - Truncation.MARK.length()) {
            marks -= 2;
        }
        markValue(marks == 0 ? 0 : valueBounds[marks - 1]);
    }

    /** Applies the patterns to the whole text, as a secret may span the template and its values. Returns the values that had part in one. */
    public List<String> mask(Masker masker) {
        Map<Integer, Integer> ends = new HashMap<>();
        return replace(plain ->
                masker.find(plain, start -> (ends.isEmpty() ? addValueEnds(ends) : ends).getOrDefault(start, start)));
    }

    /** Where each value ends by where it starts, in characters. */
    private Map<Integer, Integer> addValueEnds(Map<Integer, Integer> ends) {
        int end = 0;
        for (int i = 0; i < marks; i += 2) {
            int from = i == 0 ? 0 : valueBounds[i - 1];
            int start = end + new String(text.array(), from, valueBounds[i] - from, UTF_8).length();
            end = start + valueAt(i).length();
            ends.put(start, end);
        }
        return ends;
    }

    /** Replaces what is found in the whole text. Returns the values that had part in it. */
    public List<String> replace(Function<String, List<Masker.Replacement>> finder) {
        String plain = text.toString();
        List<Masker.Replacement> found = finder.apply(plain);
        if (found.isEmpty()) {
            return List.of();
        }
        List<String> values = new ArrayList<>();
        for (int i = 0; i < marks; i += 2) {
            values.add(valueAt(i));
        }
        text.limitTo(Integer.MAX_VALUE - 8).truncate(0);
        int copied = 0;
        int shift = 0;
        int mark = 0;
        for (Masker.Replacement each : found) {
            int start = text.append(plain, copied, each.start()).length();
            int oldEnd =
                    start - shift + plain.substring(each.start(), each.end()).getBytes(UTF_8).length;
            text.append(each.mask());
            // A value that began or ended inside the secret now does so at its start.
            for (; mark < marks && valueBounds[mark] < oldEnd; mark++) {
                valueBounds[mark] = Math.min(valueBounds[mark] + shift, start);
            }
            shift = text.length() - oldEnd;
            copied = each.end();
        }
        text.append(plain, copied, plain.length());
        for (; mark < marks; mark++) {
            valueBounds[mark] = Math.min(valueBounds[mark] + shift, text.length());
        }
        return IntStream.range(0, values.size())
                .filter(i -> !values.get(i).equals(valueAt(2 * i)))
                .mapToObj(values::get)
                .toList();
    }

    private String valueAt(int mark) {
        return new String(text.array(), valueBounds[mark], valueBounds[mark + 1] - valueBounds[mark], UTF_8);
    }

    public Buffer text() {
        return text;
    }

    /** Marks the text from {@code start} on as a logged value. */
    void markValue(int start) {
        if (marks == valueBounds.length) {
            valueBounds = Arrays.copyOf(valueBounds, marks * 2);
        }
        valueBounds[marks++] = start;
        valueBounds[marks++] = text.length();
    }

    void appendValue(String value) {
        int start = text.length();
        text.append(value);
        markValue(start);
    }

    public void write(LineBreaks lineBreaks, Buffer out) {
        int start = out.length();
        if (lineBreaks.leavesAlone(text)) {
            out.append(text);
        } else if (lineBreaks == LineBreaks.ESCAPE) {
            lineBreaks.guard(out.append(text), start);
        } else {
            int copied = 0;
            for (int i = 0; i < marks; i += 2) {
                int valueStart =
                        out.append(text.array(), copied, valueBounds[i]).length();
                copied = valueBounds[i + 1];
                lineBreaks.guard(out.append(text.array(), valueBounds[i], copied), valueStart);
            }
            out.append(text.array(), copied, text.length());
        }
    }

    public Message copy() {
        Message copy = new Message(text.length());
        copy.text.append(text);
        copy.valueBounds = valueBounds.clone();
        copy.marks = marks;
        return copy;
    }

    public void reset() {
        text.reset();
        marks = 0;
        if (valueBounds.length > 1024) {
            valueBounds = new int[INITIAL_MARKS];
        }
    }
}
