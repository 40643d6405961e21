package io.plop.internal.spi.event;

import io.plop.Event;
import java.util.List;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** An event with the details that appenders and bridges need. All is masked, unless a method says otherwise. */
public interface DetailedEvent extends Event {
    /** Its time, in milliseconds since 1970. */
    long millis();

    /** The message before its arguments are filled in. */
    String template();

    int argumentCount();

    /** An argument without secrets, also if it is one only by the words around it. */
    @Nullable
    Object argument(int index);

    /** The entries of a map of named arguments, or else the fields of structured arguments. */
    KeyValues namedArguments();

    /** SLF4J's key-value pairs, and what enrichers added. */
    KeyValues pairs();

    KeyValues markerFields();

    /** Gives the MDC's entries, and then the three kinds of field above. */
    void forEachEntry(BiConsumer<String, @Nullable Object> action);

    @Nullable
    ThrowableData thrown();

    /** The caller and the frames below it; only the caller once the call is over. */
    List<StackTraceElement> callers(int most);

    /** Whether its logger's level has stopped it, and it goes on only for a scope or a capture. */
    boolean isBelowLevel();

    /** Whether it was logged inside a scope, which may hold it back until its work ends. */
    boolean isInScope();

    Rendering renderers();

    /** The template before masking. An object that was logged in its place is not rendered for this. */
    String givenTemplate();

    /** An argument before masking. */
    @Nullable
    Object givenArgument(int index);

    /** An MDC value before masking. It may decide where the event goes, and must never be printed. */
    @Nullable
    String givenMdcValue(String key);

    /** The very object that was logged, with its secrets. It serves only to tell events of one throwable apart. */
    @Nullable
    Throwable unmaskedThrowable();
}
