package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.springframework.boot.SpringApplication;

/** What a developer who knows Spring Boot expects without having said it. */
class BootDefaultsTest extends BootRig {
    static final class UnitTest {
        private UnitTest() {}

        public static void main(String[] args) {
            LoggerFactory.getLogger("shop.Till").debug("a detail");
            LoggerFactory.getLogger("shop.Till").info("a sale");
        }
    }

    @Test
    void withoutAContextLinesFromInfoUpHaveTheirTimeAndLogger() throws Exception {
        ChildJvm jvm = ChildJvm.run(folder, UnitTest.class, "-XX:TieredStopAtLevel=1");

        assertThat(jvm.out()).matches("[\\d:]{8}\\.\\d{3} \\[main] INFO shop.Till -- a sale\\R");
        assertThat(jvm.err()).isEmpty();
    }

    @Test
    void aFileWithoutALayoutGetsBootsLine() {
        start("""
                logging.file.name: ${folder}/boot.log
                plop.appenders:
                  plain: {type: file, file: '${folder}/plain.log'}
                  rolling: {type: rolling-file, file: '${folder}/rolling.log'}
                  simple: {type: file, file: '${folder}/simple.log', layout: simple}
                """);
        log("shop.Till").info("a sale");

        assertThat(lines("boot.log"))
                .isEqualTo(lines("plain.log"))
                .isEqualTo(lines("rolling.log"))
                .singleElement()
                .asString()
                .matches("\\d{4}-.* INFO .* shop.Till +: a sale");
        assertThat(lines("simple.log")).containsExactly("INFO - a sale");
    }

    @ParameterizedTest
    @ValueSource(strings = {"${UNSET:-logs}", "${UNSET:-${NOR_THIS:-logs}}", "${UNSET:-}logs", "${name:-other}"})
    void aDefaultInLogbacksSyntaxIsReadAsMeant(String placeholder) {
        start("{name: logs, plop.appenders.app: {type: file, layout: simple, file: '${folder}/%s/app.log'}}"
                .formatted(placeholder));
        log("shop").info("m");

        assertThat(lines("logs/app.log")).containsExactly("INFO - m");
        assertThat(output.getErr()).isEmpty();
    }

    static final class Greeting {
        private Greeting() {}

        public static void main(String[] args) {
            SpringApplication.run(Greeting.class, args);
            LoggerFactory.getLogger("shop").info("Zoë 王");
        }
    }

    private ChildJvm greetInAscii(String... keys) throws Exception {
        List<String> command = new ArrayList<>(
                ChildJvm.command(folder, Greeting.class, "-XX:TieredStopAtLevel=1", "-Dfile.encoding=US-ASCII"));
        command.addAll(List.of("--spring.main.web-application-type=none", "--logging.file.name=app.log"));
        command.addAll(List.of(keys));
        return ChildJvm.run(folder, command);
    }

    @Test
    void onAnAsciiPlatformLettersAreKeptUnlessACharsetIsNamed() throws Exception {
        assertThat(greetInAscii("--logging.charset.file=US-ASCII").out()).contains("Zoë 王");
        assertThat(lines("app.log")).last().asString().endsWith("Zo? ?");
    }

    @Test
    void soTheyAreWithBootsAppendersInALogbackFile() throws Exception {
        write("logback-spring.xml", """
                <configuration><include resource="org/springframework/boot/logging/logback/base.xml"/></configuration>
                """);

        assertThat(greetInAscii().out()).contains("Zoë 王");
        assertThat(Files.readString(folder.resolve("app.log"))).contains("Zoë 王");
    }
}
