package io.plop.internal.source;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.ConfigurationException;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** A file of up to 1 MB is read, or refused in words, in a heap of 128 MB. */
@Tag("slow")
class LargeFilesTest {
    record Sample(String name, String text, String outcome) {
        @Override
        public String toString() {
            return name;
        }
    }

    public static final class Main {
        private Main() {}

        public static void main(String[] arguments) {
            System.setProperty("long", "x".repeat(100_000));
            try {
                Plop.configure(Path.of("config"));
                System.out.println("read");
            } catch (ConfigurationException refusal) {
                System.out.println(refusal.getMessage());
            }
        }
    }

    /** The text that many times, with its number for each {@code #}. */
    private static String times(int count, String text) {
        return IntStream.range(0, count)
                .mapToObj(i -> text.replace("#", Integer.toString(i)))
                .collect(joining());
    }

    static Stream<Sample> samples() {
        String echo = "log4php.appender.a=LoggerAppenderEcho\n";
        return Stream.of(
                new Sample("loggers", times(40_000, "plop.loggers.a#=warn\n"), "read"),
                new Sample("deep loggers", times(2_000, "plop.loggers.a#" + ".b".repeat(235) + "=warn\n"), "read"),
                new Sample(
                        "appenders",
                        times(14_000, "plop.appenders.a#=console\nplop.loggers.l#.appenders=a#\n"),
                        "read"),
                new Sample(
                        "unknown appenders",
                        times(14_000, "plop.appenders.a#=console\nplop.loggers.l#.appenders=b#\n"),
                        "further mistakes"),
                new Sample("keys of no one", "a\n".repeat(500_000), "more than 50000 keys"),
                new Sample("unknown keys", times(49_000, "plop.k#=1\n"), "further mistakes"),
                new Sample("long key", "plop.loggers" + ".a".repeat(500_000) + "=warn", "longer than 500 characters"),
                new Sample("long list", "plop.root.appenders=" + "a,".repeat(500_000), "more than 10000 items"),
                new Sample(
                        "long lists",
                        times(50, "plop.loggers.l#.appenders=" + "a,".repeat(9_999) + "\n"),
                        "no appender of this name"),
                new Sample("placeholders", times(20_000, "plop.k#=${long}\n"), "placeholders stand for more than 1 MB"),
                new Sample("INI loggers", echo + times(24_000, "log4php.logger.a#=WARN,a\n"), "read"),
                new Sample("INI list", echo + "log4php.rootLogger=WARN" + ",a".repeat(500_000), "more than 50000 keys"),
                new Sample("INI noise", echo + "a\n".repeat(500_000), "read"),
                new Sample(
                        "XML loggers",
                        "<c>" + times(20_000, "<logger name='a#'><level value='off'/></logger>") + "</c>",
                        "read"),
                new Sample("XML elements", "<c>" + "<a/>".repeat(250_000) + "</c>", "more than 60000 elements"),
                new Sample(
                        "XML name",
                        "<c><appender class='LoggerAppenderEcho' name='" + "a".repeat(400_000) + "'>"
                                + times(15_000, "<param name='p#' value=''/>") + "</appender></c>",
                        "longer than 500 characters"),
                new Sample(
                        "XML entities",
                        "<!DOCTYPE c [<!ENTITY e '" + "x".repeat(500_000) + "'>]><c>" + "&e;".repeat(2_000) + "</c>",
                        "config:1: "));
    }

    @ParameterizedTest
    @MethodSource("samples")
    void isReadOrRefused(Sample sample, @TempDir Path folder) throws IOException, InterruptedException {
        Files.writeString(folder.resolve("config"), sample.text());

        ChildJvm child = ChildJvm.run(folder, Main.class, "-Xmx128m");

        assertThat(child.err()).doesNotContain("OutOfMemoryError");
        assertThat(child.out()).contains(sample.outcome()).doesNotContain("larger than 1 MB", "OutOfMemoryError");
    }
}
