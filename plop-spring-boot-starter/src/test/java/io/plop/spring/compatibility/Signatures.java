package io.plop.spring.compatibility;

import static java.util.stream.Collectors.joining;

import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.Target;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.Field;
import java.lang.reflect.Member;
import java.lang.reflect.Method;
import java.lang.reflect.Modifier;
import java.lang.reflect.Type;
import java.lang.reflect.TypeVariable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.SortedSet;
import java.util.TreeSet;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.core.ResolvableType;

/**
 * Describes classes as lines of {@code subject: fact}. Most facts are something a user may rely on, and must stay. Those
 * that start with "but" ask something of the user: they may go, and must not come to a subject that was released.
 */
final class Signatures {
    private static final String BUT = ": but ";

    private final SortedSet<String> lines = new TreeSet<>();

    private Signatures() {}

    static SortedSet<String> of(Collection<Class<?>> types) {
        Signatures all = new Signatures();
        types.stream().filter(Signatures::isVisible).forEach(all::describe);
        return all.lines;
    }

    static List<String> breaks(Collection<String> released, Collection<String> today) {
        Set<String> subjects = new HashSet<>();
        List<String> breaks = new ArrayList<>();
        for (String line : released) {
            subjects.add(subject(line));
            if (!line.contains(BUT) && !today.contains(line)) {
                breaks.add("gone: " + line);
            }
        }
        today.stream()
                .filter(line -> line.contains(BUT) && subjects.contains(subject(line)) && !released.contains(line))
                .forEach(line -> breaks.add("new: " + line));
        return breaks;
    }

    private static String subject(String line) {
        return line.substring(0, line.indexOf(": "));
    }

    private void add(String subject, String fact) {
        lines.add(subject + ": " + fact);
    }

    private void describe(Class<?> type) {
        String name = type.getName();
        addAccess(name, type.getModifiers(), kind(type) + parameters(type.getTypeParameters()));
        addSupertypes(name, ResolvableType.forClass(type));
        if (type.isAnnotation()) {
            describeAnnotation(name, type);
        }
        if (!type.isInterface() && Modifier.isAbstract(type.getModifiers()) && !type.isEnum()) {
            add(name, "but is abstract");
        }
        boolean extensible = isExtensible(type);
        if (extensible) {
            add(name, "can be extended");
        }
        for (Member member : members(type)) {
            String subject = name + "#" + identity(member);
            if (member instanceof Field field) {
                describe(subject, field);
            } else if (member instanceof Executable executable) {
                describe(subject, executable);
            }
            int modifiers = member.getModifiers();
            if (Modifier.isFinal(modifiers) && (extensible || member instanceof Field)) {
                add(subject, "but is final");
            }
            if (member instanceof Method method && method.getDefaultValue() != null) {
                add(subject, "defaults to " + Arrays.deepToString(new Object[] {method.getDefaultValue()}));
            } else if (Modifier.isAbstract(modifiers) && extensible) {
                // Said of the type, so that it counts for a method that is new, too.
                add(name, "but needs " + identity(member));
            }
        }
    }

    /** Protected is a restriction, so that such a member may become public. */
    private void addAccess(String subject, int modifiers, String declaration) {
        add(subject, (Modifier.isStatic(modifiers) ? "static " : "") + declaration);
        if (!Modifier.isPublic(modifiers)) {
            add(subject, "but is protected");
        }
    }

    private static String kind(Class<?> type) {
        if (type.isInterface()) {
            return type.isAnnotation() ? "annotation" : "interface";
        }
        return type.isEnum() ? "enum" : type.isRecord() ? "record" : "class";
    }

    /** All of them, so that a class may be put in between. The JDK's own ancestry differs by its version. */
    private void addSupertypes(String name, ResolvableType type) {
        Stream.concat(Stream.of(type.getSuperType()), Stream.of(type.getInterfaces()))
                .filter(parent -> parent.toClass() != Object.class)
                .forEach(parent -> {
                    if (isVisible(parent.toClass())) {
                        add(name, "is a " + parent.getType().getTypeName());
                    }
                    if (!isJdks(parent.toClass())) {
                        addSupertypes(name, parent);
                    }
                });
    }

    private void describeAnnotation(String name, Class<?> type) {
        Retention retention = type.getAnnotation(Retention.class);
        add(name, "is retained in " + (retention == null ? "CLASS" : retention.value()));
        Target target = type.getAnnotation(Target.class);
        if (target == null) {
            add(name, "goes on any declaration");
        } else {
            Stream.of(target.value()).forEach(place -> add(name, "goes on " + place));
        }
        if (type.isAnnotationPresent(Inherited.class)) {
            add(name, "is inherited");
        }
    }

    private void describe(String subject, Field field) {
        addAccess(subject, field.getModifiers(), field.getGenericType().getTypeName());
        if (!Modifier.isStatic(field.getModifiers()) || !Modifier.isFinal(field.getModifiers())) {
            return;
        }
        try {
            field.setAccessible(true);
            Object value = field.get(null);
            if (field.isEnumConstant()) {
                add(subject, "has the ordinal " + ((Enum<?>) value).ordinal());
            } else if (field.getType().isPrimitive() || value instanceof String) {
                add(subject, "equals " + String.valueOf(value).replace("\n", "\\n"));
            }
        } catch (IllegalAccessException e) {
            throw new IllegalStateException(e);
        }
    }

    private void describe(String subject, Executable executable) {
        String takes = parameters(executable.getTypeParameters()) + "("
                + names(Stream.of(executable.getGenericParameterTypes()), ", ")
                + (executable.isVarArgs() ? "...)" : ")");
        String returns = executable instanceof Method method
                ? " -> " + method.getGenericReturnType().getTypeName()
                : "";
        // One fewer breaks a caller's catch, and one more a caller without.
        String checked = names(
                Stream.of(executable.getGenericExceptionTypes())
                        .filter(thrown -> !(thrown instanceof Class<?> type
                                && (RuntimeException.class.isAssignableFrom(type)
                                        || Error.class.isAssignableFrom(type))))
                        .sorted((one, other) -> one.getTypeName().compareTo(other.getTypeName())),
                ", ");
        addAccess(
                subject, executable.getModifiers(), takes + returns + (checked.isEmpty() ? "" : " throws " + checked));
        AnnotatedType[] parameters = executable.getAnnotatedParameterTypes();
        for (int i = 0; i < parameters.length; i++) {
            if (parameters[i].isAnnotationPresent(Nullable.class)) {
                add(subject, "takes null as argument " + (i + 1));
            }
        }
        if (executable.getAnnotatedReturnType().isAnnotationPresent(Nullable.class)) {
            add(subject, "but may return null");
        }
    }

    /** The inherited ones too, so that a member may move to a supertype. Of the JDK's, only those left to implement. */
    private static List<Member> members(Class<?> type) {
        List<Member> members = new ArrayList<>(List.of(type.getDeclaredConstructors()));
        members.addAll(List.of(type.getMethods()));
        members.addAll(List.of(type.getFields()));
        for (Class<?> each = type; each != null && !isJdks(each); each = each.getSuperclass()) {
            Stream.<Member>concat(Stream.of(each.getDeclaredMethods()), Stream.of(each.getDeclaredFields()))
                    .filter(member -> Modifier.isProtected(member.getModifiers()))
                    .forEach(members::add);
        }
        members.removeIf(member -> !isOpen(member.getModifiers())
                || (isJdks(member.getDeclaringClass())
                        && (type.isAnnotation() || !Modifier.isAbstract(member.getModifiers())))
                || isObjects(member));
        members.replaceAll(Signatures::unbridged);
        return members;
    }

    /** An override of {@code toString} and the like may come and go. */
    private static boolean isObjects(Member member) {
        return Stream.of(Object.class.getMethods())
                .anyMatch(each -> identity(each).equals(identity(member)));
    }

    /** A public class has a bridge, without generics, for each public method of a superclass that is not public. */
    private static Member unbridged(Member member) {
        Class<?> parent = member.getDeclaringClass().getSuperclass();
        if (!member.isSynthetic() || parent == null || isVisible(parent)) {
            return member;
        }
        return Stream.<Member>of(parent.getMethods())
                .filter(each -> identity(each).equals(identity(member)))
                .findFirst()
                .orElse(member);
    }

    /** What a compiled caller links by. */
    private static String identity(Member member) {
        if (member instanceof Executable executable) {
            return (member instanceof Constructor<?> ? "new" : member.getName()) + "("
                    + names(Stream.of(executable.getParameterTypes()), ",") + ")";
        }
        return member.getName();
    }

    private static String parameters(TypeVariable<?>[] variables) {
        return variables.length == 0
                ? ""
                : Stream.of(variables)
                        .map(each -> each.getName() + " extends " + names(Stream.of(each.getBounds()), " & "))
                        .collect(joining(", ", "<", ">"));
    }

    private static String names(Stream<? extends Type> types, String separator) {
        return types.map(Type::getTypeName).collect(joining(separator));
    }

    private static boolean isExtensible(Class<?> type) {
        return !Modifier.isFinal(type.getModifiers())
                && !type.isSealed()
                && (type.isInterface()
                        || Stream.of(type.getDeclaredConstructors()).anyMatch(each -> isOpen(each.getModifiers())));
    }

    private static boolean isVisible(Class<?> type) {
        return isOpen(type.getModifiers()) && (type.getEnclosingClass() == null || isVisible(type.getEnclosingClass()));
    }

    private static boolean isOpen(int modifiers) {
        return Modifier.isPublic(modifiers) || Modifier.isProtected(modifiers);
    }

    private static boolean isJdks(Class<?> type) {
        return type.getName().startsWith("java.");
    }
}
