package io.plop;

/**
 * Gives the text for logged objects of one type and its subtypes. The renderer of the nearest superclass wins, then
 * that of the nearest interface. Strings are never rendered.
 *
 * @param <T> the type that is rendered
 */
@FunctionalInterface
public interface Renderer<T> {

    /** The text for the value, which is never null. */
    String render(T value);
}
