package io.plop.internal.render.mask;

import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Form;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.render.plan.Reads;
import io.plop.internal.render.plan.Use;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.EventObject;
import java.util.IdentityHashMap;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * Finds the secrets that a text made from an object may show. It goes where the object's {@code toString} has been, and
 * only where that is unknown does it look all around, for a number of steps that the text's length sets. It reads
 * fields and goes through collections, and calls no getter.
 */
public final class SecretFinder {
    private static final int LEAST_STEPS = 1000;
    private static final int MOST_CAUSES = 16;

    /** Below an object whose use is unknown. */
    private static final Use AROUND = new Use("<around>", null);

    /** Along the fields that are declared to lead to a marked one. */
    private static final Use TO_MARKED = new Use("<to marked>", null);

    private final Object root;
    private final String text;
    private final Masker masker;
    private final FoundSecrets found;
    private final IdentityHashMap<Object, Use> seen = new IdentityHashMap<>(4);

    /** Each gives one item in its turn, so that a huge collection does not use up the steps of the others. */
    private final Deque<Waiting> waiting = new ArrayDeque<>(4);

    private int causes;
    private boolean seeksUnloaded;
    private boolean metUnloaded;

    /** No field is declared to lead to a marked one, so those are followed whose types leave it open. */
    private boolean guesses;

    private record Waiting(Iterator<?> items, Use use) {}

    private SecretFinder(Object root, String text, Masker masker) {
        this.root = root;
        this.text = text;
        this.masker = masker;
        this.found = new FoundSecrets(text, masker);
    }

    /** For the text that the value's {@code toString} gave. Null, and nothing allocated, if its class rules secrets out. */
    public static @Nullable FoundSecrets inToString(Object value, ClassPlan plan, String text, Masker masker) {
        boolean followed = plan.printed().isIncomplete() || plan.hidesFields();
        for (Reads.Read read : plan.printed().fields()) {
            followed |= !read.field().isLeaf() || masker.hides(read.field());
        }
        // A string among its fields may have been made from the others, as a description is in a constructor.
        boolean declared = plan.printsText() && leadsToMarked(value, plan);
        boolean guessed = plan.printsText() && !declared && isOpenEnded(value, plan);
        if (!followed && !declared && !guessed) {
            return null;
        }
        SecretFinder finder = new SecretFinder(value, text, masker).search(Use.PRINTED, stepsFor(text));
        finder.guesses = guessed;
        return (declared || guessed ? finder.search(TO_MARKED, MOST_CAUSES + text.length()) : finder).found;
    }

    private static boolean isOpenEnded(Object value, ClassPlan plan) {
        for (FieldPlan link : plan.links()) {
            if (link.isOpenEnded() && link.read(value) != null) {
                return true;
            }
        }
        return false;
    }

    /** Whether its class has a field that is a secret or may lead to one. */
    public static boolean mayFindIn(Object value, Masker masker) {
        ClassPlan plan = ClassPlan.of(value);
        for (FieldPlan field : plan.fields()) {
            if (!field.isLeaf() || field.isMarked() || masker.hides(field)) {
                return true;
            }
        }
        return plan.isUnlisted();
    }

    /** For a text that other code has made from the value, such as a renderer. */
    public static FoundSecrets inTextFrom(Object value, String text, Masker masker) {
        return new SecretFinder(value, text, masker).search(Use.UNKNOWN, stepsFor(text)).found;
    }

    /** Whether the value holds a marked field or is a map with a secret, whatever its text shows. */
    public static boolean holdsSecret(Object value, Masker masker) {
        ClassPlan plan = ClassPlan.of(value);
        return (plan.keepsItemsInJdk() || leadsToMarked(value, plan))
                && plan.form() != Form.WRAPPER
                && !new SecretFinder(value, "", masker)
                        .search(TO_MARKED, LEAST_STEPS)
                        .found
                        .isEmpty();
    }

    /** Whether the value's {@code toString} may make Hibernate load something. */
    public static boolean wouldLoad(Object value, Masker masker) {
        SecretFinder finder = new SecretFinder(value, "", masker);
        finder.seeksUnloaded = true;
        return finder.search(Use.PRINTED, LEAST_STEPS).metUnloaded;
    }

    private static long stepsFor(String text) {
        return LEAST_STEPS + 4L * text.length();
    }

    private static boolean leadsToMarked(Object value, ClassPlan plan) {
        for (FieldPlan link : plan.links()) {
            if (leadsToMarked(link, link.read(value))) {
                return true;
            }
        }
        return false;
    }

    private static boolean leadsToMarked(FieldPlan link, @Nullable Object content) {
        return content != null
                && (link.declaresMarked() || ClassPlan.of(content).declaresMarked());
    }

    private SecretFinder search(Use use, long steps) {
        waiting.clear();
        add(root, use);
        for (long left = steps; left > 0 && !waiting.isEmpty(); left--) {
            Waiting next = waiting.remove();
            try {
                if (next.items().hasNext()) {
                    Object item = next.items().next();
                    if (next.items().hasNext()) {
                        waiting.add(next);
                    }
                    visit(item, next.use());
                }
            } catch (RuntimeException changing) {
                // A toString that printed this collection would have failed on it too.
            }
        }
        return this;
    }

    private void add(@Nullable Object value, @Nullable Use use) {
        if (value != null && use != null && !(value instanceof String)) {
            waiting.add(new Waiting(Collections.singleton(value).iterator(), use));
        }
    }

    @SuppressWarnings("ReferenceEquality") // The uses that have no member are constants.
    private void visit(@Nullable Object given, Use use) {
        if (given == null || given instanceof String) {
            return;
        }
        Object value = ClassPlan.of(given).loaded(given);
        metUnloaded |= value instanceof String;
        ClassPlan plan = ClassPlan.of(value);
        if (plan.form() == Form.PLAIN || seen.put(value, use) == use) {
            return;
        }
        boolean direct = use != AROUND && use != TO_MARKED;
        if (plan.isUnlisted() && plan.form() != Form.ADDRESS) {
            found.withholdFor(plan);
        } else if (plan.hidesFields() && direct) {
            found.seekNames();
        }
        if (plan.form() == Form.MARKED && !seeksUnloaded) {
            found.addMarked(
                    value,
                    plan,
                    value != root && !(value instanceof Throwable && !use.prints()) && isInText(plan, use));
        }
        if (use.prints() && (plan.form() == Form.ARRAY || (plan.printsByJdk() && !(value instanceof Throwable)))) {
            visitContent(plan.form() == Form.ADDRESS ? "" : value, plan, use, Use.PRINTED);
        } else if (use.isCall() && !plan.reads(use.member()).isIncomplete()) {
            for (Reads.Read read : plan.reads(use.member()).fields()) {
                Use next = read.use() == null ? null : read.use().followedBy(use.next());
                follow(value, plan, read.field(), next, true);
            }
        } else if (direct && !use.isCall() && !plan.fieldsNamed(use.member()).isEmpty()) {
            plan.fieldsNamed(use.member()).forEach(field -> follow(value, plan, field, use.next(), true));
        } else {
            Use below = direct ? AROUND : use;
            for (FieldPlan field : plan.fields()) {
                follow(value, plan, field, below, direct);
            }
            visitContent(value, plan, use, below);
        }
    }

    /** Whether the text may have that of a marked object, which is asked for it only if that can do no harm. */
    @SuppressWarnings("ReferenceEquality")
    private boolean isInText(ClassPlan plan, Use use) {
        return use.prints()
                || text.contains(plan.name())
                || ((use == AROUND || use.isUnknown())
                        && !plan.printed().isIncomplete()
                        && Arrays.stream(plan.printed().fields())
                                .allMatch(read ->
                                        read.field().isLeaf() && !read.field().isCollection()));
    }

    /** {@code direct} says that the code which made the text is known to have had the owner in hand. */
    @SuppressWarnings("ReferenceEquality")
    private void follow(Object owner, ClassPlan plan, FieldPlan field, @Nullable Use next, boolean direct) {
        if (seeksUnloaded) {
            add(field.read(owner), next);
            return;
        }
        boolean named = next != TO_MARKED && masker.hides(field);
        if (field.isMarked() || (field.isLeaf() && !named)) {
            return;
        }
        Object content = field.read(owner);
        if (!field.isReadable()) {
            if (field.declaresMarked() || (direct && field.mayHoldMarked())) {
                found.withholdFor(plan);
            } else if (direct) {
                found.seekNames();
            }
            return;
        }
        if (named && next != null) {
            found.addNamed(field.name(), content, direct, next.prints());
        }
        if (!field.isLeaf()
                && (next != TO_MARKED || leadsToMarked(field, content) || (guesses && field.isOpenEnded()))) {
            add(content, next);
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void visitContent(Object value, ClassPlan plan, Use use, Use below) {
        if (value instanceof Object[] items) {
            waiting.add(new Waiting(Arrays.asList(items).iterator(), value == root && use.isUnknown() ? use : below));
        } else if (value instanceof Optional<?> optional) {
            add(optional.orElse(null), below);
        } else if (value instanceof AtomicReference<?> reference) {
            add(reference.get(), below);
        } else if (value instanceof EventObject event) {
            add(event.getSource(), below);
        } else if (value instanceof Throwable thrown) {
            // Its message often repeats its cause's.
            add(causes++ < MOST_CAUSES ? thrown.getCause() : null, Use.UNKNOWN);
        } else if (value instanceof Map.Entry<?, ?> entry && mayOpen(value, plan, use)) {
            visitEntry(entry, use, below);
        } else if (value instanceof Map<?, ?> map && mayOpen(value, plan, use)) {
            // A map may give the same entry each time, so each is dealt with at once.
            Iterator<? extends Map.Entry<?, ?>> entries = itemsOf(map, plan, map::entrySet);
            Use ofEntries = value == root && use == TO_MARKED ? AROUND : use;
            waiting.add(new Waiting(
                    new Iterator<Object>() {
                        @Override
                        public boolean hasNext() {
                            return entries.hasNext();
                        }

                        @Override
                        public Object next() {
                            visitEntry(entries.next(), ofEntries, below);
                            return "";
                        }
                    },
                    below));
        } else if (value instanceof Collection<?> items && mayOpen(value, plan, use)) {
            waiting.add(new Waiting(itemsOf(items, plan, () -> items), below));
        }
    }

    /** One that other threads may change under its lock is copied, as far as the search can get. */
    private <T> Iterator<T> itemsOf(Object owner, ClassPlan plan, Supplier<Collection<T>> items) {
        if (!plan.locksItself()) {
            return items.get().iterator();
        }
        synchronized (owner) {
            return items.get().stream().limit(stepsFor(text)).toList().iterator();
        }
    }

    @SuppressWarnings("ReferenceEquality")
    private void visitEntry(Map.Entry<?, ?> entry, Use use, Use below) {
        if (use != TO_MARKED && !seeksUnloaded && masker.hidesEntry(entry.getKey())) {
            found.addNamed(String.valueOf(entry.getKey()), entry.getValue(), use != AROUND, below.prints());
        }
        add(entry.getKey(), below);
        add(entry.getValue(), below);
    }

    /** Another library's collection may fetch its items when asked, so the text must show that it has been. */
    @SuppressWarnings("ReferenceEquality")
    private boolean mayOpen(Object value, ClassPlan plan, Use use) {
        if (guesses && (plan.form() == Form.WRAPPER || plan.locksItself())) {
            // A guess is no reason to load what a view hides, or to wait for a lock.
            return false;
        }
        if (use == AROUND || use == TO_MARKED) {
            // Taking a lock that the toString did not take could hang, so the text must look as if it had.
            return plan.keepsItemsInJdk() && (!plan.locksItself() || text.contains("{") || text.contains("["));
        }
        if (plan.form() == Form.WRAPPER) {
            return !use.prints() || value != root || text.contains("=") || found.textHasName();
        }
        return plan.keepsItemsInJdk()
                || (use.prints() && plan.form() == Form.CONTAINER)
                || (!(value instanceof Collection<?>) && plan.showsContent() && found.textHasName());
    }
}
