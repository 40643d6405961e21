package io.plop.spring.internal.sentry;

import io.plop.Level;
import io.plop.connectors.internal.sentry.SentryAppender;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.engine.Configuration;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.spring.internal.logback.LogbackSupport;
import io.plop.spring.internal.system.PlopLoggingSystem;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.springframework.beans.factory.BeanFactoryUtils;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;
import org.springframework.util.ClassUtils;

/** Takes the place of the Logback appender that Sentry's starter would add. It knows each edition of that by names alone. */
@AutoConfiguration
@ConditionalOnClass(name = SentryAppenderAutoConfiguration.OPTIONS)
@Conditional(PlopLoggingSystem.InUse.class)
public final class SentryAppenderAutoConfiguration {
    static final String OPTIONS = "io.sentry.SentryOptions";

    private static final String NAME = "sentry-starter";

    /** Sentry's appender would send each event a second time. */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static BeanFactoryPostProcessor plopSentryInitializerRemover() {
        return beans -> {
            if (beans instanceof BeanDefinitionRegistry registry
                    && registry.containsBeanDefinition("sentryLogbackInitializer")) {
                registry.removeBeanDefinition("sentryLogbackInitializer");
            }
        };
    }

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SmartInitializingSingleton plopSentryAttacher(ConfigurableApplicationContext context) {
        return () -> {
            Binder keys = Binder.get(context.getEnvironment());
            Optional<?> options = options(context);
            if (options.isEmpty() || !isWanted(keys, context)) {
                Backend.addOnAppenders().detach(NAME);
                return;
            }
            SentryAppender appender = new SentryAppender(
                    options.get(),
                    level(keys, "minimum-event-level", Level.ERROR),
                    level(keys, "minimum-breadcrumb-level", Level.INFO),
                    level(keys, "minimum-level", Level.INFO));
            List<String> loggers = loggers(keys);
            Backend.addOnAppenders()
                    .attach(NAME, appender, appender.threshold(), configuration -> outermost(loggers, configuration));
        };
    }

    /** Sentry's starter alone sends no log lines, so Plop sends them only if the application has asked for that. */
    private static boolean isWanted(Binder keys, ConfigurableApplicationContext context) {
        // A resource, as the class cannot be loaded without Logback.
        boolean hasSentryLogback = context.getResource("classpath:io/sentry/logback/SentryAppender.class")
                .exists();
        boolean hasKey = keys.bind("sentry.logging", Bindable.mapOf(String.class, Object.class))
                .isBound();
        return keys.bind("sentry.logging.enabled", Boolean.class).orElseGet(() -> hasSentryLogback || hasKey);
    }

    /** The starter's properties are the SDK's options. There are none without {@code sentry.dsn}. */
    private static Optional<?> options(ConfigurableApplicationContext context) {
        Class<?> type = ClassUtils.resolveClassName(OPTIONS, context.getClassLoader());
        return Stream.of(BeanFactoryUtils.beanNamesForTypeIncludingAncestors(context, type))
                .map(context::getBean)
                .filter(bean -> bean.getClass().getName().startsWith("io.sentry.spring."))
                .findFirst();
    }

    private static Level level(Binder keys, String key, Level usual) {
        return keys.bind("sentry.logging." + key, Level.class).orElseGet(() -> usual);
    }

    /** Those that the keys name, but for any whose events Sentry gets from an appender of Logback's. */
    private static List<String> loggers(Binder keys) {
        return keys
                .bind("sentry.logging.loggers", Bindable.listOf(String.class))
                .orElseGet(() -> List.of(LoggerNames.ROOT))
                .stream()
                .map(LoggerNames::canonical)
                .filter(logger -> LoggerNames.lineage(logger).stream()
                        .noneMatch(each -> LogbackSupport.hasAppender(each, "io.sentry.logback.SentryAppender")))
                .toList();
    }

    /** Without those whose events climb to another of them. One that is not additive needs an appender of its own. */
    private static List<String> outermost(List<String> loggers, Configuration configuration) {
        return loggers.stream()
                .filter(logger -> {
                    List<String> lineage = LoggerNames.lineage(logger);
                    return IntStream.range(1, lineage.size())
                            .takeWhile(i -> configuration.isAdditive(lineage.get(i - 1)))
                            .noneMatch(i -> loggers.contains(lineage.get(i)));
                })
                .toList();
    }
}
