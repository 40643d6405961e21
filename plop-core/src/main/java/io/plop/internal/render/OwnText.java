package io.plop.internal.render;

import io.plop.internal.render.mask.FoundSecrets;
import io.plop.internal.render.mask.Labels;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.ClassPlan.Prospect;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.support.secret.SecretNames;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.StringJoiner;
import java.util.function.Supplier;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A text that the application's code has made of an object, without the values of the object's secret fields. The scanner
 * has not read it yet.
 *
 * @param original the text as it was made
 * @param constants the enums that stand in it under a secret's name
 */
record OwnText(String original, String text, List<String> constants) {
    private static final int MOST_TRIES = 3;
    private static final int MOST_HOLDERS = 100;
    private static final Pattern WORD = Pattern.compile("[\\p{L}\\p{N}]+");
    private static final Pattern PROSE = Pattern.compile("\\p{L}[\\p{Ll}\\p{Lo}]*");

    boolean differs() {
        return !text.equals(original);
    }

    static OwnText ofToString(Object value, ClassPlan plan, Renderers renderers) {
        SecretNames names = renderers.masker().names();
        Prospect prospect = plan.prospect(names);
        if (prospect == Prospect.LIKELY) {
            return of(value, () -> Objects.toString(value.toString()), renderers)
                    .orFields(value, plan, renderers);
        }
        String text = Objects.toString(value.toString());
        return prospect == Prospect.UNLIKELY && SecretFinder.isNeeded(text, value, plan, names)
                ? after(text, value, plan, renderers)
                : new OwnText(text, text, List.of());
    }

    /** For the text that its {@code toString} has given already. */
    static OwnText after(String text, Object value, ClassPlan plan, Renderers renderers) {
        return without(SecretFinder.inTextFrom(text, renderers.masker(), value), text, value, renderers)
                .orFields(value, plan, renderers);
    }

    /** A secret that changes meanwhile may stand in the text with a value that Plop never saw, so then it asks again. */
    static OwnText of(Object value, Supplier<String> maker, Renderers renderers) {
        Masker masker = renderers.masker();
        ClassPlan plan = ClassPlan.of(value);
        boolean likely = plan.prospect(masker.names()) == Prospect.LIKELY;
        String earlier = null;
        for (int tries = 0; tries < MOST_TRIES; tries++) {
            FoundSecrets before = likely ? SecretFinder.beforeText(value, masker) : null;
            String text = maker.get();
            FoundSecrets after = SecretFinder.inTextFrom(text, masker, value);
            // The same text twice does not depend on what has changed.
            if (before == null || after.keep(before) || text.equals(earlier)) {
                return without(after, text, value, renderers);
            }
            earlier = text;
        }
        return new OwnText("", "[withheld: " + plan.name() + " keeps changing]", List.of());
    }

    @SuppressWarnings("ReferenceEquality")
    static OwnText without(FoundSecrets secrets, String text, Object source, Renderers renderers) {
        String shown = text;
        for (int i = 0; i < Math.min(secrets.holders().size(), MOST_HOLDERS); i++) {
            Object holder = secrets.holders().get(i);
            shown = holder == source ? shown : withTextOf(holder, shown, renderers);
        }
        shown = secrets.isEmpty() ? text : secrets.hideIn(shown, source);
        return new OwnText(text, shown, secrets.constants());
    }

    /**
     * A nested object with a marked field may print that value shortened or encoded, so its part of the text is masked as if
     * it had been logged alone. Its {@code toString} is called only if the text seems to show it without its marked values.
     */
    private static String withTextOf(Object holder, String text, Renderers renderers) {
        ClassPlan plan = ClassPlan.of(holder);
        if (plan.form() != ClassPlan.Form.OWN || holder instanceof Throwable) {
            return text;
        }
        boolean isFlat = true;
        boolean hasValue = false;
        for (FieldPlan field : plan.fields()) {
            Object content = field.read(holder);
            String plain = plainText(content);
            boolean isInText = plain.length() >= FoundSecrets.SHORTEST && text.contains(plain);
            if (field.isMarked() && (isInText || Labels.has(text, field.name()))) {
                return text;
            }
            isFlat &= content == null || field.isMarked() || ClassPlan.hasPlainText(content);
            hasValue |= isInText;
        }
        if (!isFlat || !(hasValue || text.contains(plan.name()))) {
            return text;
        }
        String part = Objects.toString(holder.toString());
        return part.length() >= FoundSecrets.SHORTEST && text.contains(part)
                ? text.replace(part, after(part, holder, plan, renderers).text)
                : text;
    }

    /**
     * A marked value that is not in the text has been left out, or else encoded or shortened. If the text has a word that
     * nothing else accounts for, the fields that it shows are printed in its place.
     */
    private OwnText orFields(Object value, ClassPlan plan, Renderers renderers) {
        if (!plan.hasMarks() || text.startsWith("[withheld: ")) {
            return this;
        }
        StringBuilder missing = new StringBuilder();
        for (FieldPlan field : plan.fields()) {
            Object secret = field.isMarked() ? field.read(value) : null;
            String plain = plainText(secret);
            boolean found =
                    plain.length() >= FoundSecrets.SHORTEST && original.contains(plain) && !text.contains(plain);
            if (secret != null && !found && !Labels.has(original, field.name())) {
                missing.append(plain.toLowerCase(Locale.ROOT)).append(' ');
            }
        }
        if (missing.isEmpty()) {
            return this;
        }
        String fields = shownFields(value, plan, renderers);
        Set<String> known = words(fields + " " + value.getClass().getName()).collect(Collectors.toSet());
        boolean accounted = words(text)
                .allMatch(word -> known.contains(word)
                        || (PROSE.matcher(word).matches() && missing.indexOf(word.toLowerCase(Locale.ROOT)) < 0));
        return accounted ? this : new OwnText(original, fields, constants);
    }

    private String shownFields(Object value, ClassPlan plan, Renderers renderers) {
        StringJoiner fields = new StringJoiner(", ", plan.name() + "[", "]");
        Set<String> shown = words(text).collect(Collectors.toSet());
        for (FieldPlan field : plan.fields()) {
            Object content = field.read(value);
            if (field.isMarked()) {
                fields.add(field.name() + "=" + renderers.mask(content));
            } else if ((content != null && ClassPlan.hasPlainText(content))
                    ? field.isReadable()
                    : mayAsk(field, content, renderers)) {
                // A label may stand before no more than a size, so the value itself must be in the text.
                String part = renderers.text(content);
                if (!part.isEmpty() && text.contains(part) && words(part).allMatch(shown::contains)) {
                    fields.add(field.name() + "=" + part);
                }
            }
        }
        return fields.toString();
    }

    /** Whether to print the field. One that leads back to a marked object could be printed without end. */
    private boolean mayAsk(FieldPlan field, @Nullable Object content, Renderers renderers) {
        return Labels.has(text, field.name())
                && (content == null
                        || !(field.declaresMarked() || SecretFinder.holdsUnloaded(content, renderers.masker())));
    }

    private static String plainText(@Nullable Object value) {
        return value instanceof char[] chars
                ? new String(chars)
                : value != null && ClassPlan.hasPlainText(value) ? value.toString() : "";
    }

    private static Stream<String> words(String text) {
        return WORD.matcher(text).results().map(MatchResult::group);
    }
}
