package io.plop.internal.plugin.logback;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** A Logback file that keeps each single limit is read, or refused in words, in a heap of 128MB. */
@Tag("slow")
class LimitsTest extends Rig {
    private static final String READ = "was read";
    private static final String LONG_VALUE = "<property name='a' value='" + "%m ".repeat(333)
            + "'/><property name='b' value='" + "${a}".repeat(99) + "'/>";
    private static final String CONSOLE = "<appender name='C#' class='ch.qos.logback.core.ConsoleAppender'>"
            + "<encoder><pattern>%s</pattern></encoder></appender><logger name='c#'><appender-ref ref='C#'/></logger>";
    private static final String INCLUDE = "<include file='part.xml'/>";

    static final class Main {
        public static void main(String[] args) {
            try {
                Plop.configure(Path.of("big.xml"));
                Plop.getLogger("shop").info(READ);
            } catch (ConfigurationException refusal) {
                System.out.println(refusal.mistakes().get(0));
            }
        }
    }

    /** With a number in the place of each {@code #}. */
    private static String numbered(int count, String text) {
        return IntStream.range(0, count)
                .mapToObj(i -> text.replace("#", Integer.toString(i)))
                .collect(Collectors.joining());
    }

    static Stream<Arguments> files() {
        String loggers = numbered(19_000, "<logger name='a.#' level='OFF'/>");
        return Stream.of(
                arguments("too many loggers", loggers + INCLUDE, loggers.replace("a.", "b."), "20000 loggers"),
                arguments(
                        "all at once",
                        loggers + INCLUDE,
                        numbered(2000, CONSOLE.replace("c#", "a.#").formatted("%d{ss.SSS} ".repeat(9)))
                                + numbered(30_000, "<a#/>"),
                        READ),
                arguments(
                        "loggers with appenders",
                        numbered(14_000, "<logger name='a#' level='OFF'><appender-ref ref='F'/></logger>"),
                        "",
                        READ),
                arguments("appenders", numbered(4000, CONSOLE.formatted("%m%n")), "", READ),
                arguments(
                        "long values not in use",
                        LONG_VALUE + numbered(3000, "<property name='c#' value='${b}#'/>"),
                        "",
                        READ),
                arguments(
                        "long patterns", LONG_VALUE + numbered(38, CONSOLE.formatted("${b}#")), "", "conversion words"),
                arguments("many words", numbered(19, CONSOLE.formatted("%d{ss.SSS} ".repeat(1000))), "", READ),
                arguments(
                        "long names", LONG_VALUE + numbered(3000, "<logger name='${b}#' level='OFF'/>"), "", "in all"),
                arguments("repeated loggers", INCLUDE.repeat(99), loggers, READ),
                arguments(
                        "repeated properties",
                        INCLUDE.repeat(99),
                        numbered(25_000, "<property name='a#' value='b'/>"),
                        "more than 60000"),
                arguments("small elements", INCLUDE, "<a/>".repeat(250_000), "more than 60000"),
                arguments("unknown elements", numbered(59_000, "<a#/>"), "", READ));
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource
    void files(String kind, String body, String included, String outcome) throws Exception {
        write("part.xml", ("<included>" + included + "</included>").getBytes(UTF_8));
        write(
                "big.xml",
                ("<configuration><appender name='F' class='ch.qos.logback.core.ConsoleAppender'>"
                                + "<encoder><pattern>%m%n</pattern></encoder></appender>" + body
                                + "<root level='INFO'><appender-ref ref='F'/></root></configuration>")
                        .getBytes(UTF_8));

        ChildJvm child = ChildJvm.run(folder, Main.class, "-Xmx128m");

        assertThat(child.err()).as(kind).doesNotContain("OutOfMemoryError");
        assertThat(child.out()).contains(outcome);
    }
}
