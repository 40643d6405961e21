package io.plop.spring.internal.logback;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.core.CoreConstants;
import ch.qos.logback.core.pattern.DynamicConverter;
import io.plop.internal.spi.logback.RunningLogbackFile;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Supplier;
import org.springframework.beans.BeanUtils;
import org.springframework.util.ClassUtils;

/** Gives Logback's context the name, properties and conversion words that the encoders which code builds look for. */
final class SharedContext {
    private static final String BOOT = "org.springframework.boot.logging.logback.";
    private static final Map<String, String> BOOTS_WORDS = Map.of(
            "applicationName", BOOT + "ApplicationNameConverter",
            "clr", BOOT + "ColorConverter",
            "correlationId", BOOT + "CorrelationIdConverter",
            "esb", BOOT + "EnclosedInSquareBracketsConverter",
            "wex", BOOT + "WhitespaceThrowableProxyConverter",
            "wEx", BOOT + "ExtendedWhitespaceThrowableProxyConverter");

    private SharedContext() {}

    static void addBootsWords(LoggerContext context) {
        BOOTS_WORDS.forEach((word, className) -> words(context).putIfAbsent(word, converters(className)));
    }

    static void add(RunningLogbackFile.Context file, LoggerContext context) {
        // Logback lets a context be named only once.
        if (CoreConstants.DEFAULT_CONTEXT_NAME.equals(context.getName())
                && !file.name().equals(context.getName())) {
            context.setName(file.name());
        }
        file.properties().forEach(context::putProperty);
        file.conversionRules().forEach((word, className) -> words(context).put(word, converters(className)));
    }

    /** The class is loaded only for a pattern that has its word. */
    private static Supplier<DynamicConverter<?>> converters(String className) {
        return () -> (DynamicConverter<?>) BeanUtils.instantiateClass(ClassUtils.resolveClassName(className, null));
    }

    @SuppressWarnings("unchecked")
    private static Map<String, Supplier<DynamicConverter<?>>> words(LoggerContext context) {
        if (context.getObject(CoreConstants.PATTERN_RULE_REGISTRY_FOR_SUPPLIERS) == null) {
            context.putObject(CoreConstants.PATTERN_RULE_REGISTRY_FOR_SUPPLIERS, new HashMap<>());
        }
        return (Map<String, Supplier<DynamicConverter<?>>>)
                context.getObject(CoreConstants.PATTERN_RULE_REGISTRY_FOR_SUPPLIERS);
    }
}
