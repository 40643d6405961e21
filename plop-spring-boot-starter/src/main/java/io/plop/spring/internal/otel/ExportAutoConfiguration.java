package io.plop.spring.internal.otel;

import io.opentelemetry.sdk.logs.export.LogRecordExporter;
import io.plop.connectors.internal.otel.OpenTelemetryAppender;
import io.plop.connectors.internal.otel.WatchedExporter;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.spring.internal.settings.PlopEnabled;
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
        private final boolean wanted = Bootstrap.engine().pipeline().usedAppenders().stream()
                .anyMatch(configured -> configured.appender() instanceof OpenTelemetryAppender);

        Watcher(ConfigurableListableBeanFactory beans) {
            this.beans = beans;
        }

        @Override
        public Object postProcessAfterInitialization(Object bean, String name) {
            return wanted && bean instanceof LogRecordExporter exporter ? new WatchedExporter(exporter) : bean;
        }

        /** Boot builds an SDK even when it has nowhere to export to. */
        @Override
        public void afterSingletonsInstantiated() {
            if (wanted
                    && beans.getBeanProvider(LogRecordExporter.class).stream()
                            .findAny()
                            .isEmpty()) {
                Bootstrap.engine()
                        .status()
                        .report(
                                "there is an opentelemetry appender but no LogRecordExporter bean, so its events may go nowhere; set "
                                        + (SpringBootVersion.getVersion().startsWith("3.")
                                                ? "management.otlp.logging.endpoint"
                                                : "management.opentelemetry.logging.export.otlp.endpoint"));
            }
        }
    }
}
