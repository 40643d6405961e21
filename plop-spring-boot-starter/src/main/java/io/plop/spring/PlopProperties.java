package io.plop.spring;

import io.plop.Level;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * The {@code plop.*} keys, from which an IDE completes and explains them. These records are never bound: logging starts
 * before any bean exists, so Plop reads and checks the keys itself.
 *
 * @param enabled Whether the auto-configuration and the other plop keys apply. Boot's logging keys apply either way.
 * @param config Location of a configuration file, which the other plop keys override.
 * @param scan Period at which the configuration file is checked for changes, which are then applied. Without it, the
 *     file is read once.
 * @param threshold Level below which no logger logs. ALL by default.
 * @param delivery Delivery of every file appender that does not name its own: direct, queued or journaled. direct by
 *     default.
 * @param root The root logger.
 * @param loggers Loggers by name. A level alone is the short form, and dotted names need no brackets.
 * @param appenders Appenders by name.
 * @param renderers Renderers for logged objects.
 * @param defaultRenderer Renderer class for objects that are logged as the message and have no renderer of their own.
 * @param enrichers Classes that implement io.plop.Enricher.
 * @param filters Filters that are asked for every event, and that may overrule its logger's level.
 * @param logback Logback's XML.
 * @param log4j2 What is left of Log4j 2's configuration.
 * @param masking What is secret.
 * @param requests The event in which a request or job ends, and sampling.
 * @param debugOnError Holding DEBUG events until their request or scope fails.
 * @param debugFor Rules that lower the level for some values in the MDC.
 * @param propagateContext Whether the MDC, the NDC and scopes follow tasks to executor beans and through Reactor.
 * @param metrics Micrometer counters.
 * @param health The health indicator.
 * @param logs The logs endpoint.
 * @param maxEventSize Size at which an event is cut. 1MB by default.
 */
@ConfigurationProperties("plop")
public record PlopProperties(
        @DefaultValue("true") boolean enabled,
        String config,
        Duration scan,
        Level threshold,
        String delivery,
        @NestedConfigurationProperty LoggerProperties root,
        Map<String, LoggerProperties> loggers,
        Map<String, AppenderProperties> appenders,
        List<RendererProperties> renderers,
        String defaultRenderer,
        List<String> enrichers,
        List<FilterProperties> filters,
        @NestedConfigurationProperty LogbackProperties logback,
        @NestedConfigurationProperty Log4j2Properties log4j2,
        @NestedConfigurationProperty MaskingProperties masking,
        @NestedConfigurationProperty RequestProperties requests,
        @NestedConfigurationProperty DebugOnErrorProperties debugOnError,
        List<DebugForProperties> debugFor,
        @DefaultValue("true") boolean propagateContext,
        @NestedConfigurationProperty MetricsProperties metrics,
        @NestedConfigurationProperty HealthProperties health,
        @NestedConfigurationProperty LogsProperties logs,
        String maxEventSize) {}
