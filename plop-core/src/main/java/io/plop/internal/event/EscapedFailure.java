package io.plop.internal.event;

import io.plop.Level;
import io.plop.internal.event.context.NdcStack;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The exception that last left a request or job on this thread. The container logs it next, when the thread no longer has
 * the work's context. Its event is known by the exception, so no context has to stay behind on a pooled thread.
 */
public final class EscapedFailure {
    private static final List<String> CONTAINERS = List.of(
            "org.apache.catalina.",
            "org.apache.coyote.",
            "org.eclipse.jetty.",
            "io.undertow.",
            "reactor.netty.",
            "org.springframework.");
    private static final int DEEPEST_CAUSE = 16;

    /** The exception and the work's MDC. These are JDK types, so that a pooled thread does not pin Plop's class loader. */
    private static final ThreadLocal<Map.@Nullable Entry<WeakReference<Throwable>, String[]>> LAST =
            new ThreadLocal<>();

    private EscapedFailure() {}

    /** Call it only if the work's closing event has the stack trace. With an empty MDC, the container's event stays as it is. */
    public static void set(Throwable failure, String[] mdc) {
        LAST.set(Map.entry(new WeakReference<>(failure), mdc));
    }

    /**
     * If the event is the container's report, it gets the work's MDC and loses its stack trace. Call it after masking,
     * which finds in the exception the secrets that the message may repeat.
     */
    public static void applyTo(LogEvent event) {
        if (event.throwable == null || !event.level.isAtLeast(Level.WARN)) {
            return;
        }
        Map.Entry<WeakReference<Throwable>, String[]> last = LAST.get();
        if (last != null
                && last.getValue().length > 0
                && CONTAINERS.stream().anyMatch(event.loggerName::startsWith)
                && areOfOneChain(event.unmaskedThrowable(), last.getKey().get())) {
            event.context.set(last.getValue(), NdcStack.current());
            event.context.maskAgain(event.renderers().masker());
            event.throwable = null;
            event.unmasked = null;
            event.thrown = null;
        }
    }

    /** Whether the event is the container's report. Call it after {@link #applyTo}, on the same thread. */
    @SuppressWarnings("ReferenceEquality")
    public static boolean isReport(LogEvent event) {
        Map.Entry<WeakReference<Throwable>, String[]> last = LAST.get();
        return last != null
                && (event.throwable == null
                        ? event.givenMdc() == last.getValue()
                        : areOfOneChain(event.unmaskedThrowable(), last.getKey().get()))
                && CONTAINERS.stream().anyMatch(event.loggerName::startsWith);
    }

    /** Listener containers log a wrapper, and Tomcat logs the root cause. */
    private static boolean areOfOneChain(@Nullable Throwable logged, @Nullable Throwable failure) {
        return isOrWraps(logged, failure) || isOrWraps(failure, logged);
    }

    @SuppressWarnings("ReferenceEquality")
    private static boolean isOrWraps(@Nullable Throwable outer, @Nullable Throwable inner) {
        return Stream.iterate(outer, each -> each != null, Throwable::getCause)
                .limit(DEEPEST_CAUSE)
                .anyMatch(each -> each == inner);
    }
}
