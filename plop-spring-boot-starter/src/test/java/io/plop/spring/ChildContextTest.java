package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Plop;
import io.plop.Renderer;
import java.util.Map;
import java.util.UUID;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.ApplicationRunner;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LogLevel;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.cloud.context.environment.EnvironmentManager;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.core.env.MapPropertySource;

/** Child contexts and Spring Cloud's bootstrap context, beside an application that must go on logging. */
class ChildContextTest extends BootRig {
    private static final UUID ID = new UUID(0, 1);

    static class Part {}

    static class Rendering {
        @Bean
        Renderer<UUID> ids() {
            return id -> "an id";
        }
    }

    static class Failing {
        @Bean
        ApplicationRunner runner() {
            return arguments -> {
                throw new IllegalStateException("no licence");
            };
        }
    }

    /** Its command line overrides the file that its children read too. */
    private ConfigurableApplicationContext parent(Class<?>... sources) {
        return start(
                application(sources),
                "logging: {level.shop: warn, pattern.file: '%m%n', file.name: '" + folder + "/unused.log'}",
                "--logging.file.name=" + folder + "/app.log",
                "--logging.level.shop=debug");
    }

    private SpringApplicationBuilder child(Class<?>... sources) {
        return new SpringApplicationBuilder(sources)
                .environment(environment())
                .web(WebApplicationType.NONE)
                .bannerMode(Banner.Mode.OFF)
                .logStartupInfo(false)
                .registerShutdownHook(false)
                .properties("spring.config.location="
                        + folder.resolve("application.yml").toUri());
    }

    @ParameterizedTest
    @ValueSource(classes = {Part.class, Bare.class})
    void aChildThatSaysNothingNewChangesNothing(Class<?> source) {
        ConfigurableApplicationContext parent = parent(Rendering.class);
        parent.getBean(LoggingSystem.class).setLogLevel("before", LogLevel.DEBUG);
        Plop.update(config -> config.appender("extra", "file", file -> file.set("file", folder + "/extra.log")));
        ConfigurableApplicationContext child = child(source).parent(parent).run();
        parent.getBean(LoggingSystem.class).setLogLevel("meanwhile", LogLevel.DEBUG);
        log("shop").debug("1 {}", ID);
        log("before").debug("2");
        child.close();
        log("meanwhile").debug("3");

        assertThat(lines("app.log")).containsExactly("1 an id", "2", "3");
        assertThat(lines("extra.log")).hasSize(3);
        assertThat(folder.resolve("unused.log")).doesNotExist();
    }

    @Test
    void aChildsOwnKeysLieOverItsParentsWhileItLives() {
        ConfigurableApplicationContext parent = parent(Rendering.class);
        ConfigurableApplicationContext child =
                child(Part.class).parent(parent).run("--logging.level.part=debug", "--logging.pattern.file=child %m%n");
        log("shop").debug("1 {}", ID);
        log("part").debug("2");
        EnvironmentManager refresher = new EnvironmentManager(parent.getEnvironment());
        refresher.setApplicationEventPublisher(parent);
        refresher.setProperty("plop.loggers.refreshed", "debug");
        log("refreshed").debug("3");
        child.close();
        log("part").debug("hidden");
        log("shop").debug("4");

        assertThat(lines("app.log")).containsExactly("child 1 an id", "child 2", "child 3", "4");
    }

    @Test
    void aChildsBeansJoinItsParentsConfiguration() {
        ConfigurableApplicationContext child =
                child(Bare.class, Rendering.class).parent(parent()).run();
        log("shop").debug("{}", ID);
        child.close();
        log("shop").debug("{}", ID);

        assertThat(lines("app.log")).containsExactly("an id", ID.toString());
    }

    @Test
    void aParentThatAnInitialiserSetsCountsToo() {
        ConfigurableApplicationContext parent = parent();
        ConfigurableApplicationContext child = child(Part.class)
                .initializers(context -> context.setParent(parent))
                .run();
        log("shop").debug("meanwhile");
        child.close();

        assertThat(lines("app.log")).containsExactly("meanwhile");
    }

    @Test
    void soDoesThatOfAPlainContext() {
        try (AnnotationConfigApplicationContext child = new AnnotationConfigApplicationContext()) {
            child.setParent(parent());
            child.register(Bare.class, Rendering.class);
            child.refresh();
            log("shop").debug("{}", ID);
        }

        assertThat(lines("app.log")).containsExactly("an id");
    }

    @Test
    void aChildThatFailsLeavesItsParentLogging() {
        ConfigurableApplicationContext parent = parent();
        assertThatThrownBy(() -> child(Failing.class).parent(parent).run()).hasMessage("no licence");
        assertThatThrownBy(() -> child(Part.class).parent(parent).run("--plop.root.levle=x"))
                .hasMessageContaining("did you mean 'level'?");
        log("shop").debug("afterwards");

        assertThat(lines("app.log")).contains("Application run failed").endsWith("afterwards");
    }

    @Test
    void aChildsBootstrapContextDoesNotTakeOver() {
        ConfigurableApplicationContext child =
                child(Part.class).parent(parent()).run("--spring.cloud.bootstrap.enabled=true");
        log("shop").debug("meanwhile");
        child.close();

        assertThat(lines("app.log")).containsExactly("meanwhile");
    }

    @Test
    void aLogbackFileRunsOnceForTheBootstrapContextTheApplicationAndItsChild() {
        write("logback-spring.xml", """
                <configuration scan="true">
                  <springProperty name="NAME" source="shop.name"/>
                  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
                    <file>${folder}/${NAME}.log</file>
                    <append>false</append>
                    <encoder><pattern>%m%n</pattern></encoder>
                  </appender>
                  <springProfile name="dev"><logger name="shop" level="DEBUG"/></springProfile>
                  <root level="WARN"><appender-ref ref="FILE"/></root>
                </configuration>""".replace("${folder}", folder.toString()));
        write("application.yml", "shop.name: books");
        String file = "--logging.config=" + folder.resolve("logback-spring.xml");
        try (ConfigurableApplicationContext parent = application()
                .run(
                        file,
                        "--spring.cloud.bootstrap.enabled=true",
                        "--spring.profiles.active=dev",
                        "--spring.config.additional-location=" + folder.toUri())) {
            log("shop").debug("1");
            child(Part.class).parent(parent).run();
            log("shop").debug("2");
            child(Part.class).parent(parent).run("--logging.level.part=info");
            log("shop").debug("3");
            log("part").info("4");
        }

        assertThat(lines("books.log")).containsExactly("1", "2", "3", "4");
        assertThat(folder.toFile().list())
                .filteredOn(name -> name.endsWith(".log"))
                .hasSize(1);
        assertThat(output.getErr()).isEmpty();
        assertThatPlopsThreadsEnd();
    }

    @Test
    void anApplicationStaysOneWhenBootSwapsItsEnvironmentAndSpringCloudInitialisesAgain() {
        SpringApplication application = new SpringApplication(Bare.class, Rendering.class);
        application.addInitializers(context -> {
            context.getEnvironment()
                    .getPropertySources()
                    .addFirst(new MapPropertySource("remote", Map.of("plop.loggers.shop", "debug")));
            LoggingSystem.get(getClass().getClassLoader())
                    .initialize(
                            new org.springframework.boot.logging.LoggingInitializationContext(context.getEnvironment()),
                            null,
                            null);
        });
        start(application, "{spring.main.web-application-type: none, logging.pattern.console: '%m%n'}");
        log("shop").debug("{}", ID);

        assertThat(output.getOut().lines()).endsWith("an id");
    }
}
