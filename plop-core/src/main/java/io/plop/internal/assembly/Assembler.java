package io.plop.internal.assembly;

import io.plop.Enricher;
import io.plop.Filter;
import io.plop.Level;
import io.plop.Plugin;
import io.plop.Renderer;
import io.plop.internal.appender.OpenFiles;
import io.plop.internal.config.Catalog;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.config.Settings;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.Rule;
import io.plop.internal.render.Renderers;
import io.plop.internal.status.Status;
import java.lang.reflect.Modifier;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Builds one pipeline from the {@code plop.*} model. */
public final class Assembler {
    private final Host host;
    private final Status status;
    private final Components components;
    private final OutletAssembler outlets;

    public Assembler(Host host, OpenFiles files, Status status) {
        this.host = host;
        this.status = status;
        List<Plugin> plugins = new ArrayList<>(host.plugins());
        plugins.add(0, new BuiltIns(host.surroundings(), files, status));
        this.components = new Components(new Catalog(host.loader(), plugins));
        this.outlets = new OutletAssembler(components, status);
    }

    /** Throws {@code ConfigurationException} with every mistake. */
    public Pipeline assemble(Settings settings) {
        Section plop = settings.read();
        Section defaults = plop.defaults(host.defaults());
        Level threshold = plop.child("threshold").as(Level.class).orElse(Level.ALL);
        outlets.read(plop.child("appenders"), defaults.child("appenders"));
        LoggerTree tree = readLoggers(plop.child("root"), plop.child("loggers").and(defaults.child("loggers")));
        Renderers renderers = readRenderers(plop, new Renderers(status));
        List<Enricher> enrichers = components.makeAll(Enricher.class, plop.child("enrichers"));
        finish(plop);
        return new Pipeline(threshold, tree, outlets.outlets(), renderers, enrichers);
    }

    private void finish(Section plop) {
        host.ownKeys().forEach(key -> plop.child(key).value());
        // Others set variables such as PLOP_HOME, and Kubernetes does so for any service called plop.
        plop.excuse(item -> item.setting().fromEnvironment() && !plop.knows(item));
        plop.finish("plop");
        plop.throwIfMistaken();
    }

    private LoggerTree readLoggers(Section rootSection, Section loggers) {
        Map<String, Section> sections = new LinkedHashMap<>();
        sections.put(LoggerTree.ROOT, rootSection);
        LoggerKeys.split(loggers)
                .forEach((name, section) -> sections.merge(LoggerTree.canonical(name), section, Section::and));

        Map<String, Rule> rules = new LinkedHashMap<>();
        sections.forEach((name, section) -> rules.put(name, readRule(name, section)));

        Rule root = Objects.requireNonNull(rules.get(LoggerTree.ROOT));
        if (!Objects.requireNonNull(sections.get(LoggerTree.ROOT)).has("appenders")) {
            Set<String> named = new HashSet<>();
            rules.values().forEach(rule -> named.addAll(rule.appenders()));
            root = root.withAppenders(outlets.forRoot(named));
        }
        rules.put(LoggerTree.ROOT, root.withLevel(Objects.requireNonNullElse(root.level(), Level.DEBUG)));
        return new LoggerTree(rules);
    }

    private Rule readRule(String name, Section section) {
        boolean isRoot = name.equals(LoggerTree.ROOT);
        Rule rule = new Rule(
                section.child("level").and(section).as(Level.class).orElse(null),
                outlets.resolve(section.child("appenders")),
                components.makeAll(Filter.class, section.child("filters")),
                isRoot || section.child("additivity").as(Boolean.class).orElse(true),
                section.items().stream().allMatch(item -> item.setting().fromEnvironment()));
        section.finish(isRoot ? "the root logger" : "logger '" + name + "'");
        return rule;
    }

    private Renderers readRenderers(Section plop, Renderers earlier) {
        Renderers renderers = earlier;
        for (Section entry : plop.child("renderers").list()) {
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
        if (!parent.has(name)) {
            parent.missing(name);
        }
        return parent.child(name);
    }

    private Optional<Renderer<?>> readRenderer(Section section, @Nullable Class<?> rendered) {
        if (section.isEmpty()) {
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
