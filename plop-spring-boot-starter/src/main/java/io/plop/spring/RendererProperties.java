package io.plop.spring;

/**
 * A renderer and the type that it is for.
 *
 * @param renderedClass Class or interface whose instances are rendered. Required.
 * @param renderingClass Class that implements io.plop.Renderer. Required.
 */
public record RendererProperties(String renderedClass, String renderingClass) {}
