package io.plop.spring.internal.otel;

import io.opentelemetry.api.OpenTelemetry;
import io.opentelemetry.sdk.logs.LogRecordProcessor;
import io.opentelemetry.sdk.logs.SdkLoggerProvider;
import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import io.plop.ConfigurationException;
import io.plop.connectors.internal.otel.OpenTelemetryAppender;
import io.plop.connectors.internal.otel.WatchedExporter;
import io.plop.internal.spi.backend.Backend;
import io.plop.spring.internal.settings.EnvironmentSettings;
import io.plop.spring.internal.settings.PlopEnabled;
import java.util.List;
import java.util.stream.Stream;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.SpringBootVersion;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Role;
import org.springframework.core.env.Environment;
import org.springframework.util.ClassUtils;

/** Watches the application's log exporters, if it has an {@code opentelemetry} appender when it starts. */
@AutoConfiguration
@ConditionalOnClass(name = "io.opentelemetry.sdk.logs.export.LogRecordExporter")
@Conditional(PlopEnabled.class)
public final class ExportAutoConfiguration {

    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static Watcher plopExportWatcher(ConfigurableListableBeanFactory beans) {
        return new Watcher(beans);
    }

    static final class Watcher implements BeanPostProcessor, SmartInitializingSingleton {
        private final ConfigurableListableBeanFactory beans;
        private final boolean wanted = Backend.running().usedAppenders().stream()
                .anyMatch(configured -> configured.appender() instanceof OpenTelemetryAppender);

        private volatile boolean sdkIsCustomized;

        Watcher(ConfigurableListableBeanFactory beans) {
            this.beans = beans;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            // Boot 3 and Boot 4 have it in different packages.
            sdkIsCustomized |= wanted
                    && Stream.of(ClassUtils.getAllInterfaces(bean))
                            .anyMatch(type -> type.getSimpleName().equals("SdkLoggerProviderBuilderCustomizer"));
            return wanted && bean instanceof LogRecordExporter exporter ? new WatchedExporter(exporter) : bean;
        }

        /** Boot builds an SDK even when it has nowhere to export to. */
        @Override
        public void afterSingletonsInstantiated() {
            if (wanted && isBootsSdk() && !has(LogRecordExporter.class) && !isExportOff()) {
                throw new ConfigurationException(
                        List.of(
                                "there is an opentelemetry appender but no LogRecordExporter bean, so its events would go nowhere; set "
                                        + (SpringBootVersion.getVersion().startsWith("3.")
                                                ? "management.otlp.logging.endpoint"
                                                : "management.opentelemetry.logging.export.otlp.endpoint")
                                        + ", or set management.logging.export.enabled to false where nothing is to be exported"));
            }
        }

        private boolean has(Class<?> type) {
            return beans.getBeanProvider(type).stream().findAny().isPresent();
        }

        /** An SDK that the application has had a hand in may have an exporter that is no bean. */
        private boolean isBootsSdk() {
            return has(SdkLoggerProvider.class)
                    && !sdkIsCustomized
                    && Stream.of(OpenTelemetry.class, SdkLoggerProvider.class, LogRecordProcessor.class)
                            .flatMap(type -> Stream.of(beans.getBeanNamesForType(type)))
                            .allMatch(name -> beans.containsBeanDefinition(name)
                                    && String.valueOf(beans.getBeanDefinition(name)
                                                    .getFactoryBeanName())
                                            .startsWith("org.springframework.boot."));
        }

        private boolean isExportOff() {
            Environment environment = beans.getBean(Environment.class);
            return Stream.of(
                            "management.opentelemetry.enabled",
                            "management.logging.export.enabled",
                            "management.logging.export.otlp.enabled",
                            "management.otlp.logging.export.enabled")
                    .anyMatch(key -> !EnvironmentSettings.flag(environment, key).orElse(true));
        }
    }
}
