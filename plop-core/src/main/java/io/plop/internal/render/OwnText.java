package io.plop.internal.render;

import io.plop.internal.render.mask.Holders;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.Shape;
import io.plop.internal.support.text.Buffer;
import java.lang.reflect.Field;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.Consumer;

/** Takes secrets out of the text that an object's {@code toString}, a renderer or an exception has made. */
final class OwnText {
    /** A shorter secret would be found all over a text. */
    private static final int SHORTEST_SECRET = 3;

    /** What is shorter counts only as a whole word, and is too short to stand for a whole object. */
    private static final int DISTINCTIVE = 8;

    private static final long MOST_COMPARISONS = 2_000_000_000L;

    private final String text;
    private final BitSet claimed = new BitSet();
    private final Map<Integer, Found> found = new TreeMap<>();

    private record Found(int end, Consumer<Buffer> replacement) {}

    private OwnText(String text) {
        this.text = text;
    }

    /** {@code asFields} prints an object that has secrets. All is sought in the original text, and replaced in one pass. */
    static void write(Object value, String text, Renderers renderers, BiConsumer<Object, Buffer> asFields, Buffer out) {
        List<Object> holders = Holders.in(value, text.length());
        if (holders.isEmpty()) {
            out.append(text);
            return;
        }
        if ((long) holders.size() * text.length() > MOST_COMPARISONS) {
            out.append(Masker.WITHHELD);
            return;
        }
        Comparator<String> longestFirst =
                Comparator.comparingInt(String::length).reversed().thenComparing(Comparator.naturalOrder());
        Map<String, Consumer<Buffer>> sought = new TreeMap<>(longestFirst);
        for (Object holder : holders) {
            String whole = holder == value ? "" : textOf(holder);
            if (whole.length() >= DISTINCTIVE) {
                sought.putIfAbsent(whole, into -> asFields.accept(holder, into));
            }
            for (Field field : Shape.of(holder.getClass()).fields()) {
                Object secret = Shape.isSecret(field) ? Shape.read(field, holder) : null;
                if (secret != null && textOf(secret).length() >= SHORTEST_SECRET) {
                    sought.put(textOf(secret), into -> into.append(renderers.mask(secret)));
                }
            }
        }
        OwnText own = new OwnText(text);
        sought.forEach(own::seek);
        own.writeTo(out);
    }

    private static String textOf(Object value) {
        try {
            return value instanceof char[] chars ? new String(chars) : Objects.toString(value.toString());
        } catch (RuntimeException | StackOverflowError notPartOfTheText) {
            return "";
        }
    }

    private void seek(String part, Consumer<Buffer> replacement) {
        for (int at = text.indexOf(part); at >= 0; at = text.indexOf(part, at + 1)) {
            int end = at + part.length();
            boolean standsAlone = !isInWord(at - 1) && !isInWord(end);
            if ((part.length() >= DISTINCTIVE || standsAlone) && !claimed.get(at) && !claimed.get(end - 1)) {
                claimed.set(at, end);
                found.put(at, new Found(end, replacement));
            }
        }
    }

    private boolean isInWord(int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }

    private void writeTo(Buffer out) {
        int copied = 0;
        for (Map.Entry<Integer, Found> each : found.entrySet()) {
            each.getValue().replacement().accept(out.append(text, copied, each.getKey()));
            copied = each.getValue().end();
        }
        out.append(text, copied, text.length());
    }
}
