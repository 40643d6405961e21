package io.plop.spring.internal.logback;

import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.AppenderAttachable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.function.Predicate;

/** Finds appenders inside wrappers too. OpenTelemetry's starter, for one, moves all of the root's into a wrapper of its own. */
final class Attachments {

    private Attachments() {}

    static boolean any(AppenderAttachable<?> holder, Predicate<Appender<?>> wanted) {
        for (Iterator<? extends Appender<?>> each = holder.iteratorForAppenders(); each.hasNext(); ) {
            Appender<?> appender = each.next();
            if (wanted.test(appender) || (appender instanceof AppenderAttachable<?> wrapper && any(wrapper, wanted))) {
                return true;
            }
        }
        return false;
    }

    /** Detaches and returns the outermost that match, which keep their own appenders. */
    static <E> List<Appender<?>> detach(AppenderAttachable<E> holder, Predicate<Appender<?>> which) {
        List<Appender<?>> detached = new ArrayList<>();
        holder.iteratorForAppenders().forEachRemaining(appender -> {
            if (which.test(appender)) {
                holder.detachAppender(appender);
                detached.add(appender);
            } else if (appender instanceof AppenderAttachable<?> wrapper) {
                detached.addAll(detach(wrapper, which));
            }
        });
        return detached;
    }
}
