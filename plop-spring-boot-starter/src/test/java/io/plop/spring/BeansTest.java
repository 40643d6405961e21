package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.ConfigurationException;
import io.plop.Configurator;
import io.plop.DeliveryException;
import io.plop.Enricher;
import io.plop.Event;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Logger;
import io.plop.Plop;
import io.plop.Renderer;
import io.plop.RequiredAppenderException;
import io.plop.internal.bootstrap.Bootstrap;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

class BeansTest extends BootRig {
    record Person(String name) {}

    record Pet(String name) {}

    static class PetRenderer implements Renderer<Pet> {
        @Override
        public String render(Pet pet) {
            return "pet " + pet.name();
        }
    }

    static class Greeter {
        Greeter(Logger log) {
            log.info("{} and {}", new Person("Ann"), new Pet("Rex"));
        }
    }

    @Configuration
    static class Contributions {
        @Bean
        Renderer<Person> personRenderer() {
            return Person::name;
        }

        @Bean
        Enricher region() {
            return (event, fields) -> fields.accept("region", "eu");
        }
    }

    @Test
    void renderersAndEnrichersApplyFromTheFirstOrdinaryBeanOn() {
        start("plop.appenders.console.type: console", Greeter.class, Contributions.class, PetRenderer.class);

        assertThat(output.getOut().lines()).containsExactly("INFO - Ann and pet Rex region=eu");
    }

    static class Collecting implements Appender {
        final List<String> calls = new CopyOnWriteArrayList<>();

        @Override
        public void start() {
            calls.add("start");
        }

        @Override
        public void append(Event event) {
            calls.add(event.message());
        }

        @Override
        public void close() {
            calls.add("close");
        }
    }

    @Configuration
    static class Named {
        @Bean
        AutoCloseable resource(Logger log) {
            return () -> log.info("releasing");
        }

        @Bean
        Collecting audit() {
            return new Collecting();
        }

        @Bean
        Layout shouting() {
            return (event, out) -> out.append(event.message()).append("!\n");
        }

        @Bean
        Filter noSecrets() {
            return event -> event.message().contains("secret") ? Filter.Decision.DENY : Filter.Decision.NEUTRAL;
        }
    }

    private SpringApplication loggingEarly(Class<?>... sources) {
        SpringApplication application = application(sources);
        application.addInitializers(context -> {
            log("a").info("early");
            log("a").info("early secret");
        });
        return application;
    }

    @Test
    void namedBeansGetEveryEventFromStartUpToTheLastClose() {
        ConfigurableApplicationContext context = start(loggingEarly(Named.class), """
                plop.appenders:
                  audit: {type: bean}
                  console:
                    type: console
                    layout: {type: bean, bean: shouting}
                    filters: [{bean: noSecrets}]
                """);
        Collecting audit = context.getBean(Collecting.class);
        log("a").info("running");
        context.close();
        log("a").info("after");

        assertThat(audit.calls).containsExactly("start", "early", "early secret", "running", "releasing", "close");
        assertThat(output.getOut().lines()).containsExactly("early!", "running!", "releasing!", "after!");
    }

    @Test
    void aMissingBeanIsAMistakeAndTheWaitingEventsAreNotLost() {
        assertThatThrownBy(() -> start(loggingEarly(Named.class), """
                plop.root.appenders: [own]
                plop.appenders.own: {type: bean, bean: audti}
                """)).isInstanceOf(ConfigurationException.class);

        assertThat(output.getErr())
                .contains("INFO - early secret", "APPLICATION FAILED TO START")
                .contains(
                        "plop.appenders.own.bean = 'audti' (application.yml:2): there is no io.plop.Appender bean of this name; did you mean 'audit'?");
    }

    @Test
    void aChildContextUsesItsOwnBeansAndItsParents() {
        try (ConfigurableApplicationContext child = new SpringApplicationBuilder(Named.class, Bare.class)
                .child(Contributions.class, Bare.class)
                .web(WebApplicationType.NONE)
                .run("--plop.appenders.audit.type=bean")) {
            log("a").info(new Person("Ann"));

            assertThat(child.getBean(Collecting.class).calls).containsOnlyOnce("start", "Ann");
            ((ConfigurableApplicationContext) child.getParent()).close();
        }
    }

    @Configuration(proxyBeanMethods = false)
    static class Batching {
        final List<List<String>> batches = new CopyOnWriteArrayList<>();

        @Bean
        BatchAppender shipper() {
            return events -> {
                if (events.stream().anyMatch(event -> event.message().equals("odd"))) {
                    throw new DeliveryException(DeliveryException.Kind.REJECTED, "invalid");
                }
                batches.add(events.stream().map(Event::message).toList());
            };
        }
    }

    @Test
    void aBatchAppenderBeanNeedsAQueueAndThenGetsBatches() {
        assertThatThrownBy(() -> start("plop.appenders.shipper.type: bean", Batching.class))
                .hasMessageContaining("needs 'delivery: queued' or 'delivery: journaled'");
        ConfigurableApplicationContext context =
                start("plop.appenders.shipper: {type: bean, delivery: queued, threshold: error}", Batching.class);
        List<List<String>> batches = context.getBean(Batching.class).batches;
        List.of("first", "odd", "last").forEach(log("a")::error);
        context.close();

        assertThat(batches.stream().flatMap(List::stream)).endsWith("first", "last");
    }

    @Test
    void aReplacedConfigurationIsNotKeptForItsBeans() {
        start("plop.appenders.console.type: console", Named.class);
        Configurator naming = config -> config.appender("audit", "bean", it -> {});
        Plop.configure(naming);
        WeakReference<Appender> first = new WeakReference<>(
                Bootstrap.engine().pipeline().appenders().get("audit").appender());
        Plop.configure(naming);

        eventually(() -> {
            System.gc();
            assertThat(first.refersTo(null)).isTrue();
        });
    }

    @Test
    void aRequiredBeanThatIsDestroyedFailsTheCall() {
        ConfigurableApplicationContext context = start("""
                plop.appenders.audit: {type: bean, required: true}
                plop.loggers.audit.appenders: audit
                """, Named.class);
        Plop.getLogger("audit").info("taken");
        context.close();

        assertThatThrownBy(() -> Plop.getLogger("audit").info("late")).isInstanceOf(RequiredAppenderException.class);
    }

    static class WithoutAutoConfiguration {
        final List<String> paged = new CopyOnWriteArrayList<>();

        @Bean
        Appender pager() {
            log("shop").error("early");
            return event -> paged.add(event.message());
        }
    }

    @Test
    void aNamedBeanIsLookedUpWithoutTheAutoConfigurationToo() {
        SpringApplication application = new SpringApplication(WithoutAutoConfiguration.class);
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setRegisterShutdownHook(false);
        ConfigurableApplicationContext context =
                start(application, "plop.appenders.pager: {type: bean, threshold: error}");
        log("shop").error("late");

        assertThat(context.getBean(WithoutAutoConfiguration.class).paged).containsExactly("early", "late");
    }
}
