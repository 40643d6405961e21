package io.plop.spring.internal.beans;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.host.RemoteHost;
import io.plop.internal.spi.settings.ComponentOptions;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.WeakHashMap;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.DisposableBean;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.DefaultSingletonBeanRegistry;

/** The type {@code bean}, and the beans that one application's configuration names with it. */
public final class NamedBeans implements Plugin {

    private final Map<BeanReference<?>, String> unbound = new LinkedHashMap<>();
    private final Set<BeanAppender> appenders = weakSet();
    private final Set<LentBean<?>> lent = weakSet();
    private volatile boolean started;

    /** Null until the beans can be made. From then on, one is looked up as soon as it is named. */
    private volatile @Nullable ConfigurableListableBeanFactory factory;

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return Map.of("bean", options -> refer(options, name -> new BeanAppender(name, isQueued(options))));
    }

    private static boolean isQueued(Options options) {
        return options.get("delivery", Object.class, "").toString().strip().matches("(?i)queued|journaled");
    }

    @Override
    public Map<String, Function<Options, Layout>> layouts() {
        return Map.of("bean", options -> refer(options, BeanLayout::new));
    }

    @Override
    public Map<String, Function<Options, Filter>> filters() {
        return Map.of("bean", options -> refer(options, BeanFilter::new));
    }

    private <R extends BeanReference<?>> R refer(Options options, Function<String, R> reference) {
        ComponentOptions section = ComponentOptions.of(options);
        // An appender is the bean of its own name, unless it says otherwise.
        String name = section.ownName()
                .map(own -> options.get("bean", String.class, own))
                .orElseGet(() -> options.require("bean", String.class));
        return bindNowOrLater(reference.apply(name), section, "bean");
    }

    private <R extends BeanReference<?>> R bindNowOrLater(R reference, ComponentOptions options, String option) {
        ConfigurableListableBeanFactory beans = factory;
        if (beans == null) {
            unbound.put(reference, options.describe(option));
        } else {
            bind(reference, beans).ifPresent(problem -> options.reject(option, problem));
        }
        return reference;
    }

    /** A bean for a remote appender to send through, which that option asks for. */
    public <T> RemoteHost.Lent<T> borrow(ComponentOptions options, String option, String name, Class<T> kind) {
        return bindNowOrLater(new LentBean<>(name, kind, options.ownName().orElse("")), options, option);
    }

    /** Says that the application has started, so that its beans can be sent through. */
    public void lend() {
        started = true;
        copyOf(lent).forEach(LentBean::lend);
    }

    /** Forgets the references of a configuration that was refused or replaced. */
    public void reset() {
        unbound.clear();
    }

    /** Gives what brings back the present references, for when the next configuration is refused. */
    public Runnable checkpoint() {
        Map<BeanReference<?>, String> present = new LinkedHashMap<>(unbound);
        return () -> {
            unbound.clear();
            unbound.putAll(present);
        };
    }

    /** Looks up every bean that is not bound yet, and returns the mistakes. */
    public List<String> bind(ConfigurableListableBeanFactory beans) {
        factory = beans;
        List<String> mistakes = new ArrayList<>();
        unbound.forEach((reference, where) ->
                bind(reference, beans).ifPresent(problem -> mistakes.add(where + ": " + problem)));
        unbound.clear();
        return mistakes;
    }

    private Optional<String> bind(BeanReference<?> reference, ConfigurableListableBeanFactory beans) {
        Optional<String> problem = reference.bind(beans);
        if (reference instanceof BeanAppender appender && appender.isReady()) {
            detachBeforeDestruction(appender, beans);
        } else if (reference instanceof LentBean<?> bean) {
            releaseBeforeDestruction(bean, beans);
            if (started) {
                lend();
            }
        }
        return problem;
    }

    /** Whether {@link #bind} has been called. */
    public boolean isBound() {
        return factory != null;
    }

    /** Whether the configuration names a bean that has not been looked up yet. */
    public boolean hasUnbound() {
        return !unbound.isEmpty();
    }

    private void detachBeforeDestruction(BeanAppender appender, ConfigurableListableBeanFactory beans) {
        appenders.add(appender);
        boolean isOwn = beans.containsLocalBean(appender.name());
        beforeDestruction(appender.name(), beans, () -> {
            // Also what is queued for it.
            Backend.flush(configured -> configured.isQueued()
                    && configured.appender() instanceof BeanAppender named
                    && named.name().equals(appender.name()));
            appender.flush();
            copyOf(appenders).stream()
                    .filter(each -> each.name().equals(appender.name()))
                    .forEach(each -> each.detach(isOwn));
        });
    }

    private void releaseBeforeDestruction(LentBean<?> bean, ConfigurableListableBeanFactory beans) {
        if (!bean.isReady()) {
            // A test slice has left it out.
            bean.onBeanDestroyed();
            return;
        }
        lent.add(bean);
        beforeDestruction(bean.name(), beans, () -> {
            // After a failed start, this is the one chance to deliver the reason.
            lend();
            List<LentBean<?>> uses = copyOf(lent).stream()
                    .filter(each -> each.name().equals(bean.name()))
                    .toList();
            uses.forEach(LentBean::recall);
            Backend.flush(
                    configured -> uses.stream().anyMatch(use -> use.borrower().equals(configured.name())));
            uses.forEach(LentBean::onBeanDestroyed);
        });
    }

    private static void beforeDestruction(String name, ConfigurableListableBeanFactory beans, DisposableBean action) {
        if (beans instanceof DefaultSingletonBeanRegistry registry) {
            String detacher = "plopDetaches." + name;
            registry.registerDependentBean(name, detacher);
            registry.registerDisposableBean(detacher, action);
        }
    }

    /** Each reload makes new references, which are of use only as long as a pipeline has them. */
    private static <T> Set<T> weakSet() {
        return Collections.synchronizedSet(Collections.newSetFromMap(new WeakHashMap<>()));
    }

    private static <T> List<T> copyOf(Set<T> shared) {
        return new ArrayList<>(shared);
    }
}
