package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.plop.Event;
import io.plop.Layout;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Path;
import java.time.LocalDate;
import java.time.ZoneId;
import org.junit.jupiter.api.Test;
import org.springframework.aot.hint.MemberCategory;
import org.springframework.aot.hint.RuntimeHints;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.DefaultResourceLoader;

class BootKeysTest extends BootRig {

    @Test
    void bootsFileRollsUnderLogbacksArchiveNames() {
        Path old = write("app.log." + LocalDate.now(ZoneId.systemDefault()).minusDays(10) + ".0.gz", "");
        Path beyondLogbacksReach = write("app.log.2020-01-01.7.gz", "");
        assertThat(old.toFile().setLastModified(0)).isTrue();
        ConfigurableApplicationContext context =
                start("logging: {file.name: '${folder}/app.log', logback.rollingpolicy.max-file-size: 10B}");
        assertThat(old).exists();
        log("a").info("1");
        log("a").info("2");
        log("a").info("3");
        context.close();

        assertThat(old).doesNotExist();
        assertThat(beyondLogbacksReach).exists();
        assertThat(folder.toFile().list((parent, name) -> name.matches("app\\.log\\.\\d{4}-\\d\\d-\\d\\d\\.[01]\\.gz")))
                .hasSize(2);
    }

    @Test
    void aMistakeNamesBootsKey() {
        assertThatThrownBy(() -> start("logging: {pattern.console: '%mesage', threshold.console: loud}"))
                .hasMessageContainingAll("logging.pattern.console = '%mesage'", "logging.threshold.console = 'loud'");
    }

    @Test
    void anEmptyPatternOrAnUnquotedOffSilencesAnOutput() {
        start("logging: {pattern.console: '', threshold.file: off, file.name: '${folder}/app.log'}");
        log("a").error("hidden");

        assertThat(output.getOut()).isEmpty();
        assertThat(output.getErr().lines())
                .singleElement()
                .asString()
                .contains("errors that reach the root logger go nowhere");
        assertThat(lines("app.log")).isEmpty();
    }

    @Test
    void plopsKeysAdjustOrReplaceWhatBootsMake() {
        start("""
                logging: {file.name: "${folder}/app.log", structured.format: {file: ecs, console: ecs}}
                plop.appenders: {file.layout: simple, console.layout.pattern: "<%m>"}
                """);
        log("a").info("m");

        assertThat(lines("app.log")).containsExactly("INFO - m");
        assertThat(output.getOut()).isEqualTo("<m>");
    }

    @Test
    void whatHasNoEffectIsNamedOnceEvenIfWarningsAreOff() throws IOException {
        write("logback.groovy", "");
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            SpringApplication application = application();
            application.setResourceLoader(new DefaultResourceLoader(loader));
            start(application, """
                    logging:
                      level.root: error
                      patern: belongs to someone else
                      pattern.consol: "%m"
                    """);
        }

        assertThat(output.getErr().lines())
                .allMatch(line -> line.contains(" has no effect under Plop: "))
                .map(line -> line.split(" ", 3)[1])
                .containsExactlyInAnyOrder("logback.groovy", "logging.pattern.consol");
    }

    public static final class Own implements Layout {
        @Override
        public void format(Event event, Appendable out) {}
    }

    @Test
    void aheadOfTimeProcessingOpensNoFileAndHintsAtNamedClasses() {
        System.setProperty("spring.aot.processing", "true");
        ConfigurableApplicationContext context;
        try {
            context = start(
                    "plop.appenders.app: {type: file, file: '${folder}/app.log', layout.type: io.plop.spring.BootKeysTest.Own}");
        } finally {
            System.clearProperty("spring.aot.processing");
        }
        RuntimeHints hints = new RuntimeHints();
        PlopAotProcessor.register(hints, context.getEnvironment(), getClass().getClassLoader());

        assertThat(folder.resolve("app.log")).doesNotExist();
        assertThat(hints.reflection().getTypeHint(Own.class).getMemberCategories())
                .contains(MemberCategory.INVOKE_DECLARED_CONSTRUCTORS);
    }
}
