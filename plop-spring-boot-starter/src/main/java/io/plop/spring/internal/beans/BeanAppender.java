package io.plop.spring.internal.beans;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.Event;
import io.plop.internal.spi.backend.Backend;
import java.io.IOException;
import java.util.Collections;
import java.util.IdentityHashMap;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;

/** An appender bean. Plop starts it and Spring closes it. */
final class BeanAppender extends BeanReference<Appender> implements Appender {
    /** A bean is started once, however many configurations and child contexts name it. */
    private static final Set<Appender> STARTED =
            Collections.synchronizedSet(Collections.newSetFromMap(new IdentityHashMap<>()));

    private final boolean queued;

    BeanAppender(String name, boolean queued) {
        super(name, Appender.class);
        this.queued = queued;
    }

    /** The queue is made before the bean, so it cannot follow from the bean's class. */
    @Override
    Optional<String> bind(ConfigurableListableBeanFactory beans) {
        Optional<String> mistake = super.bind(beans);
        if (bean() instanceof BatchAppender && !queued) {
            forget();
            return Optional.of("is a BatchAppender, and so needs 'delivery: queued' or 'delivery: journaled'");
        }
        return mistake;
    }

    @Override
    public @Nullable Appender target() {
        return bean();
    }

    /** Stops using the bean. If it is being {@code destroyed}, no configuration will start it again. */
    void detach(boolean destroyed) {
        if (destroyed) {
            STARTED.remove(bean());
        }
        forget();
    }

    @Override
    public void start() throws Exception {
        Appender bean = bean();
        if (bean != null && STARTED.add(bean)) {
            try {
                bean.start();
            } catch (Exception | LinkageError failure) {
                STARTED.remove(bean);
                throw failure;
            }
        }
    }

    /** Without its bean, which never came or is destroyed, it sees to it that the event is written somewhere. */
    @Override
    public void append(Event event) throws Exception {
        Appender bean = bean();
        if (bean != null) {
            bean.append(event);
        } else if (Backend.running().appendersOf(event.loggerName()).stream()
                .allMatch(configured -> configured.appender() instanceof BeanAppender other && !other.isReady())) {
            Backend.writeAsLastResort(event);
        }
    }

    @Override
    public void flush() throws IOException {
        Appender bean = bean();
        if (bean != null) {
            bean.flush();
        }
    }
}
