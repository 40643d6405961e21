package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.LoggerName;
import io.plop.Plop;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.slf4j.helpers.NOPLogger;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

class InjectionTest extends BootRig {

    static class Base {
        @Autowired
        Logger inherited;
    }

    static class Checkout extends Base {
        final Logger byConstructor;
        final org.slf4j.Logger named;
        Logger bySetter;
        Logger namedSetter;

        @Autowired
        org.slf4j.Logger byField;

        @Autowired
        @LoggerName("audit.field")
        Logger namedField;

        Checkout(Logger log, @LoggerName("audit") org.slf4j.Logger named) {
            this.byConstructor = log;
            this.named = named;
        }

        @Autowired
        void setLog(Logger log) {
            bySetter = log;
        }

        @Autowired
        @LoggerName("audit.setter")
        void setNamed(Logger log) {
            namedSetter = log;
        }
    }

    record Made(Logger log) {}

    @Configuration
    static class Factories {
        @Bean
        Made made(Logger log) {
            return new Made(log);
        }

        @Bean
        Supplier<String> lambda(Logger log) {
            return log::getName;
        }
    }

    @Test
    void aLoggerIsNamedAfterTheClassThatReceivesIt() {
        ConfigurableApplicationContext context = start("", Checkout.class, Factories.class);
        Checkout checkout = context.getBean(Checkout.class);

        assertThat(List.of(checkout.byConstructor, checkout.byField, checkout.bySetter, checkout.inherited))
                .containsOnly(Plop.getLogger(Checkout.class));
        assertThat(List.of(checkout.named, checkout.namedField, checkout.namedSetter))
                .extracting(org.slf4j.Logger::getName)
                .containsExactly("audit", "audit.field", "audit.setter");
        assertThat(context.getBean(Made.class).log().getName()).isEqualTo(Made.class.getName());
        assertThat(context.getBean("lambda", Supplier.class).get()).isEqualTo(Factories.class.getName());
    }

    @Test
    void aLookUpGivesTheRootLogger() {
        ConfigurableApplicationContext context = start("");

        assertThat(context.getBean(Logger.class)).isSameAs(Plop.getRootLogger());
        assertThat(context.getBeansOfType(org.slf4j.Logger.class).values()).containsExactly(Plop.getRootLogger());
    }

    @Configuration
    static class Own {
        @Bean
        org.slf4j.Logger logger() {
            return NOPLogger.NOP_LOGGER;
        }
    }

    @Test
    void theUsersOwnBeansWin() {
        ConfigurableApplicationContext context = start("", Own.class, Checkout.class);

        assertThat(context.getBean(Checkout.class).byField).isSameAs(NOPLogger.NOP_LOGGER);
        assertThat(context.getBean(Checkout.class).byConstructor).isSameAs(Plop.getLogger(Checkout.class));
    }

    @Test
    void disablingLeavesOnlyBootsKeys() {
        ConfigurableApplicationContext context =
                start("{plop: {enabled: false, root.level: error, nonsense: 1}, logging.level.a: debug}");
        log("a").debug("shown");

        assertThat(context.getBeanNamesForType(Logger.class)).isEmpty();
        assertThat(log("b").isInfoEnabled()).isTrue();
        assertThat(output.getOut()).contains(": shown");
    }

    @Test
    void enabledTakesEverySpellingOfABoolean() {
        assertThat(start("plop.enabled: '0'").getBeanNamesForType(Logger.class)).isEmpty();
        assertThat(start("plop.enabled: 'yes'").getBeanNamesForType(Logger.class))
                .hasSize(1);
    }

    @Test
    void aContextWithoutSpringApplicationIsConfiguredForItsLifetime() {
        new ApplicationContextRunner()
                .withConfiguration(AutoConfigurations.of(PlopAutoConfiguration.class))
                .withPropertyValues("plop.appenders.console.layout.pattern=<%m>")
                .run(context -> context.getBean(Logger.class).info("in"));
        log("a").error("out");

        assertThat(output.getOut()).startsWith("<in>").doesNotContain("<out>");
    }

    @Configuration
    static class Slice {}

    @Test
    void aTestSliceGetsLoggersAndDoesWithoutMissingBeans() {
        SpringApplication slice = new SpringApplication(Slice.class, Checkout.class);
        slice.setWebApplicationType(WebApplicationType.NONE);
        ConfigurableApplicationContext context =
                start(slice, "plop.appenders.audit.type: bean", "--spring.boot.enableautoconfiguration=false");

        assertThat(context.getBean(Checkout.class).byConstructor).isNotNull();
        assertThat(output.getOut()).contains("WARN", "there is no io.plop.Appender bean of this name");
    }
}
