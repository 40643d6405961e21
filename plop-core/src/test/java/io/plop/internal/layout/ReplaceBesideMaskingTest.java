package io.plop.internal.layout;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

/** A layout's own masks hide what they would without Plop's, and show nothing that Plop's hide. */
class ReplaceBesideMaskingTest extends Rig {
    private static final String PAID = "card 4111111111111111 12/27 paid";

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '"', textBlock = """
            %replace(%m){'\\d{16}', 'HIDDEN'} => card HIDDEN 12/27 paid
            %replace(%m){'\\d{16} \\S+', 'HIDDEN'} => card HIDDEN paid
            %replace(%m){'(\\d{16}) \\S+', '<$1>'} => card <******> paid
            %replace(%m){'\\d{4} \\S+ ', '!'} => card ******!paid
            %replace(%m){'\\d{12}(\\d{4})', '..$1'} => card ..****** 12/27 paid
            %replace(%m){'1', 'one'} => card ****** one2/27 paid
            %replace(%replace(%m){'paid', 'ok'}){'\\d{16} \\S+', 'HIDDEN'} => card HIDDEN ok
            %replace(%-5p %X{token} %.30m){'\\d{16} \\S+', 'HIDDEN'} => INFO  ****** card HIDDEN paid
            """)
    void replaceMatchesWhatWasLogged(String pattern, String expected) {
        pattern(pattern);
        MDC.put("token", "abcdef");
        log.info(PAID);

        assertThat(out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"form=\\S+, gone", "\\*{6}, form=password=gone&born=1980"})
    void aSecretNeverMakesItMatchLess(String regex, String expected) {
        pattern("%replace(%m){'" + regex + "', 'gone'}");
        log.info("form=password={}&born={}", "correct horse", 1980);

        assertThat(out()).isEqualTo(expected);
    }

    @Test
    void aListOfSecretsIsMatchedToItsEnd() {
        pattern("%replace(%m){'\\d{16} [\\d/]+', 'X'}");
        log.info("cards " + "4111111111111111 12/27, ".repeat(3));

        assertThat(out()).isEqualTo("cards X, X, X, ");
    }

    @Test
    void aPatternThatSpansTemplateAndObjectIsNotSpoiledByAnother() {
        configure(config -> config.masking(Map.of("patterns[0]", "P\\d+", "patterns[1]", "patient P\\d+ \\w+"))
                .appender("out", "console", it -> it.pattern("%m")));
        log.info("patient {}", printing(() -> "P17 Ash token=abcdef1"));

        assertThat(out()).isEqualTo("****** token=******");
    }

    @Test
    void eachOfSeveralSecretsIsMatchedInItsOwnPlaceAndForOneEventOnly() {
        pattern("%replace(%m){'=a\\w+ \\w+', '=gone'};");
        log.info("€€€€€ password={} one, password={} two", "bravo1", "alpha1");
        log.info("€€€€€ password=****** one, password=****** two");

        assertThat(out())
                .isEqualTo("€€€€€ password=****** one, password=gone;€€€€€ password=****** one, password=****** two;");
    }

    @Test
    void theMessagesOfAnExceptionAndItsCauseAreMatchedToo() {
        pattern("%replace(%m%n%ex){'\\d{16} \\S+', 'HIDDEN'}");
        log.error(PAID, new IllegalStateException(new IllegalArgumentException(PAID)));

        assertThat(out().lines().filter(line -> line.contains("card")))
                .hasSize(3)
                .allMatch(line -> line.endsWith("card HIDDEN paid"));
    }

    @Test
    void anEventFromBeforeTheConfigurationIsMatchedToo() {
        engine.startUp().pause();
        log.info(PAID);
        pattern("%replace(%m){'\\d{16} \\S+', 'HIDDEN'}");
        engine.startUp().resume();

        assertThat(out()).isEqualTo("card HIDDEN paid");
    }

    @Test
    void aJsonLayoutsMaskMatchesWhatWasLogged() {
        layout("json", Map.of("masks[0].value", "\\d{16} \\S+"));
        log.info(PAID);

        assertThat(out()).contains("\"card **** paid\"");
    }

    @Test
    void aMaskingPatternMatchesWhatWasLoggedInAnObjectAndInTheMdcToo() {
        configure(config -> config.masking(Map.of("patterns[0]", "\\d{16} \\S+"))
                .appender("out", "console", it -> it.pattern("%m|%X{order}|%kvp")));
        MDC.put("order", PAID);
        log.atInfo().addKeyValue("k", printing(() -> PAID)).log("€ {} {}", printing(() -> PAID), List.of(PAID));

        assertThat(out().replace("card ****** paid", "masked")).isEqualTo("€ masked [masked]|masked|k=\"masked\"");
    }

    @Test
    void noExpressionShowsAnyOfASecret() {
        List<String> atoms = List.of(".", ".*", ".{3}", "\\w+", "\\S+?", "Q", "=", " ", "Z?", "\\b", "$", "(?=(.{4}))");
        Random random = new Random(7);
        for (int i = 0; i < 300; i++) {
            List<String> picked =
                    random.ints(3, 0, atoms.size()).mapToObj(atoms::get).toList();
            pattern("%replace(%m){'(" + String.join(")(", picked) + ")', '$3-$0-$2-$1'}%n");
            log.info("password=QZXQZXQZ and token={} end", "ZQ XZQXQ");
        }

        assertThat(out()).hasLineCount(300).doesNotContain("Q", "Z", "X");
    }
}
