package io.plop.internal.render;

import io.plop.Renderer;
import io.plop.internal.render.mask.FoundSecrets;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.render.mask.SecretFinder;
import io.plop.internal.render.plan.ClassCache;
import io.plop.internal.render.plan.ClassPlan;
import io.plop.internal.render.plan.FieldPlan;
import io.plop.internal.spi.event.Rendering;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Truncation;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Finds and runs the renderer for a value. Whatever the value's own code does, some text comes out. */
public final class Renderers implements Rendering {
    /** What SLF4J's formatter prints too. */
    static final String FAILED = "[FAILED toString()]";

    private final Map<Class<?>, Renderer<?>> byType;
    private final boolean hasAny;
    private final @Nullable Renderer<?> fallback;
    private final Limits limits;
    private final Masker masker;
    private final Status status;

    private final ClassCache<Optional<Renderer<?>>> found = new ClassCache<>(type -> Optional.ofNullable(search(type)));

    /**
     * How large things may get, in bytes.
     *
     * @param record a record of an appender without a limit of its own
     * @param text a message or a value, which all appenders share
     */
    public record Limits(int record, int text) {
        public static final Limits DEFAULT = new Limits(1 << 20, 1 << 20);
    }

    public Renderers(Status status) {
        this(Map.of(), null, Limits.DEFAULT, Masker.usual(status), status);
    }

    private Renderers(
            Map<Class<?>, Renderer<?>> byType,
            @Nullable Renderer<?> fallback,
            Limits limits,
            Masker masker,
            Status status) {
        this.masker = masker;
        this.byType = Map.copyOf(byType);
        this.hasAny = !byType.isEmpty();
        this.fallback = fallback;
        this.limits = limits;
        this.status = status;
    }

    /** These renderers and one more, which replaces any for the same type. */
    public Renderers with(Class<?> type, Renderer<?> renderer) {
        Map<Class<?>, Renderer<?>> more = new HashMap<>(byType);
        more.put(type, renderer);
        return new Renderers(more, fallback, limits, masker, status);
    }

    /** These renderers, and those of {@code weaker} where these have none. That of {@code Object} is the default one. */
    public Renderers over(Map<Class<?>, Renderer<?>> weaker) {
        Map<Class<?>, Renderer<?>> all = new HashMap<>(weaker);
        Renderer<?> usual = all.remove(Object.class);
        all.putAll(byType);
        return new Renderers(all, fallback != null ? fallback : usual, limits, masker, status);
    }

    public Renderers withDefault(Renderer<?> renderer) {
        return new Renderers(byType, renderer, limits, masker, status);
    }

    public Renderers within(Limits other) {
        return new Renderers(byType, fallback, other, masker, status);
    }

    public Renderers maskedBy(Masker other) {
        return new Renderers(byType, fallback, limits, other, status);
    }

    public Masker masker() {
        return masker;
    }

    @Override
    public String mask(@Nullable Object secret) {
        return masker.mask(() -> secret instanceof char[] chars ? new String(chars) : text(secret));
    }

    @Override
    public @Nullable Object masked(String key, @Nullable Object value) {
        return ValueCopy.masked(key, value, this);
    }

    @Override
    public boolean hides(String key, @Nullable Object value) {
        return masker.hides(key, value);
    }

    @Override
    public boolean mayFindSecretIn(String text) {
        return masker.mayFindIn(text);
    }

    @Override
    public int textLimit() {
        return limits.text();
    }

    public Limits limits() {
        return limits;
    }

    @Override
    public void writeArgument(@Nullable Object value, Buffer out) {
        if (value instanceof String text) {
            out.append(text);
        } else if (value == null || hasRenderer(value) || !Scalars.write(value, out)) {
            new ValueWriter(this, out, false).writeGuarded(value);
        }
    }

    @Override
    public String text(@Nullable Object value) {
        return value instanceof String text ? Truncation.to(limits.text(), text) : textOf(value, writer(false));
    }

    ValueWriter writer(boolean unasked) {
        return new ValueWriter(this, new Buffer(32).limitTo(limits.text()), unasked);
    }

    String textOf(@Nullable Object value, ValueWriter fresh) {
        try {
            fresh.writeGuarded(value);
        } catch (Buffer.Overflow overflow) {
            fresh.out().cutTo(limits.text());
        }
        return fresh.out().toString();
    }

    /** Writes an object that was logged as the message: by its renderer, else by the default one. */
    public void writeSubject(Object given, Message message) {
        Buffer out = message.text();
        try {
            Renderer<?> usual = hasRenderer(given) ? null : fallback;
            Object value = hasRenderer(given) || usual != null
                    ? given
                    : ClassPlan.of(given).loaded(given);
            if (usual != null) {
                new ValueWriter(this, out, false).writeMade(OwnText.of(value, () -> render(usual, value), this));
            } else if (hasRenderer(value) || !FieldDump.suits(value)) {
                new ValueWriter(this, out, false).writeGuarded(value);
            } else {
                new FieldDump(this, message).write(value);
                return;
            }
            message.markMasked(0);
        } catch (Buffer.Overflow overflow) {
            throw overflow;
        } catch (Throwable failure) {
            int start = out.length();
            out.append(failed(given, failure));
            message.markMasked(start);
        }
    }

    @Override
    public @Nullable Object[] withoutSecretsBy(String template, @Nullable Object[] arguments) {
        Message message = new Message(template.length());
        BraceTemplate.format(template, arguments, arguments.length, this, message);
        Map<String, String> changed = message.mask(masker, false);
        return changed == null
                ? arguments
                : Arrays.stream(arguments)
                        .<@Nullable Object>map(each -> {
                            String shown = changed.get(text(each));
                            return shown != null ? shown : each;
                        })
                        .toArray();
    }

    @Override
    public String withoutSecretsOf(@Nullable Object[] values, String text) {
        return OwnText.without(SecretFinder.inTextFrom(text, masker, values), text, values, this)
                .text();
    }

    @Override
    public boolean forEachMarked(Object value, String text, BiConsumer<String, @Nullable Object> action) {
        FoundSecrets found = SecretFinder.inTextFrom(text, masker, value);
        for (Object holder : found.holders()) {
            for (FieldPlan field : ClassPlan.of(holder).fields()) {
                if (field.isMarked()) {
                    action.accept(field.name(), field.read(holder));
                }
            }
        }
        return !found.isIncomplete();
    }

    @Override
    public boolean hasRenderer(Object value) {
        return hasAny && find(value.getClass()) != null;
    }

    @Override
    public String failed(@Nullable Object value, Throwable failure) {
        status.report(
                "could not render a " + (value == null ? null : value.getClass().getName()), failure);
        return FAILED;
    }

    @SuppressWarnings("unchecked") // A renderer is only ever found by the class of the value.
    private static String render(Renderer<?> renderer, Object value) {
        return Objects.toString(((Renderer<Object>) renderer).render(value));
    }

    /** For a value that {@linkplain #hasRenderer has one}. */
    String byOwnRenderer(Object value) {
        return render(Objects.requireNonNull(find(value.getClass())), value);
    }

    private @Nullable Renderer<?> find(Class<?> type) {
        return type == String.class ? null : found.get(type).orElse(null);
    }

    /** Superclasses, then interfaces, each nearest first; {@code Object} is the farthest of all. */
    private @Nullable Renderer<?> search(Class<?> type) {
        List<Class<?>> candidates = new ArrayList<>();
        for (Class<?> each = type; each != null && each != Object.class; each = each.getSuperclass()) {
            candidates.add(each);
        }
        for (int i = 0; i < candidates.size(); i++) {
            Renderer<?> renderer = byType.get(candidates.get(i));
            if (renderer != null) {
                return renderer;
            }
            Collections.addAll(candidates, candidates.get(i).getInterfaces());
        }
        return byType.get(Object.class);
    }
}
