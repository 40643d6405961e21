package io.plop.internal.plugin.logback;

import io.plop.ConfigurationException;
import io.plop.internal.plugin.logback.Finding.Kind;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.problem.Problem;
import io.plop.internal.spi.problem.Problems;
import io.plop.internal.spi.settings.Settings;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;

/** What one reading of a Logback file gave: the settings for Plop, the part for Logback, and what has to be said. */
final class TranslatedFile {

    private final Sources sources;
    private final @Nullable BootExtensions boot;
    private final Variables variables;
    private final Preprocessor preprocessor;
    private final TopLevelElements topLevel;
    private final AppenderGraph graph;
    private final LogbackPart logbackPart;
    private final List<LogbackRuntime.SpanIds> spanIds;

    /** Throws {@code ConfigurationException} if the file is unreadable, malformed or too large. */
    TranslatedFile(ConfigFile file, Sources sources, @Nullable BootExtensions boot) {

        this.sources = sources;
        this.boot = boot;
        variables = new Variables(boot);
        preprocessor = new Preprocessor(variables, sources, boot);
        Element top = preprocessor.read(file);
        topLevel = new TopLevelElements(top, variables, sources, boot);
        graph = topLevel.graph();
        spanIds = SpanIdWrappers.translate(graph.used(), sources.loader());
        logbackPart = new LogbackPart(top, variables, topLevel);
        giveLogbackItsPart();
    }

    private void giveLogbackItsPart() {
        if (inUse().anyMatch(Element::needsLogback) && sources.logback().isPresent()) {
            logbackPart.takeRefusedElements();
            logbackPart.appenderNames().forEach(appender -> keysOf(appender).clear());
        }
    }

    /** Nothing is said of an appender that no logger names, as Logback does not make it either. */
    private Stream<Element> inUse() {
        return Stream.concat(topLevel.others().stream(), graph.used().stream());
    }

    /** None is about an element that Logback runs, as Logback reports on those itself. */
    List<Finding> findings() {
        return Stream.concat(
                        preprocessor.findings(),
                        inUse().filter(element -> !logbackPart.elements().contains(element))
                                .flatMap(Element::findings))
                .distinct()
                .toList();
    }

    /** Throws {@code ConfigurationException} with all findings that are more than warnings. */
    void refuseWhatCannotRun() {
        List<Finding> refusals = findings().stream()
                .filter(finding -> finding.kind() != Kind.WARNING)
                .toList();
        if (refusals.isEmpty()) {
            return;
        }
        // The starter is what joins Plop to Logback.
        String advice = ". To have Logback run it, add the dependency ch.qos.logback:logback-classic"
                + (LogbackRuntime.find(sources.loader()).isPresent() ? "" : " and io.plop:plop-spring-boot-starter");
        throw new ConfigurationException(new Problems(refusals.stream()
                .map(finding -> new Problem(
                        Problem.Kind.INVALID,
                        List.of(),
                        finding.origin(),
                        finding + (finding.kind() == Kind.NEEDS_LOGBACK ? advice : "")))
                .toList()));
    }

    /**
     * Takes the refused appenders out of the settings. It throws the refusal again if that is of anything else, or of an
     * appender that the application's keys change.
     */
    void withdrawAppenders(ConfigurationException refusal, Settings own) {
        List<Problem> problems = Problems.of(refusal.mistakes()).all();
        if (problems.isEmpty() || !problems.stream().allMatch(problem -> isOfUnchangedAppender(problem.key(), own))) {
            throw refusal;
        }
        problems.forEach(this::blameAppender);
        problems.forEach(problem -> keysOf(problem.key().get(1)).clear());
        giveLogbackItsPart();
        refuseWhatCannotRun();
    }

    private boolean isOfUnchangedAppender(List<String> key, Settings own) {
        return key.size() > 1
                && key.get(0).equals("appenders")
                && hasAppender(key.get(1))
                && own.all().stream()
                        .filter(Overrides::isAppenderKey)
                        .noneMatch(setting -> setting.path().get(1).equals(key.get(1)));
    }

    private void blameAppender(Problem problem) {
        String name = problem.key().get(1);
        Element appender = graph.declared(name).orElseThrow();
        // A path with no conversion word in it means the same to Logback, which could not open it either.
        boolean isOfPlainPath = problem.key().equals(List.of("appenders", name, "file"))
                && !keysOf(name).get("file").orElse("%").contains("%");
        if (!isOfPlainPath && problem.kind() != Problem.Kind.START_FAILED) {
            appender.refuse(problem.text());
        } else if (boot != null) {
            appender.fail(problem.text());
        } else {
            // Without Spring Boot, Logback too goes on without an appender that cannot start.
            appender.passOver("is left out, as it is under Logback: " + problem.text());
        }
    }

    private Keys keysOf(String appender) {
        return topLevel.keys().at("appenders").named(appender);
    }

    /** Whether Plop runs an appender of that name. */
    private boolean hasAppender(String appender) {
        return keysOf(appender).get("type").isPresent();
    }

    List<Keys.Entry> entries() {
        return Stream.concat(topLevel.keys().entries().stream(), references().entries().stream())
                .toList();
    }

    /** Each logger's list of the appenders that Plop runs. */
    private Keys references() {
        Keys plop = new Keys();
        topLevel.references().forEach((logger, references) -> {
            Set<String> listed = new HashSet<>();
            for (Element reference : references) {
                for (Chain chain : graph.chainsOf(reference)) {
                    String appender = AppenderElements.nameOf(chain.writer());
                    if (hasAppender(appender) && listed.add(appender)) {
                        plop.at("loggers").named(logger).next("appenders").set("", appender, reference);
                    }
                }
            }
        });
        return plop;
    }

    /** Whether any logger has an appender. */
    boolean writes() {
        return !logbackPart.appenderNames().isEmpty()
                || graph.used().stream().map(AppenderElements::nameOf).anyMatch(this::hasAppender);
    }

    Settings settings() {
        Settings settings = new Settings();
        List<Keys.Entry> entries = entries();
        entries.forEach(entry -> settings.add(entry.toSetting()));
        if (!logbackPart.elements().isEmpty() || !writes()) {
            settings.withOtherOutputs();
        }
        // The root has only the appenders that the file gives it, even if those are none.
        List<String> ofRoot = List.of("loggers", Logger.ROOT_LOGGER_NAME, "appenders");
        return entries.stream().anyMatch(entry -> entry.isBelow(ofRoot))
                ? settings
                : settings.set("loggers[ROOT].appenders", "");
    }

    /** The appenders that keys under this name reach: the one that has it, or those that it wraps. */
    List<String> targets(String appender) {
        return graph.writersBehind(appender).stream().filter(this::hasAppender).toList();
    }

    /** Those of other profiles too. */
    Set<String> appenderNames() {
        Set<String> names = new HashSet<>(preprocessor.appenderNames());
        graph.used().forEach(appender -> names.add(AppenderElements.nameOf(appender)));
        return names;
    }

    /** Whether another profile may include appenders whose names were not seen. */
    boolean hasUnseenAppenders() {
        return preprocessor.skippedAnInclude();
    }

    boolean dependsOnBoot() {
        return boot == null && (preprocessor.usesBoot() || variables.missedBootVariable());
    }

    LogbackPart logbackPart() {
        return logbackPart;
    }

    List<LogbackRuntime.SpanIds> spanIds() {
        return spanIds;
    }

    @Nullable
    BootExtensions boot() {
        return boot;
    }

    Variables variables() {
        return variables;
    }

    TopLevelElements topLevel() {
        return topLevel;
    }
}
