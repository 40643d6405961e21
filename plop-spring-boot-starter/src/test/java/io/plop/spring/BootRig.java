package io.plop.spring;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.Banner;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.env.StandardEnvironment;
import org.springframework.core.env.SystemEnvironmentPropertySource;

/** Starts real Spring applications from YAML in a folder of the test's own, and captures what they print. */
@ExtendWith(OutputCaptureExtension.class)
abstract class BootRig {
    @TempDir
    Path folder;

    CapturedOutput output;

    /** The environment variables of the next application. */
    final Map<String, Object> variables = new HashMap<>();

    private final Deque<ConfigurableApplicationContext> started = new ArrayDeque<>();

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(PlopAutoConfiguration.class)
    static class Bare {}

    @BeforeEach
    void capture(CapturedOutput captured) {
        output = captured;
    }

    @AfterEach
    void closeAll() {
        started.forEach(ConfigurableApplicationContext::close);
    }

    /** It has {@link #variables} in place of the machine's. */
    StandardEnvironment environment() {
        StandardEnvironment environment = new StandardEnvironment();
        String name = StandardEnvironment.SYSTEM_ENVIRONMENT_PROPERTY_SOURCE_NAME;
        environment
                .getPropertySources()
                .replace(name, new SystemEnvironmentPropertySource(name, Map.copyOf(variables)));
        return environment;
    }

    SpringApplication application(Class<?>... sources) {
        SpringApplication application = new SpringApplication(
                Stream.concat(Stream.of(sources), Stream.of(Bare.class)).toArray(Class<?>[]::new));
        application.setEnvironment(environment());
        application.setWebApplicationType(WebApplicationType.NONE);
        application.setBannerMode(Banner.Mode.OFF);
        application.setLogStartupInfo(false);
        application.setRegisterShutdownHook(false);
        return application;
    }

    ConfigurableApplicationContext start(String yaml, Class<?>... sources) {
        return start(application(sources), yaml);
    }

    /** In the YAML, {@code ${folder}} is the test's folder. */
    ConfigurableApplicationContext start(SpringApplication application, String yaml, String... arguments) {
        Path file = write("application.yml", yaml);
        ConfigurableApplicationContext context = application.run(Stream.concat(
                        Stream.of("--spring.config.location=" + file.toUri(), "--folder=" + folder),
                        Stream.of(arguments))
                .toArray(String[]::new));
        started.push(context);
        return context;
    }

    Path write(String name, String text) {
        try {
            return Files.writeString(folder.resolve(name), text);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    List<String> lines(String name) {
        try {
            return Files.readAllLines(folder.resolve(name));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Idle threads end after a moment, and the scheduler's stays while a timer, such as that of a scan, is set. */
    static void assertThatPlopsThreadsEnd() {
        eventually(() -> assertThat(Thread.getAllStackTraces().keySet())
                .noneMatch(thread -> thread.getName().startsWith("plop")));
    }

    static Logger log(String name) {
        return Plop.getLogger(name);
    }
}
