package io.plop.internal.event;

import io.plop.Logger;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.spi.LocationAwareLogger;
import org.slf4j.spi.LoggingEventBuilder;

/** Finds the frame that made the log call. */
public final class Callers {
    public static final StackWalker WALKER = StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE);

    /** The boundary of a call that may have come through any bridge, as nobody has said which. */
    public static final String ANY_BRIDGE = "any bridge";

    private static final List<String> BRIDGES = List.of(
            "io.plop.spring.internal.bridge.",
            "io.plop.spring.internal.logback.",
            "io.plop.internal.engine.CallReceiver",
            "ch.qos.logback.",
            "org.slf4j.",
            "java.util.logging.",
            "sun.util.logging.",
            "java.lang.System$Logger",
            "jdk.internal.logger.",
            "org.apache.commons.logging.",
            "org.apache.juli.logging.",
            "org.apache.log4j.",
            "org.apache.logging.",
            "org.jboss.logging.",
            "io.netty.util.internal.logging.",
            "io.github.oshai.kotlinlogging.");

    private static final ClassValue<Boolean> IS_BRIDGE = new ClassValue<>() {
        @Override
        protected Boolean computeValue(Class<?> type) {
            return BRIDGES.stream().anyMatch(type.getName()::startsWith);
        }
    };

    private Callers() {}

    /**
     * The first frame outside the innermost log call in progress.
     *
     * @param boundary the class of a bridge that the application called in Plop's place
     */
    public static StackWalker.@Nullable StackFrame find(@Nullable String boundary) {
        StackWalker.StackFrame found = WALKER.walk(frames -> first(boundary, frames));
        return found == null && boundary != null ? find(null) : found;
    }

    /** For one who starts the walk itself, to have a frame less to pass. */
    public static StackWalker.@Nullable StackFrame first(
            @Nullable String boundary, Stream<StackWalker.StackFrame> frames) {
        return beyond(boundary, frames.iterator());
    }

    /** That frame and those below it. */
    static List<StackWalker.StackFrame> stack(@Nullable String boundary, int most) {
        List<StackWalker.StackFrame> found = WALKER.walk(frames -> {
            Iterator<StackWalker.StackFrame> rest = frames.iterator();
            List<StackWalker.StackFrame> taken = new ArrayList<>(1);
            StackWalker.StackFrame next = beyond(boundary, rest);
            while (next != null && taken.size() < most) {
                taken.add(next);
                next = taken.size() < most && rest.hasNext() ? rest.next() : null;
            }
            return taken;
        });
        return found.isEmpty() && boundary != null ? stack(null, most) : found;
    }

    /** Where the innermost log call in progress is written. */
    public static @Nullable CallSite site() {
        StackWalker.StackFrame frame = find(null);
        return frame == null ? null : CallSite.of(frame);
    }

    /** The innermost method of that class on the stack, whatever wrappers and bridges lie above it. */
    public static @Nullable String methodOf(String className) {
        return WALKER.walk(frames -> frames.filter(frame -> frame.getClassName().startsWith(className))
                        .map(CallSite::of)
                        .filter(site -> site.className().equals(className))
                        .findFirst())
                .map(CallSite::method)
                .orElse(null);
    }

    /** Whether the innermost log call in progress has come through that class of a bridge. */
    static boolean cameThrough(String bridge) {
        return WALKER.walk(frames -> frames.map(StackWalker.StackFrame::getDeclaringClass)
                .dropWhile(type -> !Logger.class.isAssignableFrom(type))
                .takeWhile(type -> isLogging(type) || IS_BRIDGE.get(type))
                .anyMatch(type -> type.getName().equals(bridge)));
    }

    private static StackWalker.@Nullable StackFrame beyond(
            @Nullable String boundary, Iterator<StackWalker.StackFrame> frames) {
        boolean anyBridge = ANY_BRIDGE.equals(boundary);
        boolean reached = false;
        StackWalker.StackFrame called = null;
        Class<?> wrapper = null;
        while (frames.hasNext()) {
            StackWalker.StackFrame frame = frames.next();
            Class<?> type = frame.getDeclaringClass();
            boolean atBoundary = anyBridge
                    ? IS_BRIDGE.get(type) || (wrapper != null && type.isAssignableFrom(wrapper))
                    : boundary != null && frame.getClassName().equals(boundary);
            if (reached && !atBoundary && !isLogging(type)) {
                if (!anyBridge || called == null || !takesBoundary(called)) {
                    return frame;
                }
                // Logback does not tell which boundary it was given. A wrapper names itself, as a rule.
                wrapper = type;
            }
            // Plop's own logger, as Logback's may lie above it when one of its appenders asks.
            reached |= (boundary == null || anyBridge) ? Logger.class.isAssignableFrom(type) : atBoundary;
            called = frame;
        }
        return null;
    }

    private static boolean takesBoundary(StackWalker.StackFrame frame) {
        return LocationAwareLogger.class.isAssignableFrom(frame.getDeclaringClass())
                && frame.getMethodName().equals("log");
    }

    private static boolean isLogging(Class<?> type) {
        return org.slf4j.Logger.class.isAssignableFrom(type) || LoggingEventBuilder.class.isAssignableFrom(type);
    }
}
