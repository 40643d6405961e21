package io.plop.internal.spi.event;

import io.plop.internal.spi.text.Buffer;
import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;

/** Turns logged values into text and masks them, as a configuration says. Whatever a value's own code does, nothing throws. */
public interface Rendering {
    /**
     * Writes a {@code {}} argument or a field's value: by its renderer, else as SLF4J would. An object is masked as it is
     * written. A string is not, as the message or the field that has it knows what stands around it.
     */
    void writeArgument(@Nullable Object value, Buffer out);

    /** As {@link #writeArgument}, where a string is needed. */
    String text(@Nullable Object value);

    /** The most bytes that the text of a message or a value may have. */
    int textLimit();

    boolean hasRenderer(Object value);

    /** Reports the failure, and gives the text that stands for the value. */
    String failed(@Nullable Object value, Throwable failure);

    /** The value of that key without its secrets. One that has none stays as it is. */
    @Nullable
    Object masked(String key, @Nullable Object value);

    /** What stands for a secret value. */
    String mask(@Nullable Object secret);

    /** Whether the key makes the whole value a secret. */
    boolean hides(String key, @Nullable Object value);

    /** False if the text is sure to have no secret, and to make none of an argument. */
    boolean mayFindSecretIn(String text);

    /** For a template that other code fills: a mask in the place of each argument that the words around it make secret. */
    @Nullable
    Object[] withoutSecretsBy(String template, @Nullable Object[] arguments);

    /** A text that other code has made from these values, without the secrets that they hold. */
    String withoutSecretsOf(@Nullable Object[] values, String text);

    /** Gives each marked field that a text made from the value may show. Returns false if some could not be read. */
    boolean forEachMarked(Object value, String text, BiConsumer<String, @Nullable Object> action);
}
