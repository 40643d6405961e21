package io.plop.internal.render.mask;

import io.plop.internal.render.mask.Masker.Replacement;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.text.KeyValues;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collection;
import java.util.Collections;
import java.util.Comparator;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The secrets that an object holds, and where they stand in a text that has been made from it. */
public final class FoundSecrets {
    /** A shorter secret would be found all over a text, so it counts only behind a secret's name. */
    private static final int SHORTEST = 3;

    /** What is shorter counts only as a whole word, and is too short to stand for a whole object. */
    private static final int DISTINCTIVE = 8;

    private static final int LEAST_ITEMS = 100;
    private static final int DEEPEST = 8;

    private final String searched;
    private final Masker masker;
    private final Map<String, Sought> sought = new TreeMap<>();
    private final List<Object> marked = new ArrayList<>(0);
    private @Nullable ClassPlan closed;
    private @Nullable Boolean hasName;
    private boolean seeksNames;
    private boolean any;
    private int itemsLeft;

    /** Where a text counts as the secret. Behind a secret's name it always does. */
    private enum Where {
        BEHIND_NAME,
        IF_DISTINCTIVE,
        /** As a word too, unless it has been found behind a name: a user's name may equal a password. */
        UNLESS_NAMED,
        ANYWHERE,
        /** It is a marked object's own text, for which its fields are printed. */
        WHOLE_OBJECT
    }

    private static final class Sought {
        final @Nullable Object value;
        final Where where;
        boolean seenBehindName;

        Sought(@Nullable Object value, Where where) {
            this.value = value;
            this.where = where;
        }
    }

    private record Hit(int start, int end, Sought secret, boolean certain) {}

    FoundSecrets(String searched, Masker masker) {
        this.searched = searched;
        this.masker = masker;
    }

    public boolean isEmpty() {
        return !any && closed == null;
    }

    /** The objects with a marked field, nearest first. */
    public List<Object> marked() {
        return marked;
    }

    /** Whether one of them, or what may be one, could not be read. */
    public boolean isIncomplete() {
        return closed != null;
    }

    boolean textHasName() {
        if (hasName == null) {
            hasName = masker.keys().occursIn(searched);
        }
        return hasName;
    }

    /** Some fields could not be read, so their names in the text have to do. */
    void seekNames() {
        seeksNames = true;
        any |= textHasName();
    }

    void withholdFor(ClassPlan plan) {
        closed = plan;
    }

    void addMarked(Object holder, ClassPlan plan, boolean printed) {
        any = true;
        marked.add(holder);
        String whole = printed ? textOf(holder) : "";
        if (whole.length() >= DISTINCTIVE) {
            sought.putIfAbsent(whole, new Sought(holder, Where.WHOLE_OBJECT));
        }
        for (FieldPlan field : plan.fields()) {
            Object secret = field.isMarked() ? field.read(holder) : null;
            if (field.isMarked() && !field.isReadable()) {
                withholdFor(plan);
            } else if (field.isMarked()) {
                add(secret, secret == null ? Where.BEHIND_NAME : Where.ANYWHERE, true);
            }
        }
    }

    void addNamed(String name, @Nullable Object secret, boolean direct, boolean printed) {
        any = true;
        // A map that ignores case keeps each key's spelling under that key.
        boolean common = secret == null
                || secret instanceof Boolean
                || secret instanceof Enum<?>
                || (secret instanceof String text && text.equalsIgnoreCase(name));
        add(secret, common ? Where.BEHIND_NAME : direct ? Where.UNLESS_NAMED : Where.IF_DISTINCTIVE, printed);
    }

    private void add(@Nullable Object secret, Where where, boolean printed) {
        itemsLeft = LEAST_ITEMS + searched.length() / SHORTEST;
        add(secret, where, printed, 0);
    }

    /** Adds each of the texts by which the value may have been printed. */
    private void add(@Nullable Object given, Where where, boolean printed, int depth) {
        Object secret = given == null ? null : ClassPlan.of(given).loaded(given);
        if (secret == null) {
            put("null", null, Where.BEHIND_NAME);
            return;
        }
        ClassPlan plan = ClassPlan.of(secret);
        boolean mayAsk = plan.form() == ClassPlan.Form.PLAIN
                || secret instanceof CharSequence
                || ((printed || textHasName()) && !SecretFinder.wouldLoad(secret, masker));
        if (secret instanceof char[] chars) {
            put(new String(chars), secret, where);
        }
        if (mayAsk) {
            put(textOf(secret), secret, where);
        }
        if (mayAsk && plan.form() == ClassPlan.Form.ARRAY) {
            String nested = Arrays.deepToString(new Object[] {secret});
            put(nested.substring(1, nested.length() - 1), secret, where);
        }
        // Spring prints the values of a header one by one, and other libraries have their own brackets too.
        Iterator<?> items = depth < DEEPEST ? itemsOf(secret, plan).iterator() : Collections.emptyIterator();
        while (items.hasNext() && itemsLeft-- > 0) {
            add(items.next(), where, printed, depth + 1);
        }
    }

    private static Collection<?> itemsOf(Object secret, ClassPlan plan) {
        if (secret instanceof Object[] all) {
            return Arrays.asList(all);
        }
        if (secret instanceof Optional<?> one) {
            return one.stream().toList();
        }
        if (secret instanceof Map<?, ?> map && plan.keepsItemsInJdk() && !plan.locksItself()) {
            return map.values();
        }
        return secret instanceof Collection<?> all && plan.keepsItemsInJdk() ? all : List.of();
    }

    private void put(String text, @Nullable Object secret, Where where) {
        if (!text.isEmpty()) {
            // An empty list says nothing, and looks like any other.
            Where safe = text.equals("[]") || text.equals("Optional.empty") ? Where.BEHIND_NAME : where;
            sought.merge(
                    text,
                    new Sought(secret, safe),
                    (old, other) ->
                            old.where == Where.WHOLE_OBJECT || old.where.compareTo(other.where) < 0 ? other : old);
        }
    }

    private static String textOf(Object value) {
        try {
            return Objects.toString(value.toString());
        } catch (RuntimeException | StackOverflowError notPartOfTheText) {
            return "";
        }
    }

    /**
     * What to replace in the text, in order and without overlaps.
     *
     * @param mask gives what stands for a secret
     * @param byFields prints a marked object
     */
    public List<Replacement> in(
            String text, Function<@Nullable Object, String> mask, Function<Object, String> byFields) {
        if (closed != null) {
            closed.reportClosed(masker.status());
            return List.of(new Replacement(0, text.length(), "[withheld: " + closed.name() + " cannot be read]"));
        }
        List<Hit> hits;
        try {
            hits = sought.isEmpty() ? List.of() : seek(text);
        } catch (MeteredText.Exhausted tooAlike) {
            return List.of(new Replacement(0, text.length(), Masker.WITHHELD));
        }
        BitSet named = new BitSet(0);
        if (seeksNames) {
            new KeyValues(masker.keys()).mark(text, named);
        }
        List<Replacement> found = new ArrayList<>();
        for (Hit hit : hits) {
            Sought secret = hit.secret();
            if (hit.certain() || !secret.seenBehindName) {
                named.clear(hit.start(), hit.end());
                found.add(new Replacement(
                        hit.start(),
                        hit.end(),
                        secret.where == Where.WHOLE_OBJECT
                                ? byFields.apply(Objects.requireNonNull(secret.value))
                                : mask.apply(secret.value)));
            }
        }
        if (found.addAll(masker.replacements(text, named))) {
            found.sort(Comparator.comparingInt(Replacement::start));
        }
        return found;
    }

    /** Sets the bit of each character of a secret. It runs none of the application's code. */
    void mark(String text, BitSet secret) {
        for (Hit hit : seek(text)) {
            if (hit.certain() || !hit.secret().seenBehindName) {
                secret.set(hit.start(), hit.end());
            }
        }
    }

    /** One pass over the text, however many secrets there are. At each place the longest one that counts is taken. */
    private List<Hit> seek(String text) {
        String[] sorted = sought.keySet().toArray(String[]::new);
        long initials = 0;
        for (String each : sorted) {
            initials |= 1L << each.charAt(0);
        }
        MeteredText metered = new MeteredText(text);
        List<Hit> hits = new ArrayList<>();
        int at = 0;
        while (at < text.length()) {
            Hit longest = null;
            // The texts from low to high are those that start as the text does here, for that many characters.
            int low = 0;
            int high = (initials & 1L << text.charAt(at)) == 0 ? 0 : sorted.length;
            for (int length = 0; low < high && at + length < text.length(); length++) {
                char next = metered.charAt(at + length);
                low = firstFrom(next, sorted, low, high, length);
                high = firstFrom(next + 1, sorted, low, high, length);
                if (low < high && sorted[low].length() == length + 1) {
                    Hit hit = judge(text, at, sorted[low], hits.isEmpty() ? null : hits.get(hits.size() - 1));
                    longest = hit == null ? longest : hit;
                }
            }
            if (longest != null) {
                hits.add(longest);
            }
            at = longest == null ? at + 1 : longest.end();
        }
        return hits;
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

    private @Nullable Hit judge(String text, int start, String part, @Nullable Hit before) {
        Sought secret = Objects.requireNonNull(sought.get(part));
        int end = start + part.length();
        boolean distinctive = part.length() >= DISTINCTIVE;
        if (!distinctive && (isInWord(text, start - 1) || isInWord(text, end))) {
            return null;
        }
        boolean behindName = masker.keys().isLabelBefore(text, start)
                || (before != null && before.end() + 4 == start && text.startsWith("\", \"", before.end()));
        secret.seenBehindName |= behindName;
        if (behindName || (distinctive && secret.where != Where.BEHIND_NAME)) {
            return new Hit(start, end, secret, true);
        }
        return part.length() >= SHORTEST && secret.where.compareTo(Where.UNLESS_NAMED) >= 0
                ? new Hit(start, end, secret, secret.where == Where.ANYWHERE)
                : null;
    }

    private static boolean isInWord(String text, int at) {
        return at >= 0 && at < text.length() && Character.isLetterOrDigit(text.charAt(at));
    }
}
