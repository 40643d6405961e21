package io.plop.spring.internal.logback;

import io.plop.Level;
import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.settings.LoggerNames;
import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.beans.factory.config.BeanDefinition;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Role;

/** Looks at what the application's beans have done to Logback's loggers. */
@AutoConfiguration
@ConditionalOnClass(name = "ch.qos.logback.classic.LoggerContext")
public final class LogbackAutoConfiguration {

    /** Code that swaps the console detaches it by name, which does nothing to an appender of Plop's. */
    @Bean
    @Role(BeanDefinition.ROLE_INFRASTRUCTURE)
    static SmartInitializingSingleton plopConsoleCheck() {
        return () -> {
            if (LogbackSupport.hasConsoleFromCode()) {
                Backend.running().appendersOf(LoggerNames.ROOT).stream()
                        .filter(configured -> configured.printsToConsole(Level.ERROR))
                        .forEach(configured -> Backend.status()
                                .report("code has given Logback's root a ConsoleAppender, and Plop's appender '"
                                        + configured.name() + "' prints each event too. To silence Plop's, set"
                                        + " plop.appenders." + configured.name() + ".threshold: off"));
            }
        };
    }
}
