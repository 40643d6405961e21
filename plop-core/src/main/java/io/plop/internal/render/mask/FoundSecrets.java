package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.secret.Scanner;
import io.plop.internal.support.secret.Secrecy;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/** The secrets that an object holds, and where they stand in a text that has been made from it. */
public final class FoundSecrets {
    /** A shorter secret would be found all over a text, so it counts only behind its name. */
    public static final int SHORTEST = 3;

    /** What is shorter counts only as a whole word. */
    private static final int DISTINCTIVE = 8;

    private static final int LONGEST_ARRAY = 8192;
    private static final int FEW = 16;

    private final Masker masker;

    /** By each text that they may have been printed as, with the object that holds them. */
    private final Map<String, Object> sought = new TreeMap<>();

    private final List<Object> holders = new ArrayList<>();
    private final List<String> constants = new ArrayList<>();
    private @Nullable ClassPlan closed;

    FoundSecrets(Masker masker) {
        this.masker = masker;
    }

    public boolean isEmpty() {
        return sought.isEmpty() && holders.isEmpty() && closed == null;
    }

    /** The objects with a marked field, nearest first. */
    public List<Object> holders() {
        return holders;
    }

    /** The enums that stand under a secret's name, and are none. */
    public List<String> constants() {
        return constants;
    }

    /** Whether a marked field, or what may lead to one, could not be read. */
    public boolean isIncomplete() {
        return closed != null;
    }

    void withholdFor(ClassPlan plan) {
        closed = plan;
    }

    void addHolder(Object holder) {
        holders.add(holder);
    }

    void addConstant(Enum<?> constant) {
        constants.add(constant.name());
    }

    /**
     * Returns false for a value that has parts, each of which is to be added.
     *
     * @param holder an object whose harmless fields may have the same value
     */
    boolean add(Object secret, Object holder) {
        if (secret instanceof char[] chars) {
            sought.put(new String(chars), holder);
            sought.put(chars.length > LONGEST_ARRAY ? "" : Arrays.toString(chars), holder);
        } else if (secret instanceof byte[] bytes) {
            sought.put(bytes.length > LONGEST_ARRAY ? "" : new String(bytes, UTF_8), holder);
            sought.put(bytes.length > LONGEST_ARRAY ? "" : Arrays.toString(bytes), holder);
        } else if (ClassPlan.hasPlainText(secret)) {
            sought.put(secret instanceof Boolean ? "" : secret.toString(), holder);
        } else {
            return false;
        }
        return true;
    }

    /** Takes over the secrets of an earlier search. Returns false if one of them has changed since. */
    public boolean keep(FoundSecrets earlier) {
        int known = sought.size();
        earlier.sought.forEach(sought::putIfAbsent);
        return sought.size() == known;
    }

    /** The text without them. {@code root} is the object that it was made from, if there is one alone. */
    @SuppressWarnings("ReferenceEquality")
    public String hideIn(String text, @Nullable Object root) {
        if (closed != null) {
            closed.reportClosed(masker.status());
            return "[withheld: " + closed.name() + " cannot be read]";
        }
        String shown = masker.hide(this::mark, text);
        // A marked value that is short, or that its toString has changed, is known only by its label.
        List<String> labels = new ArrayList<>(0);
        Object last = null;
        for (Object holder : holders) {
            ClassPlan plan = ClassPlan.of(holder);
            if (last == null || last.getClass() != holder.getClass()) {
                addLabels(plan, holder == root, shown, labels);
            }
            last = holder;
        }
        return labels.isEmpty() ? shown : masker.hide(Scanner.ofNames(labels), shown);
    }

    private static void addLabels(ClassPlan plan, boolean isRoot, String shown, List<String> labels) {
        for (FieldPlan field : plan.fields()) {
            String name = field.name();
            if (field.isMarked()
                    && !labels.contains(name)
                    && Labels.hasUnmasked(shown, name)
                    && (isRoot || shown.contains(plan.name()))) {
                labels.add(name);
            }
        }
    }

    /** Sets the bit of each character of a secret. It goes over the text once, however many there are. */
    void mark(String text, BitSet secret) {
        String[] sorted = new String[sought.size()];
        int count = 0;
        for (String each : sought.keySet()) {
            if (each.length() >= SHORTEST && (sorted.length > FEW || text.contains(each))) {
                sorted[count++] = each;
            }
        }
        MeteredText metered = new MeteredText(text, MeteredText.linear(text));
        int at = 0;
        while (count > 0 && at < text.length()) {
            int longest = 0;
            // The secrets from low to high are those that start as the text does here, for that many characters.
            int low = 0;
            int high = count;
            for (int length = 0; low < high && at + length < text.length(); length++) {
                char next = metered.charAt(at + length);
                low = firstFrom(next, sorted, low, high, length);
                high = firstFrom(next + 1, sorted, low, high, length);
                if (low < high && sorted[low].length() == length + 1 && counts(text, at, sorted[low])) {
                    longest = length + 1;
                }
            }
            secret.set(at, at + longest);
            at += Math.max(1, longest);
        }
    }

    private static int firstFrom(int character, String[] sorted, int from, int until, int index) {
        int low = from;
        int high = until;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (sorted[middle].length() <= index || sorted[middle].charAt(index) < character) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    private boolean counts(String text, int start, String secret) {
        int end = start + secret.length();
        if (secret.length() < DISTINCTIVE && (Labels.isInWord(text, start - 1) || Labels.isInWord(text, end))) {
            return false;
        }
        // A user's name may equal the password, and to hide it would give that away.
        Object holder = Objects.requireNonNull(sought.get(secret));
        for (FieldPlan field : ClassPlan.of(holder).fields()) {
            if (!field.isMarked()
                    && field.secrecy(masker.names(), holder) == Secrecy.NONE
                    && secret.equals(field.read(holder))
                    && Labels.isBefore(text, start, field.name())) {
                return false;
            }
        }
        return true;
    }
}
