package io.plop.spring.internal.beans;

import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.text.Spelling;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** Stands in for a bean that the configuration names. */
abstract class BeanReference<T> implements DeferredComponent {
    private volatile String name;
    final Class<T> kind;
    private volatile @Nullable T bean;

    BeanReference(String name, Class<T> kind) {
        this.name = name;
        this.kind = kind;
    }

    final String name() {
        return name;
    }

    final void rename(String other) {
        name = other;
    }

    /** Null until the bean exists. */
    final @Nullable T bean() {
        return bean;
    }

    @Override
    public final boolean isReady() {
        return bean != null;
    }

    final void forget() {
        bean = null;
    }

    /** Looks the bean up, and returns what is wrong if that fails. */
    Optional<String> bind(ConfigurableListableBeanFactory beans) {
        Object found = beans.containsBean(name) ? beans.getBean(name) : null;
        if (kind.isInstance(found)) {
            bean = kind.cast(found);
            return Optional.empty();
        }
        List<String> candidates = List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, kind));
        return Optional.of("there is no " + kind.getName() + " bean of this name" + Spelling.hint(name, candidates));
    }
}
