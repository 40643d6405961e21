package io.plop.internal.render.plan;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import io.plop.Sensitive;
import io.plop.internal.support.secret.Secrecy;
import io.plop.internal.support.secret.SecretNames;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.lang.module.ModuleReader;
import java.lang.module.ResolvedModule;
import java.lang.reflect.Field;
import java.lang.reflect.GenericArrayType;
import java.lang.reflect.Modifier;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.lang.reflect.WildcardType;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Collections;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Predicate;
import java.util.stream.Stream;

/** Says where a {@link Sensitive} field or another secret may be, from declarations alone. */
public final class MarkedClasses {
    /** A resource by which the build of a native image says that reflection reaches all marked fields. */
    static final String REGISTERED = "META-INF/plop/sensitive-registered";

    /** How a class file names the annotation. */
    private static final String MARK = Sensitive.class.descriptorString();

    /** Looking at a class loads those of its fields, so the look stays near. */
    private static final int MOST_CLASSES = 50;

    private static final Map<ModuleLayer, Boolean> LAYERS = Collections.synchronizedMap(new WeakHashMap<>());

    private MarkedClasses() {}

    static boolean isReachedFrom(Type start) {
        return reaches(start, type -> false, field -> false);
    }

    /** Whether only the objects can tell: a subclass may bring fields, a field may borrow its name, or there are too many classes. */
    static boolean leadsToExtensible(Type start) {
        int[] seen = {0};
        return reaches(
                start,
                type -> ++seen[0] >= MOST_CLASSES
                        || mayBeExtended(type)
                        || (ClassPlan.isJdk(type) && !FieldPlan.isLeaf(type)),
                FieldPlan::borrowsName);
    }

    static boolean declaresSecret(Type start) {
        return reaches(start, type -> false, field -> SecretNames.USUAL.secrecyOf(field.getName()) != Secrecy.NONE);
    }

    /** Whether a field that is marked or has a secret's name is reached, a map, or a type that leaves it open. */
    static boolean mayLeadToSecret(Type start, SecretNames names) {
        return reaches(
                start,
                type -> Map.class.isAssignableFrom(type)
                        || (mayBeExtended(type)
                                && !Collection.class.isAssignableFrom(type)
                                && (type == Object.class || Modifier.isAbstract(type.getModifiers()))),
                field -> names.secrecyOf(field.getName()) != Secrecy.NONE);
    }

    /** For the value of a field that its module keeps closed. */
    static boolean mayBeIn(Type declared, Class<?> owner) {
        Module module = owner.getModule();
        // A library's own types have no marks, but it may be handed anything as an Object.
        boolean ofApplication = module.canRead(Sensitive.class.getModule());
        return module.getLayer() != null
                && LAYERS.computeIfAbsent(module.getLayer(), MarkedClasses::hasMarks)
                && reaches(
                        declared, type -> ofApplication ? mayBeExtended(type) : type == Object.class, field -> false);
    }

    private static boolean mayBeExtended(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isEnum()
                && (!ClassPlan.isJdk(type) || type == Object.class || type == Record.class || type.isInterface());
    }

    /** For a class whose fields cannot be listed. */
    static boolean mayBe(Class<?> type) {
        try (InputStream file = type.getResourceAsStream("/" + type.getName().replace('.', '/') + ".class")) {
            return file != null ? hasMark(file) : Sensitive.class.getResource("/" + REGISTERED) == null;
        } catch (IOException unreadable) {
            return true;
        }
    }

    private static boolean hasMark(InputStream classFile) throws IOException {
        return new String(classFile.readAllBytes(), ISO_8859_1).contains(MARK);
    }

    private static boolean reaches(Type start, Predicate<Class<?>> alsoCounts, Predicate<Field> named) {
        Set<Type> seen = new HashSet<>();
        Deque<Type> waiting = new ArrayDeque<>(List.of(start));
        int classes = 0;
        while (!waiting.isEmpty() && classes < MOST_CLASSES) {
            Type next = waiting.remove();
            if (!seen.add(next)) {
                continue;
            }
            if (!(next instanceof Class<?> type) || type.isArray()) {
                partsOf(next).forEach(waiting::add);
            } else if (alsoCounts.test(type)) {
                return true;
            } else if (!ClassPlan.isJdk(type)) {
                classes++;
                for (Field field : ClassPlan.declaredFields(type)) {
                    if (field.isAnnotationPresent(Sensitive.class) || named.test(field)) {
                        return true;
                    }
                    waiting.add(FieldPlan.genericTypeOf(field));
                }
                Stream.ofNullable(type.getPermittedSubclasses())
                        .flatMap(Stream::of)
                        .forEach(waiting::add);
            }
        }
        return false;
    }

    private static Stream<Type> partsOf(Type type) {
        try {
            if (type instanceof ParameterizedType generic) {
                Stream<Type> arguments = Stream.of(generic.getActualTypeArguments());
                Class<?> raw = (Class<?>) generic.getRawType();
                return ClassPlan.isJdk(raw) && !Map.class.isAssignableFrom(raw)
                        ? arguments
                        : Stream.concat(Stream.of(raw), arguments);
            }
            if (type instanceof WildcardType wildcard) {
                return Stream.of(wildcard.getUpperBounds());
            }
            if (type instanceof TypeVariable<?> variable) {
                return Stream.of(variable.getBounds());
            }
            return Stream.of(
                    type instanceof GenericArrayType array
                            ? array.getGenericComponentType()
                            : ((Class<?>) type).getComponentType());
        } catch (LinkageError | TypeNotPresentException missing) {
            return Stream.empty();
        }
    }

    /** Reads the class files of the modules that could use the annotation. */
    private static boolean hasMarks(ModuleLayer layer) {
        Module plop = Sensitive.class.getModule();
        return layer.configuration().modules().stream()
                .filter(each -> !each.reference().descriptor().isAutomatic()
                        && !each.name().equals(plop.getName()))
                .filter(each -> layer.findModule(each.name()).orElseThrow().canRead(plop))
                .anyMatch(MarkedClasses::hasMarks);
    }

    private static boolean hasMarks(ResolvedModule module) {
        try (ModuleReader reader = module.reference().open();
                Stream<String> names = reader.list()) {
            for (String name : names.filter(each -> each.endsWith(".class")).toList()) {
                try (InputStream in = reader.open(name).orElseGet(InputStream::nullInputStream)) {
                    if (hasMark(in)) {
                        return true;
                    }
                }
            }
            return false;
        } catch (IOException | UncheckedIOException unreadable) {
            return true;
        }
    }
}
