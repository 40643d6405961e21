package io.plop.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

class LineBreaksTest extends Rig {

    private String logged(String lineBreaks) {
        layout("pattern", Map.of("pattern", "%m %X %kvp%n", "line-breaks", lineBreaks));
        MDC.put("k\n", "v\r");
        log.atError()
                .addKeyValue("p", "\033[2J\u2028")
                .setCause(Throwables.at(new Error("x\r\ny"), "A.b:1"))
                .log("own\nlines é {}", "a\nb\tc");
        return out();
    }

    @Test
    void indentGuardsTheWholeMessageAndAllValues() {
        assertThat(logged("indent"))
                .isEqualTo(
                        "own\n\tlines é a\n\tb\tc k\n\t=v\\r p=\"\\u001b[2J\\u2028\"\njava.lang.Error: x\r\n\ty\n\tat com.example.A.b(A.java:1)\n");
    }

    @Test
    void escapeKeepsTheEventOnOneLine() {
        assertThat(logged("escape"))
                .isEqualTo(
                        "own\\nlines é a\\nb\tc k\\n=v\\r p=\"\\u001b[2J\\u2028\"\\njava.lang.Error: x\\r\\ny\\n\tat com.example.A.b(A.java:1)\n");
    }

    @Test
    void keepChangesNothing() {
        assertThat(logged("keep"))
                .startsWith("own\nlines é a\nb\tc k\n=v\r p=\"\033[2J\u2028\"\njava.lang.Error: x\r\ny\n");
    }

    @Test
    void noValueCanStartALineOrBreakTheEncoding() {
        Random random = new Random(7);
        String alphabet = "ab ~\n\r\0\177\u0085é日\uD83D\uDE00";
        for (int round = 0; round < 5_000; round++) {
            StringBuilder value = new StringBuilder("x".repeat(random.nextInt(20)));
            random.ints(random.nextInt(6), 0, alphabet.length()).forEach(i -> value.append(alphabet.charAt(i)));
            log.info("{}", value + "y".repeat(random.nextInt(10)));

            assertThat(out()).matches("INFO - ([^\\p{Cc}]|\\r?\\n\\t)*\\n");
        }
    }

    @Test
    void whatAConverterLeavesIsGuardedAsIfThereWereNone() {
        Random random = new Random(11);
        String alphabet = "ab\t\n\r\033\0\u0080\u0085\u2028é日😀";
        for (String lineBreaks : List.of("indent", "escape", "keep")) {
            String line = "%red(%m) %X{k}%n%ex";
            List<String> texts = Stream.generate(() -> random.ints(random.nextInt(8), 0, alphabet.length())
                            .mapToObj(i -> alphabet.substring(i, i + 1))
                            .collect(Collectors.joining()))
                    .limit(300)
                    .toList();
            assertThat(Stream.of(
                                    line,
                                    "%replace(" + line + "){'(?s)(.)(.?)', '$1$2'}",
                                    "%.9999(%replace(%1(" + line + ")){'none', ''})")
                            .map(pattern -> {
                                layout("pattern", Map.of("pattern", pattern, "line-breaks", lineBreaks));
                                texts.forEach(text -> {
                                    MDC.put("k", text);
                                    log.info("{}", text, Throwables.at(new Error(text), "A.b:1"));
                                });
                                return out();
                            })
                            .distinct())
                    .hasSize(1);
        }
    }

    private String printed(String pattern, String value) {
        pattern(pattern);
        log.info("{}", value);
        return out();
    }

    @Test
    void aCutCannotPartALineBreakFromItsTab() {
        assertThat(printed("%.-2m%p%n", "a\nb")).isEqualTo("a\n\tINFO\n");
        assertThat(printed("%replace(%m){'\\t', ''}%n", "a\n\tb")).isEqualTo("a\n\tb\n");
        assertThat(printed("%replace(%m){'\\n', ''}%n", "a\r\nb")).isEqualTo("a\\rb\n");

        layout("percent", Map.of("format", "%(message).2s%(levelname)s"));
        log.info("{}", "a\nb");
        assertThat(out()).isEqualTo("a\n\tINFO\n");
    }

    @Test
    void aReplacementStartsALineOnlyWhereThePatternDid() {
        assertThat(printed("%replace(%m){';', '\n'}%n", "a;b")).isEqualTo("a\n\tb\n");
        assertThat(printed("%replace(%m%n){'\\s+', '.\n'}", "a\nb\n")).isEqualTo("a.\n\tb.\n");
        assertThat(printed("%replace(%m){'\\n', '\u2028'}%n", "a\nb\u2028")).isEqualTo("a\u2028b\\u2028\n");
    }

    @Test
    void plopsOwnListingIsNotIndentedInsideAConverter() {
        Object guest = new Object() {
            @SuppressWarnings({"unused", "UnusedVariable"}) // The listing reads it.
            final String name = "a\nb";
        };
        pattern("%m%n");
        log.info(guest);
        String plain = out();
        pattern("%replace(%m%n){'name', 'NAME'}");
        log.info(guest);

        assertThat(out()).contains("\n(\n", "a\n\tb").isEqualTo(plain.replace("name", "NAME"));
    }

    @Test
    void aTextThatOverflowsTheStackIsNeitherShownNorLost() {
        assertThat(printed("%replace(%m){'(x|y)+', '?'}%n", "<" + "xy".repeat(15_000) + ">"))
                .isEqualTo("<?>\n");
        assertThat(printed("%p %replace(%m%n){'((((x|y))))+', '?'}", "xy".repeat(400_000)))
                .isEqualTo("INFO ******\n");
    }

    @Test
    void aLoneSurrogateIsReplacedAndASplitPairIsJoined() {
        configure(config -> config.appender(
                "out",
                "console",
                it -> it.layout((event, out) ->
                        out.append(event.message()).append('\uD83D').append('\uDE00'))));
        log.info("\uDE00 \uD83D");

        assertThat(out()).isEqualTo("\uFFFD \uFFFD😀");
    }
}
