package io.plop.internal.render.plan;

import io.plop.Sensitive;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Literal;
import io.plop.internal.support.secret.Secrecy;
import io.plop.internal.support.secret.SecretNames;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.EventObject;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A field of a logged class. */
public final class FieldPlan {
    private static final String CLOSED = "(not accessible)";

    private final Field field;
    private final Class<?> type;
    private final Type genericType;
    private final Literal label;
    private final boolean marked;
    private final boolean leaf;

    /** Its name, and its class's too where that says what it holds, as in {@code ApiKey.value}. */
    private final String key;

    /** The field that has this one's name as its value, as in a header. */
    private final @Nullable FieldPlan namedBy;

    // Threads may race to fill these in, and come to the same result.
    private boolean readable;
    private @Nullable Verdict verdict;
    private @Nullable Boolean declaresMarked;
    private @Nullable Boolean safeToUnwrap;

    private record Verdict(SecretNames names, Secrecy secrecy) {}

    FieldPlan(Field field, boolean first, String className, @Nullable FieldPlan nameField) {
        this.field = field;
        this.type = field.getType();
        this.genericType = genericTypeOf(field);
        this.label = Literal.of((first ? "" : ", ") + field.getName() + "=");
        this.marked = field.isAnnotationPresent(Sensitive.class);
        this.readable = field.trySetAccessible();
        this.leaf = isLeaf(genericType);
        this.namedBy = name().equals("value") || name().equals("values") ? nameField : null;
        this.key = name().equals("value") || name().equals("number") ? className + "." + name() : name();
    }

    static Type genericTypeOf(Field field) {
        try {
            return field.getGenericType();
        } catch (LinkageError | RuntimeException ofAMissingClass) {
            return field.getType();
        }
    }

    static boolean isLeaf(Type type) {
        if (type instanceof ParameterizedType generic) {
            Class<?> raw = (Class<?>) generic.getRawType();
            return ClassPlan.isJdk(raw)
                    && !holdsMore(raw)
                    // A Supplier, say, is the application's own code.
                    && (!raw.isInterface() || Collection.class.isAssignableFrom(raw))
                    && Stream.of(generic.getActualTypeArguments()).allMatch(FieldPlan::isLeaf);
        }
        if (type instanceof Class<?> plain) {
            return plain.isArray()
                    ? isLeaf(plain.getComponentType())
                    : plain.isPrimitive()
                            || plain.isEnum()
                            || (ClassPlan.isJdk(plain)
                                    && !Modifier.isAbstract(plain.getModifiers())
                                    && plain != Object.class
                                    && plain.getTypeParameters().length == 0
                                    && !holdsMore(plain));
        }
        return false;
    }

    private static boolean holdsMore(Class<?> type) {
        return Stream.of(Map.class, Map.Entry.class, Throwable.class, EventObject.class)
                .anyMatch(holder -> holder.isAssignableFrom(type));
    }

    public String name() {
        return field.getName();
    }

    /** Whether its class, or the field beside it, may give it a secret's name. */
    static boolean borrowsName(Field field) {
        return List.of("value", "values", "number").contains(field.getName());
    }

    /** Whether it is {@link Sensitive}. */
    public boolean isMarked() {
        return marked;
    }

    public boolean isReadable() {
        return readable;
    }

    /** Whether its value can hold neither an object of the application's nor a map. */
    public boolean isLeaf() {
        return leaf;
    }

    /** What its name says of its value in that object. */
    public Secrecy secrecy(SecretNames names, Object owner) {
        return namedBy != null && namedBy.read(owner) instanceof String name ? names.secrecyOf(name) : secrecy(names);
    }

    /** The answer is kept for as long as the same names are asked about. */
    @SuppressWarnings("ReferenceEquality")
    private Secrecy secrecy(SecretNames names) {
        Verdict known = verdict;
        if (known == null || known.names() != names) {
            // An enum's fields are constants of the program.
            known = new Verdict(names, field.getDeclaringClass().isEnum() ? Secrecy.NONE : names.secrecyOf(key));
            verdict = known;
        }
        return known.secrecy();
    }

    boolean mayBeSecret(SecretNames names) {
        return marked || namedBy != null || secrecy(names) != Secrecy.NONE;
    }

    boolean holdsName() {
        return type == String.class && (name().equals("name") || name().equals("key"));
    }

    Type genericType() {
        return genericType;
    }

    /** Whether its declared type leads to a marked field. */
    public boolean declaresMarked() {
        Boolean known = declaresMarked;
        if (known == null) {
            known = !leaf && MarkedClasses.isReachedFrom(genericType);
            declaresMarked = known;
        }
        return known;
    }

    /** Whether its items are worth a look although it hides what it wraps, which could be a lazy collection. */
    public boolean isSafeToUnwrap() {
        Boolean known = safeToUnwrap;
        if (known == null) {
            known = !LazyLoading.isPossibleIn(field.getDeclaringClass()) && MarkedClasses.declaresSecret(genericType);
            safeToUnwrap = known;
        }
        return known;
    }

    /** For one that cannot be read: whether its value could be of a marked class that its type does not name. */
    public boolean mayHoldMarked() {
        return !leaf && MarkedClasses.mayBeIn(genericType, field.getDeclaringClass());
    }

    public @Nullable Object read(Object owner) {
        try {
            return readable ? field.get(owner) : CLOSED;
        } catch (IllegalAccessException | LinkageError closed) {
            // A native image may list a field, and refuse only to read it.
            readable = false;
            return CLOSED;
        }
    }

    /** Writes what comes before its value in a record's text. */
    public void writeLabel(Buffer out) {
        out.append(label);
    }
}
