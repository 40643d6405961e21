package io.plop.spring.internal.beans;

import io.plop.internal.spi.host.RemoteHost;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** A bean that a remote appender sends through, such as a {@code DataSource}. */
final class LentBean<T> extends BeanReference<T> implements RemoteHost.Lent<T> {

    private final String borrower;
    private volatile boolean usable;
    private volatile boolean destroyed;

    /** An empty name means the only bean of that kind, or the primary one. */
    LentBean(String name, Class<T> kind, String borrower) {
        super(name, kind);

        this.borrower = borrower;
    }

    /** The name of the appender. */
    String borrower() {
        return borrower;
    }

    @Override
    Optional<String> bind(ConfigurableListableBeanFactory beans) {
        if (!name().isEmpty()) {
            return super.bind(beans);
        }
        List<String> candidates = List.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(beans, kind));
        T only = beans.getBeanProvider(kind).getIfUnique();
        for (String candidate : candidates) {
            if (only != null && beans.getBean(candidate) == only) {
                rename(candidate);
                return super.bind(beans);
            }
        }
        return Optional.of(
                candidates.isEmpty()
                        ? "needs a " + kind.getName() + " bean, and there is none"
                        : "has to name one of the beans " + String.join(", ", candidates));
    }

    /** Until the application has started, its tables may not exist. */
    void lend() {
        usable = true;
    }

    /** Has its appender queue no more, while what is queued can still go out. */
    void recall() {
        destroyed = true;
    }

    void onBeanDestroyed() {
        destroyed = true;
        forget();
    }

    @Override
    public @Nullable T get() {
        return usable ? bean() : null;
    }

    @Override
    public boolean isDestroyed() {
        return destroyed;
    }
}
