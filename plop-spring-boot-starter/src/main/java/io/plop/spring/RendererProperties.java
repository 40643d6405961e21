package io.plop.spring;

import org.jspecify.annotations.Nullable;

/** A renderer and the type that it is for. */
public final class RendererProperties {

    /** Class or interface whose instances are rendered. Required. */
    private @Nullable String renderedClass;

    /** Class that implements io.plop.Renderer. Required. */
    private @Nullable String renderingClass;

    public @Nullable String getRenderedClass() {
        return renderedClass;
    }

    public void setRenderedClass(@Nullable String renderedClass) {
        this.renderedClass = renderedClass;
    }

    public @Nullable String getRenderingClass() {
        return renderingClass;
    }

    public void setRenderingClass(@Nullable String renderingClass) {
        this.renderingClass = renderingClass;
    }
}
