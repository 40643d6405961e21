package io.plop.spring.internal.structured;

import io.plop.Event;
import org.springframework.core.NestedExceptionUtils;
import org.springframework.core.ResolvableType;
import org.springframework.util.ClassUtils;

/** What Boot's formatters and customizers get as their event: Logback's where that is on the class path, else Plop's. */
final class BootEvents {
    static final boolean HAS_LOGBACK =
            ClassUtils.isPresent("ch.qos.logback.classic.spi.LoggingEvent", BootEvents.class.getClassLoader());

    private static final String KEEP_LOGBACK =
            "; if it is written for Logback's events, add the dependency ch.qos.logback:logback-classic";

    private BootEvents() {}

    static Object of(Event event) {
        return HAS_LOGBACK ? PlopLoggingEvent.of(event) : event;
    }

    /** The way back from {@link #of}. */
    static Event source(Object event) {
        return HAS_LOGBACK ? PlopLoggingEvent.source(event) : (Event) event;
    }

    /** Makes an instance of a class that implements {@code kind}, given the class and the type of event that it takes. */
    interface Maker<T> {
        T make(Class<?> type, Class<?> eventType);
    }

    /** Throws {@code IllegalArgumentException}, whose message is a clause, if the class cannot be used. */
    static <T> T make(String className, Class<?> kind, ClassLoader loader, Maker<T> maker) {
        String reason;
        try {
            Class<?> type = ClassUtils.forName(className.strip(), loader);
            ResolvableType implemented = ResolvableType.forClass(type).as(kind);
            Class<?> eventType = implemented.getGeneric(0).resolve(Object.class);
            if (!kind.isAssignableFrom(type)) {
                reason = "it is no " + kind.getSimpleName();
            } else if (implemented.resolve() == null
                    || !eventType.isAssignableFrom(HAS_LOGBACK ? PlopLoggingEvent.type() : Event.class)) {
                reason = "it takes events of a type that Plop cannot give";
            } else {
                return maker.make(type, eventType);
            }
        } catch (ClassNotFoundException | RuntimeException | LinkageError failure) {
            reason = "it could not be made (" + NestedExceptionUtils.getMostSpecificCause(failure) + ")";
        }
        throw new IllegalArgumentException(reason + (HAS_LOGBACK ? "" : KEEP_LOGBACK));
    }
}
