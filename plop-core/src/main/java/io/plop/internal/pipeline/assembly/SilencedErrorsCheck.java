package io.plop.internal.pipeline.assembly;

import io.plop.Filter.Decision;
import io.plop.Level;
import io.plop.internal.config.Section;
import io.plop.internal.filter.GlobalFilters;
import io.plop.internal.filter.NamedFilter;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.pipeline.LoggerConfig;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.spi.settings.LoggerNames;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Warns where the application's keys let no ERROR be written. They are obeyed, as silence may be meant. The level
 * {@code off} and a {@code discard} appender state that it is, and get no warning.
 */
record SilencedErrorsCheck(Pipeline pipeline, String logger) {
    /**
     * Looks at the root, and at each logger that the application's own keys cut off from it.
     *
     * @param earlier the pipeline that is being updated, whose warnings are not repeated
     */
    static List<String> find(Pipeline pipeline, @Nullable Pipeline earlier, Map<String, Section> stated) {
        List<String> warnings = new ArrayList<>();
        pipeline.tree().configs().forEach((name, config) -> {
            boolean isRoot = name.equals(LoggerNames.ROOT);
            if ((isRoot || (!config.additive() && isOwn(stated.get(name))))
                    && (earlier == null
                            || new SilencedErrorsCheck(earlier, name).reason().isEmpty())) {
                String whose = isRoot
                        ? "that reach the root logger"
                        : "of logger '" + name + "', which has additivity: false,";
                new SilencedErrorsCheck(pipeline, name)
                        .reason()
                        .ifPresent(reason -> warnings.add("errors " + whose + " go nowhere: " + reason));
            }
        });
        return warnings;
    }

    private static boolean isOwn(@Nullable Section section) {
        return section == null
                || !section.items().stream().allMatch(item -> item.setting().isDefault());
    }

    private Optional<String> reason() {
        Level level = pipeline.levelOf(logger);
        if (level == Level.OFF) {
            return Optional.empty();
        }
        if (!Level.ERROR.isAtLeast(level)) {
            return logger.equals(LoggerNames.ROOT) && !new GlobalFilters(pipeline.filters()).mayAccept()
                    ? Optional.of("nothing below " + level + " is logged; write 'off' if that is meant")
                    : Optional.empty();
        }
        LoggerConfig config = pipeline.tree().config(logger);
        return denial(pipeline.filters()).or(() -> denial(config.filters())).or(() -> refusals(config.appenders()));
    }

    private Optional<String> refusals(List<String> appenders) {
        List<String> reasons = new ArrayList<>();
        for (String name : appenders) {
            ConfiguredAppender appender =
                    Objects.requireNonNull(pipeline.appenders().get(name));
            Optional<String> refusal = Level.ERROR.isAtLeast(appender.threshold())
                    ? denial(appender.filters())
                    : Optional.of("its threshold is " + appender.threshold());
            if (refusal.isEmpty()) {
                return Optional.empty();
            }
            reasons.add("appender '" + name + "' takes none, as " + refusal.get());
        }
        return Optional.of(
                reasons.isEmpty()
                        ? "it has no appender; give it one of the type 'discard' if that is meant"
                        : String.join("; ", reasons));
    }

    /** Says which filter denies every ERROR. A {@code name} or {@code not} filter is meant to leave loggers out, so it is skipped. */
    private Optional<String> denial(List<NamedFilter> filters) {
        for (NamedFilter filter : filters) {
            Decision decision = filter.type().matches("(?i)name|not")
                    ? Decision.NEUTRAL
                    : filter.foresee(logger, Level.ERROR).orElse(Decision.ACCEPT);
            if (decision != Decision.NEUTRAL) {
                return decision == Decision.DENY
                        ? Optional.of("the " + filter.type() + " filter at " + filter.source() + " denies them")
                        : Optional.empty();
            }
        }
        return Optional.empty();
    }
}
