package io.plop.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import io.plop.testing.Throwables;
import java.util.Map;
import java.util.Random;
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
    void indentGuardsValuesAndLeavesTheProgrammersText() {
        assertThat(logged("indent"))
                .isEqualTo(
                        "own\nlines é a\n\tb\tc k\n\t=v\\r p=\"\\u001b[2J\\u2028\"\njava.lang.Error: x\r\n\ty\n\tat com.example.A.b(A.java:1)\n");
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
