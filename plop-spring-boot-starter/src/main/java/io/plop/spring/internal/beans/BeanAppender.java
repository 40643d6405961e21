package io.plop.spring.internal.beans;

import io.plop.Appender;
import io.plop.Event;
import io.plop.internal.appender.Appenders;
import io.plop.internal.logger.Engine;
import java.io.IOException;
import java.util.Set;

/** An appender bean. Plop starts it and Spring closes it. */
final class BeanAppender extends BeanReference<Appender> implements Appender {
    private final Engine engine;
    private final Set<String> started;

    /** {@code started} names the beans that have been started, which a later configuration must not start again. */
    BeanAppender(String name, Engine engine, Set<String> started) {
        super(name, Appender.class);
        this.engine = engine;
        this.started = started;
    }

    @Override
    public void start() throws Exception {
        Appender bean = bean();
        if (bean != null && started.add(name())) {
            bean.start();
        }
    }

    /** Without its bean, which never came or is destroyed, it sees to it that the event is written somewhere. */
    @Override
    public void append(Event event) throws Exception {
        Appender bean = bean();
        if (bean != null) {
            bean.append(event);
        } else if (engine.pipeline().outletsOf(event.loggerName()).stream()
                .allMatch(outlet -> outlet.appender() instanceof BeanAppender other && !other.isReady())) {
            Appenders.lastResort(engine.status()).append(event);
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
