package io.plop.internal.render.plan;

import java.util.IdentityHashMap;
import java.util.function.Function;

/**
 * What has been worked out for each class. It keeps neither that class's loader alive, nor Plop's.
 *
 * @param <T> must not refer to this cache
 */
public final class ClassCache<T> {
    /**
     * A ClassValue's entry on a class that outlives Plop's loader would keep that loader alive. The map is copied on each
     * write, as it is read for every object that is logged.
     */
    private volatile IdentityHashMap<Class<?>, T> ofLastingClasses = new IdentityHashMap<>();

    private final Function<Class<?>, T> maker;
    private final ClassValue<T> ofOthers = new ClassValue<>() {
        @Override
        protected T computeValue(Class<?> type) {
            return maker.apply(type);
        }
    };

    public ClassCache(Function<Class<?>, T> maker) {
        this.maker = maker;
    }

    public T get(Class<?> type) {
        T known = ofLastingClasses.get(type);
        return known != null ? known : find(type);
    }

    private T find(Class<?> type) {
        ClassLoader loader = ClassCache.class.getClassLoader();
        while (loader != null && !loader.equals(type.getClassLoader())) {
            loader = loader.getParent();
        }
        if (loader == null && type.getClassLoader() != null) {
            return ofOthers.get(type);
        }
        // Outside the lock, as a class loader may log.
        T made = maker.apply(type);
        synchronized (this) {
            IdentityHashMap<Class<?>, T> more = new IdentityHashMap<>(ofLastingClasses);
            more.put(type, made);
            ofLastingClasses = more;
        }
        return made;
    }
}
