package io.plop.internal.render.plan;

import io.plop.Sensitive;
import io.plop.internal.support.text.Buffer;
import io.plop.internal.support.text.Literal;
import java.lang.invoke.MethodHandle;
import java.lang.invoke.MethodHandles;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.Collection;
import java.util.EventObject;
import java.util.Map;
import java.util.function.Predicate;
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

    // Threads may race to fill these in, and come to the same result.
    private boolean readable;
    private @Nullable Verdict verdict;
    private @Nullable Boolean declaresMarked;
    private @Nullable Boolean openEnded;

    private record Verdict(Predicate<String> names, boolean secret) {}

    FieldPlan(Field field, boolean first) {
        this.field = field;
        this.type = field.getType();
        this.genericType = genericTypeOf(field);
        this.label = Literal.of((first ? "" : ", ") + field.getName() + "=");
        this.marked = field.isAnnotationPresent(Sensitive.class);
        this.readable = field.trySetAccessible();
        this.leaf = isLeaf(genericType);
    }

    static Type genericTypeOf(Field field) {
        try {
            return field.getGenericType();
        } catch (LinkageError | RuntimeException ofAMissingClass) {
            return field.getType();
        }
    }

    private static boolean isLeaf(Type type) {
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

    /** Whether it may hold text, which could have been made from other fields. */
    boolean mayBeText() {
        return !leaf || CharSequence.class.isAssignableFrom(type) || isContainer();
    }

    public boolean isCollection() {
        return Collection.class.isAssignableFrom(type);
    }

    boolean isContainer() {
        return type.isArray() || isCollection() || Map.class.isAssignableFrom(type);
    }

    /** Whether its name is among those. The answer is kept for as long as the same ones are asked about. */
    @SuppressWarnings("ReferenceEquality")
    public boolean isNamed(Predicate<String> names) {
        Verdict known = verdict;
        if (known == null || known.names() != names) {
            // An enum's fields are constants of the program.
            known = new Verdict(names, !field.getDeclaringClass().isEnum() && names.test(name()));
            verdict = known;
        }
        return known.secret();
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

    /** Whether its declared type leads to one that says nothing of its objects' fields, such as {@code Object}. */
    public boolean isOpenEnded() {
        Boolean known = openEnded;
        if (known == null) {
            known = !leaf && MarkedClasses.mayBeReachedFrom(genericType);
            openEnded = known;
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

    boolean isNumber() {
        return type == int.class || type == long.class;
    }

    MethodHandle getter() throws IllegalAccessException {
        return MethodHandles.lookup().unreflectGetter(field);
    }

    void visit(Object record, RecordReader.Visitor visitor, Buffer out) {
        try {
            if (readable && isNumber()) {
                visitor.number(this, type == int.class ? field.getInt(record) : field.getLong(record), record, out);
                return;
            }
        } catch (IllegalAccessException closed) {
            // Reading it as an object notes that.
        }
        visitor.object(this, read(record), record, out);
    }
}
