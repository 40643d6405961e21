package io.plop.internal.render.plan;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Asks a proxy or a collection of Hibernate's, by methods that run no query, whether it has been loaded. */
final class LazyLoading {
    private static final String NOT_LOADED = "[not loaded]";

    /** A collection's {@code wasInitialized}, or what gives a proxy's initializer. */
    private final Method state;

    private final @Nullable Initializer initializer;

    private record Initializer(Method isUninitialized, Method entity, Method entityClass, Method id) {}

    private LazyLoading(Method state, @Nullable Initializer initializer) {
        this.state = state;
        this.initializer = initializer;
    }

    /** Whether that class's objects could hold something of Hibernate's. */
    static boolean isPossibleIn(Class<?> type) {
        return type.getResource("/org/hibernate/Session.class") != null;
    }

    /** Null for any other class. */
    static @Nullable LazyLoading of(Class<?> type) {
        Class<?> proxy = interfaceOf(type, "org.hibernate.proxy.HibernateProxy");
        Class<?> collection = interfaceOf(type, "org.hibernate.collection.spi.PersistentCollection");
        try {
            if (proxy == null) {
                return collection == null ? null : new LazyLoading(collection.getMethod("wasInitialized"), null);
            }
            Method state = proxy.getMethod("getHibernateLazyInitializer");
            Class<?> initializer = state.getReturnType();
            return new LazyLoading(
                    state,
                    new Initializer(
                            initializer.getMethod("isUninitialized"),
                            initializer.getMethod("getImplementation"),
                            initializer.getMethod("getPersistentClass"),
                            // Under JPA's rules, getIdentifier loads the entity.
                            initializer.getMethod("getInternalIdentifier")));
        } catch (NoSuchMethodException failure) {
            throw new IllegalStateException("Plop does not know this version of Hibernate", failure);
        }
    }

    private static @Nullable Class<?> interfaceOf(@Nullable Class<?> type, String name) {
        if (type == null || type.getName().equals(name)) {
            return type;
        }
        return Stream.concat(Stream.of(type.getInterfaces()), Stream.ofNullable(type.getSuperclass()))
                .filter(each -> !ClassPlan.isJdk(each))
                .<@Nullable Class<?>>map(each -> interfaceOf(each, name))
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    }

    /** The collection itself or the proxy's entity; if that is not loaded, a string that says so. */
    Object resolve(Object value) {
        try {
            Object answer = state.invoke(value);
            if (initializer == null) {
                return answer.equals(true) ? value : NOT_LOADED;
            }
            if (initializer.isUninitialized().invoke(answer).equals(false)) {
                return initializer.entity().invoke(answer);
            }
            // A composite id may hold further proxies.
            Object id = initializer.id().invoke(answer);
            return ((Class<?>) initializer.entityClass().invoke(answer)).getSimpleName()
                    + (id != null && ClassPlan.isJdk(id.getClass()) ? "#" + id : "")
                    + NOT_LOADED;
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException("Hibernate did not say whether it is loaded", failure);
        }
    }
}
