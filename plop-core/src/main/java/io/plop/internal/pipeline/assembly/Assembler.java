package io.plop.internal.pipeline.assembly;

import io.plop.Enricher;
import io.plop.Level;
import io.plop.Plugin;
import io.plop.internal.appender.file.FileAppenders;
import io.plop.internal.config.Components;
import io.plop.internal.config.Section;
import io.plop.internal.config.TypeRegistry;
import io.plop.internal.config.Update;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.LoggerTree;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.pipeline.scope.ScopeOptions;
import io.plop.internal.render.Renderers;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.Status;
import java.time.Duration;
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
    private final AppenderAssembler appenders;

    public Assembler(Host host, FileAppenders appenders, FloodFilters floods) {
        this.host = host;
        this.status = appenders.status();
        List<Plugin> plugins = new ArrayList<>(host.plugins());
        plugins.add(0, new BuiltIns(host, appenders, floods));
        this.components = new Components(
                new TypeRegistry(host.loader(), plugins), new RemoteOptions.Shared(host, appenders.clock(), status));
        this.appenders = new AppenderAssembler(components);
    }

    /** Builds a whole pipeline, or throws {@code ConfigurationException} with every mistake. */
    public Pipeline assemble(Settings settings, Settings defaults) {
        Pipeline empty = Pipeline.bare(Level.DEBUG, new Renderers(status));
        return assemble(empty, new Update(settings, Set.of(), Set.of()), defaults, true);
    }

    /** Builds only what the update declares. All else is shared with {@code base}, and so keeps running. */
    public Pipeline update(Pipeline base, Update update) {
        return assemble(base, update, host.defaults(), false);
    }

    private Pipeline assemble(Pipeline base, Update update, Settings below, boolean whole) {
        Section plop = Section.of(update.settings());
        Section defaults = plop.defaults(below);
        Level threshold = plop.child("threshold").as(Level.class).orElse(base.threshold());
        appenders.inherit(base.appenders(), update.removedAppenders(), plop.child("appenders"));
        FileDelivery files = FileDelivery.read(plop.child("delivery"), base.fileDelivery());
        appenders.read(plop.child("appenders"), defaults, files);

        Map<String, Section> loggers = new LinkedHashMap<>();
        loggers.put(LoggerNames.ROOT, plop.child("root"));
        LoggerKeys.split(plop.child("loggers").and(defaults.child("loggers")))
                .forEach((name, section) -> loggers.merge(LoggerNames.canonical(name), section, Section::and));
        LoggerTree tree = readLoggers(loggers, base.tree(), update, whole);

        appenders.checkPaths(tree, plop);

        int recordLimit =
                DeliveryKeys.maxEventSize(plop).orElse(base.renderers().limits().record());
        int textLimit = appenders.appenders().values().stream()
                .mapToInt(ConfiguredAppender::maxEventSize)
                .reduce(recordLimit, Math::max);
        Renderers renderers = new RendererAssembler(components)
                .read(plop, base.renderers())
                .within(new Renderers.Limits(recordLimit, textLimit));
        Section masking = plop.child("masking");
        if (!masking.isBlank()) {
            renderers = renderers.maskedBy(renderers.masker().with(masking));
        }
        List<Enricher> enrichers = new ArrayList<>(base.enrichers());
        enrichers.addAll(components.makeAll(Enricher.class, plop.child("enrichers")));
        ScopeOptions scopeOptions = DebugKeys.read(plop, base.scopeOptions(), host);
        List<NamedFilter> filters = new ArrayList<>(base.filters());
        filters.addAll(NamedFilter.makeAll(components, plop.child("filters").and(defaults.child("filters"))));

        checkScan(plop.child("scan"));
        finish(plop);
        Pipeline pipeline = new Pipeline(
                threshold, filters, tree, scopeOptions, appenders.appenders(), files.mode(), renderers, enrichers);
        PatternDates.warn(plop);
        PatternDates.warn(defaults);
        plop.warnings().forEach(status::report);
        if (!below.hasOtherOutputs()) {
            SilencedErrorsCheck.find(pipeline, whole ? null : base, loggers).forEach(status::report);
        }
        return pipeline;
    }

    /** {@code ScannedFile} uses the period, and it is only checked here. A setting that was made in code has no origin. */
    private static void checkScan(Section scan) {
        scan.as(Duration.class).ifPresent(period -> {
            if (period.isNegative() || period.isZero() || period.toDays() > 365) {
                scan.reject("must be a period from 1ms to 365d; leave it out to watch nothing");
            } else if (Objects.requireNonNull(scan.value()).origin() == null) {
                scan.reject("needs a file to watch, and this configuration is made in code");
            }
        });
    }

    private void finish(Section plop) {
        host.ownKeys().forEach((key, type) -> plop.child(key).as(type));
        // Others set variables such as PLOP_HOME, and Kubernetes does so for any service called plop.
        plop.ignore(item -> item.setting().fromEnvironment() && !plop.knows(item));
        plop.finish("plop");
        plop.throwIfMistaken();
    }

    private LoggerTree readLoggers(Map<String, Section> sections, LoggerTree base, Update update, boolean whole) {
        Map<String, LoggerConfig> configs = new LinkedHashMap<>();
        base.configs()
                .forEach((name, config) -> configs.put(
                        name,
                        config.withAppenders(config.appenders().stream()
                                .filter(each -> !update.removedAppenders().contains(each))
                                .toList())));
        LoggerConfig earlierRoot = Objects.requireNonNull(configs.get(LoggerNames.ROOT));
        configs.keySet().removeAll(update.removedLoggers());
        sections.forEach((name, section) -> configs.merge(
                name,
                readLogger(name, section),
                (earlier, stated) -> earlier.plus(stated, section.isSet("additivity"))));

        // The root always has a level, and has appenders unless it says otherwise.
        LoggerConfig root = Objects.requireNonNull(configs.get(LoggerNames.ROOT));
        Section rootKeys = Objects.requireNonNull(sections.get(LoggerNames.ROOT));
        List<Section.Item> stated = rootKeys.child("appenders").items();
        boolean hasDefault = stated.stream().anyMatch(item -> item.setting().isDefault());
        if (stated.stream()
                .map(Section.Item::setting)
                .allMatch(each -> each.isDefault() || (hasDefault && each.isBlank()))) {
            Set<String> named = new HashSet<>(appenders.fallbacks());
            configs.values().forEach(config -> named.addAll(config.appenders()));
            root = root.withAppenders((stated.isEmpty()
                            ? Stream.concat(earlierRoot.appenders().stream(), appenders.forRoot(named, whole).stream())
                            : Stream.concat(root.appenders().stream(), appenders.declaredButNot(named).stream()))
                    .toList());
        }
        configs.put(
                LoggerNames.ROOT,
                root.level() == null ? root.withLevel(earlierRoot.level(), earlierRoot.source()) : root);
        return new LoggerTree(configs);
    }

    private LoggerConfig readLogger(String name, Section section) {
        boolean isRoot = name.equals(LoggerNames.ROOT);
        Section level = section.child("level").and(section);
        LoggerConfig config = new LoggerConfig(
                level.as(Level.class).orElse(null),
                level.source(),
                appenders.resolve(section.child("appenders")),
                NamedFilter.makeAll(components, section.child("filters")),
                isRoot || section.child("additivity").as(Boolean.class).orElse(true),
                section.items().stream().allMatch(item -> item.setting().fromEnvironment()));
        section.finish(isRoot ? "the root logger" : "logger '" + name + "'");
        return config;
    }
}
