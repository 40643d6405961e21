package io.plop.internal.render.mask;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.ClassPlan.Prospect;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.secret.Secrecy;
import io.plop.internal.support.secret.SecretNames;
import java.util.EventObject;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.concurrent.atomic.AtomicReference;
import org.jspecify.annotations.Nullable;

/**
 * Lists the secrets that a text made from an object may show. It goes nearest first, and no further than a text of that
 * length can have reached, so a large graph behind a short text costs little. It reads fields, and calls no getter.
 */
public final class SecretFinder extends Walker {
    // How many objects it visits, and how far from the root, even for an empty text.
    private static final int LEAST_STEPS = 16;
    private static final int LEAST_REACH = 12;

    /** A printed object takes at least this many characters. */
    private static final int CHARACTERS_A_STEP = 2;

    /** How much further from the root each item of a list counts than the one before it. */
    private static final int ITEM_DISTANCE = 2;

    /** How much further an object counts whose class declares no secret. */
    private static final int UNLIKELY_DISTANCE = 6;

    private static final int MOST_QUICK_STEPS = 64;

    /** For a search that no text limits. */
    private static final int USUAL_LENGTH = 400;

    private static final Visit START = new Visit("", ClassPlan.of(""), 0, false);

    /** Null before it is made, when only fields are read. Empty for a survey of the object, with no text in mind. */
    private final @Nullable String text;

    private final int reach;
    private final boolean seeksOnlySecrets;
    private final FoundSecrets found;
    private final PriorityQueue<Visit> waiting = new PriorityQueue<>();
    private final IdentityHashMap<Object, Visit> seen = new IdentityHashMap<>(LEAST_STEPS / 2);
    private Visit current = START;
    private boolean metUnloaded;
    private boolean metOwnText;

    /** @param secret whether it is part of a secret, so that all inside it is secret too */
    private record Visit(Object value, ClassPlan plan, int distance, boolean secret) implements Comparable<Visit> {
        @Override
        public int compareTo(Visit other) {
            return Integer.compare(distance, other.distance);
        }
    }

    private SecretFinder(@Nullable String text, int length, Masker masker, @Nullable Object... roots) {
        super(masker);
        this.text = text;
        this.seeksOnlySecrets = text == null || !text.isEmpty();
        this.reach = reachOf(length);
        this.found = new FoundSecrets(masker);
        for (Object root : roots) {
            offer(root, 0, false);
        }
        for (int steps = LEAST_STEPS + roots.length + length / CHARACTERS_A_STEP;
                steps > 0 && !waiting.isEmpty();
                steps--) {
            current = waiting.remove();
            try {
                visit(current.value(), current.plan());
            } catch (RuntimeException changing) {
                // A toString that printed this collection would have failed on it too.
            }
        }
    }

    private static int reachOf(int length) {
        return LEAST_REACH + length / CHARACTERS_A_STEP;
    }

    /**
     * False if the search for that text would meet only lists and classes that declare no secret, as it does behind most
     * entities. It tells that without the search's queue, which costs more than such a text.
     */
    public static boolean isNeeded(String text, Object root, ClassPlan plan, SecretNames names) {
        try {
            return stepsLeftBehind(root, plan, root, reachOf(text.length()), MOST_QUICK_STEPS, names) < 0;
        } catch (RuntimeException changing) {
            return true;
        }
    }

    /** Negative if the value may lead to a secret within that reach, or the steps do not suffice to tell. */
    private static int stepsLeftBehind(
            Object value, ClassPlan plan, Object root, int reach, int steps, SecretNames names) {
        int left = steps;
        if (plan.prospect(names) != Prospect.LIKELY) {
            for (FieldPlan link : plan.links()) {
                Object next = link.read(value);
                left = link.isReadable() ? stepsLeftAt(next, root, reach - 1, left, names) : -1;
            }
        } else if (plan.isBareCollection()) {
            Iterator<?> items = ((Iterable<?>) value).iterator();
            for (int rest = reach - 1; rest >= 0 && left >= 0 && items.hasNext(); rest -= ITEM_DISTANCE) {
                Object item = items.next();
                // A string may name the item after it.
                left = item instanceof String ? -1 : stepsLeftAt(item, root, rest, left, names);
            }
        } else {
            left = -1;
        }
        return left;
    }

    @SuppressWarnings("ReferenceEquality")
    private static int stepsLeftAt(@Nullable Object value, Object root, int reach, int steps, SecretNames names) {
        if (value == null || value == root || steps < 0) {
            return steps;
        }
        ClassPlan plan = ClassPlan.of(value);
        Object loaded = plan.loaded(value);
        if (loaded != value) {
            return stepsLeftAt(loaded, root, reach, steps, names);
        }
        int rest = plan.prospect(names) == Prospect.UNLIKELY ? reach - UNLIKELY_DISTANCE : reach;
        return rest < 0 ? steps : stepsLeftBehind(value, plan, root, rest, steps - 1, names);
    }

    /** For a text that has been made from these values. */
    public static FoundSecrets inTextFrom(String text, Masker masker, @Nullable Object... values) {
        return new SecretFinder(text, text.length(), masker, values).found;
    }

    /** The secrets that are near, before a text is made. */
    public static FoundSecrets beforeText(Object value, Masker masker) {
        return new SecretFinder(null, 0, masker, value).found;
    }

    /** Whether the value holds a secret, which other code could read although its text does not show it. */
    public static boolean holdsSecret(Object value, Masker masker) {
        return ClassPlan.of(value).prospect(masker.names()) != Prospect.NONE
                && !new SecretFinder("", USUAL_LENGTH, masker, value).found.isEmpty();
    }

    /** Whether the value's {@code toString} could make Hibernate load something. */
    public static boolean holdsUnloaded(Object value, Masker masker) {
        return new SecretFinder("", USUAL_LENGTH, masker, value).metUnloaded;
    }

    /** Whether the value's {@code toString} would run one of the application's, and no secret is known in it. */
    public static boolean holdsOnlyOwnText(Object value, Masker masker) {
        SecretFinder finder = new SecretFinder("", USUAL_LENGTH, masker, value);
        return finder.metOwnText && finder.found.isEmpty();
    }

    /** A root is at distance 0, whatever its class. */
    @SuppressWarnings("ReferenceEquality")
    private void offer(@Nullable Object given, int distance, boolean secret) {
        if (given == null || given instanceof String) {
            return;
        }
        ClassPlan plan = ClassPlan.of(given);
        Object value = plan.loaded(given);
        metUnloaded |= value instanceof String;
        metOwnText |= plan.form() == Form.OWN;
        plan = value == given ? plan : ClassPlan.of(value);
        Prospect prospect = plan.prospect(masker.names());
        int total = distance > 0 && prospect == Prospect.UNLIKELY && !secret ? distance + UNLIKELY_DISTANCE : distance;
        if ((prospect != Prospect.NONE || secret || distance == 0) && total <= reach && !(value instanceof String)) {
            Visit before = seen.get(value);
            if (before == null || (secret && !before.secret())) {
                Visit visit = new Visit(value, plan, total, secret);
                seen.put(value, visit);
                waiting.add(visit);
            }
        }
    }

    private void visit(Object value, ClassPlan plan) {
        if (plan.isUnlisted() && plan.form() != Form.ADDRESS) {
            found.withholdFor(plan);
        }
        if (plan.hasMarks()) {
            found.addHolder(value);
        }
        if (seeksOnlySecrets && !current.secret() && plan.prospect(masker.names()) == Prospect.UNLIKELY) {
            // None of its own fields is secret, as in most entities.
            for (FieldPlan link : plan.links()) {
                field(link, link.read(value), false);
            }
            return;
        }
        walkFields(value, plan);
        Object inner = value instanceof AtomicReference<?> reference
                ? reference.get()
                : value instanceof EventObject event
                        ? event.getSource()
                        : value instanceof Throwable thrown ? thrown.getCause() : null;
        take(inner, 1, false);
        if (text != null && mayOpen(value, plan, text)) {
            walkContent(value, plan);
        }
    }

    /** Another library's collection may fetch its items when asked, so only its fields are read. */
    private boolean mayOpen(Object value, ClassPlan plan, String made) {
        if (plan.locksItself() && current.distance() > 0 && !showsList(made)) {
            // Taking a lock that the toString did not take could hang.
            return false;
        }
        return plan.keepsItemsInJdk()
                || value instanceof Object[]
                || value instanceof Optional<?>
                || (value instanceof Map.Entry<?, ?> && masker.scanner().mayFindIn(made));
    }

    /** Whether the text has a bracket besides those around the object's own fields. */
    private static boolean showsList(String made) {
        int brackets = 0;
        for (int i = 0; i < made.length(); i++) {
            char next = made.charAt(i);
            boolean opens = next == '[' || next == '{';
            if (opens && (brackets > 0 || i == 0 || !Character.isLetterOrDigit(made.charAt(i - 1)))) {
                return true;
            }
            brackets += opens || next == '(' ? 1 : 0;
        }
        return false;
    }

    @Override
    protected boolean wants(int index) {
        return current.distance() + 1 + ITEM_DISTANCE * index <= reach;
    }

    @Override
    protected void item(int index, @Nullable Object value, boolean secret) {
        take(value, 1 + ITEM_DISTANCE * index, secret);
    }

    @Override
    protected void entry(int index, @Nullable Object key, @Nullable Object value, boolean secret) {
        offer(key, current.distance() + 1 + ITEM_DISTANCE * index, false);
        // A map that ignores case keeps each key's spelling under that key.
        if (!(key instanceof String name && value instanceof String same && name.equalsIgnoreCase(same))) {
            take(value, 1 + ITEM_DISTANCE * index, secret);
        }
    }

    @Override
    protected void field(FieldPlan field, @Nullable Object value, boolean secret) {
        if (!field.isReadable()) {
            refused(field);
        } else if (value instanceof Enum<?> constant && !field.isMarked()) {
            if (!secret && masker.secrecyOf(field.name()) != Secrecy.NONE) {
                found.addConstant(constant);
            }
        } else if (secret
                ? !isParsersWord(field, value)
                : current.secret() || (value != null && !field.isLeaf() && mayUnwrap(field, value))) {
            take(value, 1, secret);
        } else if (value != null && !(value instanceof String)) {
            metUnloaded |= ClassPlan.of(value).loaded(value) instanceof String;
        }
    }

    /** The scanner hides a field by its name, but nothing tells it of a mark inside. */
    private void refused(FieldPlan field) {
        ClassPlan owner = current.plan();
        boolean isRoot = current.distance() == 0;
        boolean shown = isRoot || (text != null && text.contains(owner.name()));
        if (field.isMarked() ? !isRoot : field.declaresMarked() || (shown && field.mayHoldMarked())) {
            found.withholdFor(owner);
        }
    }

    /** The exception of a parser keeps the word that it has met as its {@code token}. */
    private boolean isParsersWord(FieldPlan field, @Nullable Object value) {
        return current.value() instanceof Throwable
                && !field.isMarked()
                && masker.secrecyOf(field.name()) == Secrecy.TOKEN
                && field.name().endsWith("oken")
                && (value instanceof String word ? word.matches("[\\p{L}_]{0,16}|.{0,5}") : !field.isLeaf());
    }

    /** One of {@code Collections}' views may wrap a lazy collection, so the text must look as if it had been printed. */
    private boolean mayUnwrap(FieldPlan field, Object value) {
        return ClassPlan.of(value).form() != Form.WRAPPER
                || field.isSafeToUnwrap()
                || (text != null && (showsList(text) || Labels.has(text, field.name())));
    }

    private void take(@Nullable Object value, int further, boolean secret) {
        Visit earlier = current.secret() && !secret && value != null ? seen.get(value) : null;
        if (earlier != null && earlier.distance() == 0) {
            // A token that refers back to its user does not make the user a secret.
            return;
        }
        boolean hidden = secret || current.secret();
        if (value != null && !(hidden && found.add(value, current.secret() ? value : current.value()))) {
            offer(value, current.distance() + further, hidden);
        }
    }
}
