package io.plop.internal.pipeline.assembly;

import io.plop.Renderer;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.render.Renderers;
import java.lang.reflect.Modifier;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Makes the renderers of one configuration. */
record RendererAssembler(Components components) {

    Renderers read(Section plop, Renderers earlier) {
        Renderers renderers = earlier;
        for (Section entry : plop.child("renderers").filledItems()) {
            Optional<Class<?>> type = components.classOf(required(entry, "rendered-class"));
            Optional<Renderer<?>> renderer = readRenderer(required(entry, "rendering-class"), type.orElse(null));
            if (type.isPresent() && renderer.isPresent()) {
                renderers = renderers.with(type.get(), renderer.get());
            }
            entry.finish("a renderer");
        }
        return readRenderer(plop.child("default-renderer"), Object.class)
                .map(renderers::withDefault)
                .orElse(renderers);
    }

    private static Section required(Section parent, String name) {
        if (!parent.isSet(name)) {
            parent.missing(name);
        }
        return parent.child(name);
    }

    private Optional<Renderer<?>> readRenderer(Section section, @Nullable Class<?> rendered) {
        if (section.isBlank()) {
            return Optional.empty();
        }
        Optional<Renderer<?>> renderer =
                components.make(Renderer.class, section).map(made -> (Renderer<?>) made);
        if (renderer.isPresent() && rendered != null && !canRender(renderer.get(), rendered)) {
            section.reject("cannot render a " + rendered.getName() + ": its render method takes another type");
        }
        return renderer;
    }

    private static boolean canRender(Renderer<?> renderer, Class<?> rendered) {
        List<Class<?>> taken = Arrays.stream(renderer.getClass().getMethods())
                .filter(method -> method.getName().equals("render") && method.getParameterCount() == 1)
                .filter(method -> !method.isBridge() && !Modifier.isAbstract(method.getModifiers()))
                .<Class<?>>map(method -> method.getParameterTypes()[0])
                .toList();
        return taken.isEmpty() || taken.stream().anyMatch(type -> type.isAssignableFrom(rendered));
    }
}
