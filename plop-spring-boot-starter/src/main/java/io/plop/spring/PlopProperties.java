package io.plop.spring;

import io.plop.Level;
import io.plop.internal.engine.management.Management;
import io.plop.spring.internal.settings.EnvironmentSettings;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.bind.handler.IgnoreErrorsBindHandler;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;
import org.springframework.core.env.ConfigurableEnvironment;

/** The {@code plop.*} keys, for IDE completion and for reading from code. Logging starts before any bean exists, so Plop
 * reads and checks the same keys itself, and changing this bean changes nothing. An option that is not set is null. */
@ConfigurationProperties(prefix = "plop", ignoreInvalidFields = true)
public final class PlopProperties {

    /** Whether the auto-configuration and the other plop keys apply. Boot's logging keys apply either way. */
    private boolean enabled = true;

    /** Location of a configuration file, which the other plop keys override. */
    private @Nullable String config;

    /** Level below which no logger logs. ALL by default. */
    private @Nullable Level threshold;

    /** Delivery of every file appender that does not name its own: direct, queued or journaled. direct by default. */
    private @Nullable String delivery;

    /** The root logger. */
    @NestedConfigurationProperty
    private final LoggerProperties root = new LoggerProperties();

    /** Loggers by name. A level alone is the short form, and dotted names need no brackets. */
    private final Map<String, LoggerProperties> loggers = new LinkedHashMap<>();

    /** Appenders by name. */
    private final Map<String, AppenderProperties> appenders = new LinkedHashMap<>();

    /** Renderers for logged objects. */
    private final List<RendererProperties> renderers = new ArrayList<>();

    /** Renderer class for objects that are logged as the message and have no renderer of their own. */
    private @Nullable String defaultRenderer;

    /** Classes that implement io.plop.Enricher. */
    private final List<String> enrichers = new ArrayList<>();

    /** Filters that are asked for every event, and that may overrule its logger's level. */
    private final List<FilterProperties> filters = new ArrayList<>();

    /** Logback's XML. */
    @NestedConfigurationProperty
    private final LogbackProperties logback = new LogbackProperties();

    /** What is secret. */
    @NestedConfigurationProperty
    private final MaskingProperties masking = new MaskingProperties();

    /** Holding DEBUG events until their request or scope fails. */
    @NestedConfigurationProperty
    private final DebugOnErrorProperties debugOnError = new DebugOnErrorProperties();

    /** Rules that lower the level for some values in the MDC. */
    private final List<DebugForProperties> debugFor = new ArrayList<>();

    /** Whether the MDC, the NDC and scopes follow tasks to executor beans and through Reactor. */
    private boolean propagateContext = true;

    /** Micrometer counters. */
    @NestedConfigurationProperty
    private final MetricsProperties metrics = new MetricsProperties();

    /** The health indicator. */
    @NestedConfigurationProperty
    private final HealthProperties health = new HealthProperties();

    /** Size at which an event is cut. 1MB by default. */
    private @Nullable String maxEventSize;

    public boolean isEnabled() {
        return enabled;
    }

    public void setEnabled(boolean enabled) {
        this.enabled = enabled;
    }

    public @Nullable String getConfig() {
        return config;
    }

    public void setConfig(@Nullable String config) {
        this.config = config;
    }

    public @Nullable Level getThreshold() {
        return threshold;
    }

    public void setThreshold(@Nullable Level threshold) {
        this.threshold = threshold;
    }

    public @Nullable String getDelivery() {
        return delivery;
    }

    public void setDelivery(@Nullable String delivery) {
        this.delivery = delivery;
    }

    public LoggerProperties getRoot() {
        return root;
    }

    public Map<String, LoggerProperties> getLoggers() {
        return loggers;
    }

    public Map<String, AppenderProperties> getAppenders() {
        return appenders;
    }

    public List<RendererProperties> getRenderers() {
        return renderers;
    }

    public @Nullable String getDefaultRenderer() {
        return defaultRenderer;
    }

    public void setDefaultRenderer(@Nullable String defaultRenderer) {
        this.defaultRenderer = defaultRenderer;
    }

    public List<String> getEnrichers() {
        return enrichers;
    }

    public List<FilterProperties> getFilters() {
        return filters;
    }

    public LogbackProperties getLogback() {
        return logback;
    }

    public MetricsProperties getMetrics() {
        return metrics;
    }

    public HealthProperties getHealth() {
        return health;
    }

    /** Fills in the loggers, whose dotted names and short form Spring's binder would drop. */
    static PlopProperties withLoggersOf(ConfigurableEnvironment environment) {
        PlopProperties properties = new PlopProperties();
        Management.loggerKeys(EnvironmentSettings.read(environment)).forEach((name, keys) -> {
            LoggerProperties logger = new LoggerProperties();
            new Binder(new MapConfigurationPropertySource(keys))
                    .bind("", Bindable.ofInstance(logger), new IgnoreErrorsBindHandler());
            properties.loggers.put(name, logger);
        });
        return properties;
    }

    public @Nullable String getMaxEventSize() {
        return maxEventSize;
    }

    public void setMaxEventSize(@Nullable String maxEventSize) {
        this.maxEventSize = maxEventSize;
    }

    public MaskingProperties getMasking() {
        return masking;
    }

    public DebugOnErrorProperties getDebugOnError() {
        return debugOnError;
    }

    public List<DebugForProperties> getDebugFor() {
        return debugFor;
    }

    public boolean isPropagateContext() {
        return propagateContext;
    }

    public void setPropagateContext(boolean propagateContext) {
        this.propagateContext = propagateContext;
    }
}
