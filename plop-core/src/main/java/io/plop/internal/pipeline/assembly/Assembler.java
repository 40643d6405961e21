package io.plop.internal.pipeline.assembly;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.Plugin;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.remote.RemoteOptions;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.config.Settings;
import io.plop.internal.config.TypeRegistry;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.DebugOptions;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.render.Renderers;
import io.plop.internal.support.status.Status;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

/** Builds one pipeline from the {@code plop.*} model. */
public final class Assembler {
    private final Host host;
    private final Status status;
    private final Components components;
    private final AppenderAssembler outlets;

    public Assembler(Host host, Appenders appenders, FloodFilters floods) {
        this.host = host;
        this.status = appenders.status();
        List<Plugin> plugins = new ArrayList<>(host.plugins());
        plugins.add(0, new BuiltIns(host.surroundings(), appenders, floods));
        this.components = new Components(
                new TypeRegistry(host.loader(), plugins),
                new RemoteOptions.Shared(host.surroundings(), host.framework(), appenders.clock(), status));
        this.outlets = new AppenderAssembler(components, appenders.queues(), status);
    }

    /** Builds a whole pipeline, or throws {@code ConfigurationException} with every mistake. */
    public Pipeline assemble(Settings settings) {
        Pipeline empty = Pipeline.bare(Level.DEBUG, new Renderers(status));
        return assemble(empty, new Update(settings, Set.of(), Set.of()), true);
    }

    /** Builds only what the update declares. All else is shared with {@code base}, and so keeps running. */
    public Pipeline update(Pipeline base, Update update) {
        return assemble(base, update, false);
    }

    private Pipeline assemble(Pipeline base, Update update, boolean whole) {
        Section plop = update.settings().read();
        Section defaults = plop.defaults(host.defaults());
        Level threshold = plop.child("threshold").as(Level.class).orElse(base.threshold());
        outlets.inherit(base.outlets(), update.removedAppenders(), plop.child("appenders"));
        outlets.read(plop.child("appenders"), defaults.child("appenders"));

        Map<String, Section> loggers = new LinkedHashMap<>();
        loggers.put(LoggerTree.ROOT, plop.child("root"));
        LoggerKeys.split(plop.child("loggers").and(defaults.child("loggers")))
                .forEach((name, section) -> loggers.merge(LoggerTree.canonical(name), section, Section::and));
        LoggerTree tree = readLoggers(loggers, base.tree(), update, whole);

        outlets.checkPaths(tree, plop);

        int recordLimit =
                DeliveryKeys.maxEventSize(plop).orElse(base.renderers().limits().record());
        int textLimit = outlets.outlets().values().stream()
                .mapToInt(ConfiguredAppender::maxEventSize)
                .reduce(recordLimit, Math::max);
        Renderers renderers = new RendererAssembler(components)
                .read(plop, base.renderers())
                .within(new Renderers.Limits(recordLimit, textLimit));
        Section masking = plop.child("masking");
        if (!masking.isEmpty()) {
            renderers = renderers.maskedBy(renderers.masker().with(masking));
        }
        List<Enricher> enrichers = new ArrayList<>(base.enrichers());
        enrichers.addAll(components.makeAll(Enricher.class, plop.child("enrichers")));
        DebugOptions debugging = DebugKeys.read(plop, base.debugging(), host);
        finish(plop);
        return new Pipeline(threshold, tree, debugging, outlets.outlets(), renderers, enrichers);
    }

    private void finish(Section plop) {
        host.ownKeys().forEach((key, type) -> plop.child(key).as(type));
        // Others set variables such as PLOP_HOME, and Kubernetes does so for any service called plop.
        plop.excuse(item -> item.setting().fromEnvironment() && !plop.knows(item));
        plop.finish("plop");
        plop.throwIfMistaken();
    }

    private LoggerTree readLoggers(Map<String, Section> sections, LoggerTree base, Update update, boolean whole) {
        Map<String, LoggerConfig> rules = new LinkedHashMap<>();
        base.rules()
                .forEach((name, rule) -> rules.put(
                        name,
                        rule.withAppenders(rule.appenders().stream()
                                .filter(each -> !update.removedAppenders().contains(each))
                                .toList())));
        LoggerConfig earlierRoot = Objects.requireNonNull(rules.get(LoggerTree.ROOT));
        rules.keySet().removeAll(update.removedLoggers());
        sections.forEach((name, section) -> rules.merge(
                name, readRule(name, section), (earlier, stated) -> earlier.plus(stated, section.has("additivity"))));

        // The root always has a level, and has appenders unless it says otherwise.
        LoggerConfig root = Objects.requireNonNull(rules.get(LoggerTree.ROOT));
        if (!Objects.requireNonNull(sections.get(LoggerTree.ROOT)).has("appenders")) {
            Set<String> named = new HashSet<>(outlets.fallbacks());
            rules.values().forEach(rule -> named.addAll(rule.appenders()));
            root = root.withAppenders(
                    Stream.concat(earlierRoot.appenders().stream(), outlets.forRoot(named, whole).stream())
                            .toList());
        }
        rules.put(
                LoggerTree.ROOT,
                root.level() == null ? root.withLevel(earlierRoot.level(), earlierRoot.source()) : root);
        return new LoggerTree(rules);
    }

    private LoggerConfig readRule(String name, Section section) {
        boolean isRoot = name.equals(LoggerTree.ROOT);
        Section level = section.child("level").and(section);
        LoggerConfig rule = new LoggerConfig(
                level.as(Level.class).orElse(null),
                level.source(),
                outlets.resolve(section.child("appenders")),
                NamedFilter.makeAll(components, section.child("filters")),
                isRoot || section.child("additivity").as(Boolean.class).orElse(true),
                section.items().stream().allMatch(item -> item.setting().fromEnvironment()));
        section.finish(isRoot ? "the root logger" : "logger '" + name + "'");
        return rule;
    }
}
