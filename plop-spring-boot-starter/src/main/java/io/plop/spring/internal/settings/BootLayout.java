package io.plop.spring.internal.settings;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.factory.Layouts;
import java.util.Optional;
import java.util.stream.Stream;
import org.springframework.core.env.ConfigurableEnvironment;

/** The {@code spring-boot} layout: Boot's default line, in its console form on a console and else in its file form. */
public final class BootLayout {
    private static final String APPLICATION = "--- %esb(){APPLICATION_NAME}%esb{APPLICATION_GROUP}";

    private BootLayout() {}

    /**
     * Its parts are those that {@code logging.pattern.*} gives. A {@code pattern} replaces the whole.
     *
     * @param logsRequests adds the request's id and the event's pairs
     */
    public static Layout from(Options options, ConfigurableEnvironment environment, boolean logsRequests) {
        LoggingKeys keys = new LoggingKeys(environment);
        Optional<String> own = options.find("pattern", String.class);
        Optional<String> dateFormat = keys.text("pattern.dateformat", "LOG_DATEFORMAT_PATTERN");
        String date = dateFormat.isPresent()
                        && options.find("date-format", String.class).isEmpty()
                ? "%d{" + dateFormat.get() + "}"
                : "%d{}";
        String level = keys.text("pattern.level", "LOG_LEVEL_PATTERN").orElse("%5p");
        String correlation = keys.text("pattern.correlation", "LOG_CORRELATION_PATTERN")
                .orElse(keys.as("expect-correlation-id", Boolean.class).orElse(false) ? "%correlationId" : "");
        if (logsRequests) {
            boolean showsTrace = Stream.of("%correlationId", "traceId").anyMatch((level + correlation)::contains);
            correlation += showsTrace ? "%requestId{traceId}" : "%requestId{}";
        }
        String end = (logsRequests ? " %m%pairs%n" : " %m%n")
                + keys.text("exception-conversion-word", "LOG_EXCEPTION_CONVERSION_WORD")
                        .orElse("%wEx");

        String console = "%clr(" + date + "){faint} " + (level.isEmpty() ? "" : "%clr(" + level + "\\_){}")
                + " %clr(%pid){magenta} %clr(" + APPLICATION + "[%15.15t] " + correlation
                + "){faint}%clr(%-40.40logger{39}){cyan} %clr(:){faint}" + end;
        String file = date + " " + level + " %pid " + APPLICATION + "[%t] " + correlation + "%-40.40logger{39} :" + end;
        return Layouts.forBoot(
                own.orElse(file), own.orElse(console), own.isPresent(), options, new BootHost(environment));
    }
}
