package io.plop.internal.render.mask;

import io.plop.Sensitive;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * What reflection says of a class. The JDK's classes count as having no fields.
 *
 * @param fields those of its instances, a superclass's first
 * @param links the fields through which a {@link Sensitive} one could be reached
 */
public record Shape(List<Field> fields, boolean hasSecrets, List<Field> links) {

    private static final Shape EMPTY = new Shape(List.of(), false, List.of());

    private static final ClassValue<Shape> SHAPES = new ClassValue<>() {
        @Override
        protected Shape computeValue(Class<?> type) {
            List<Field> fields = new ArrayList<>(
                    type.getSuperclass() == null
                            ? List.of()
                            : of(type.getSuperclass()).fields());
            try {
                Stream.of(type.getDeclaredFields())
                        .filter(field -> !Modifier.isStatic(field.getModifiers()) && !field.isSynthetic())
                        .forEach(fields::add);
                List<Field> links = fields.stream()
                        .filter(field ->
                                field.trySetAccessible() && !isSecret(field) && !isLeaf(field.getGenericType()))
                        .toList();
                return new Shape(List.copyOf(fields), fields.stream().anyMatch(Shape::isSecret), links);
            } catch (LinkageError | TypeNotPresentException fieldOfAMissingClass) {
                return new Shape(List.copyOf(fields), fields.stream().anyMatch(Shape::isSecret), List.of());
            }
        }
    };

    public static Shape of(Class<?> type) {
        return isJdk(type) || type.isArray() ? EMPTY : SHAPES.get(type);
    }

    static boolean isJdk(Class<?> type) {
        ClassLoader loader = type.getClassLoader();
        return loader == null || loader.equals(ClassLoader.getPlatformClassLoader());
    }

    public static boolean isSecret(Field field) {
        return field.isAnnotationPresent(Sensitive.class);
    }

    /** Whether a value of that type can hold no object of the application's. */
    private static boolean isLeaf(Type type) {
        if (type instanceof ParameterizedType generic) {
            return isJdk((Class<?>) generic.getRawType())
                    && Stream.of(generic.getActualTypeArguments()).allMatch(Shape::isLeaf);
        }
        if (type instanceof Class<?> plain) {
            return plain.isArray()
                    ? isLeaf(plain.getComponentType())
                    : plain.isPrimitive()
                            || plain.isEnum()
                            || (isJdk(plain)
                                    && !plain.isInterface()
                                    && !Modifier.isAbstract(plain.getModifiers())
                                    && plain != Object.class
                                    && plain.getTypeParameters().length == 0);
        }
        return false;
    }

    public static @Nullable Object read(Field field, Object owner) {
        try {
            return field.trySetAccessible() ? field.get(owner) : "(not accessible)";
        } catch (IllegalAccessException closed) {
            return "(not accessible)";
        }
    }
}
