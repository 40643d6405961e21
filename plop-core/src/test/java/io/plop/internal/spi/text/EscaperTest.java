package io.plop.internal.spi.text;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Random;
import org.junit.jupiter.api.Test;

class EscaperTest {
    private static final String CLEAN = "a ~äЯ語，€\u00a0\u2027\u202a\ufffd";
    private static final String SUSPECT = "\0\n\u001f\u007f\u0080\u009f\u2028\u2029\ufffe\uffff\"\\";

    private final Escaper marking = new Escaper("\"\\") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            appendUnchanged(SUSPECT.indexOf(codePoint) < 0 ? codePoint : '?', out);
        }
    };

    @Test
    void findsEachSuspectAtEveryPlaceInTextOfAnyScript() {
        Random random = new Random(1);
        for (int round = 0; round < 20_000; round++) {
            StringBuilder text = new StringBuilder();
            random.ints(random.nextInt(20), 0, round % 4 == 0 ? 3 : CLEAN.length())
                    .forEach(i -> text.append(CLEAN.charAt(i)));
            assertThat(marking.isClean(new Buffer().append("\n").append(text), 1))
                    .as("%s", text)
                    .isTrue();

            int at = random.nextInt(text.length() + 1);
            Buffer out = new Buffer().append("\n");
            marking.write(
                    text.substring(0, at) + SUSPECT.charAt(random.nextInt(SUSPECT.length())) + text.substring(at), out);
            assertThat(out).hasToString("\n" + text.insert(at, '?'));
        }
    }
}
