package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Throwables;
import java.util.Map;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** With the guard on, a pattern prints what Logback does, but for a tab behind each logged line break that is left. */
class LateGuardTest extends BothLayouts {
    private final Throwable failure =
            Throwables.at(new Error("no\n>way", Throwables.at(new Error("root"), "B.c:2")), "A.b:1");

    /** Each logged line begins with an angle bracket, which no pattern takes from its line break. */
    @ParameterizedTest
    @ValueSource(
            strings = {
                "%replace(%m){'one\\n>two', 'gone'}%n",
                "%replace(%m %X %kvp){'\\n', '|'}%n",
                "%replace(%m){'(?m)^>two$', '>2'}%n",
                "%replace(%m){'\\s', '_'} %replace(%X{user}){'\\t', 'TAB'}%n",
                "%replace(%m){'(?s)(one)(.*)(é)', '$3$2$1$2 \\$ $11'}%n",
                "%replace(%m){'(?<rest>\\n>t)(x)?', '${rest}$2${rest}'}%n",
                "%replace(%ex){'no\\n>', 'no '}",
                "%replace(%p %m %X%n%ex){'o', '0'}",
                "%replace(%m%n%rEx){'\\n\\t', ' ~ '}",
                "%replace(%m%n%stack){'(\\n)(\\tat)', '$1$2:'}",
                "%replace(%replace(%m%n){'two', '2'} %X){'\\n>2\\n>', '!'}%n",
                "%replace(%red(%m) %highlight(%p) %n){'one', '1'}",
                "%cyan(%replace(%m){'two\\n', ''}) %n",
                "%replace(%.-10m|%-30X{user}|){'e', 'E'}%n",
                "%.-5m|%.9m|%30m|%-30(%X{user}%n)|%n",
                "%.-12(%replace(%m){'one', ''}) %prefix(%replace(%X{user}){'n', 'N'}) %n",
                "%replace(%esb(%X{user}) %logger){'\\n>x', ''}%n"
            })
    void convertersSeeWhatWasLogged(String pattern) {
        loggerName = "shop\n>xy";
        put("user", "ann\n>root");
        Map<String, Object> options = logback(translated(pattern));
        options.remove("line-breaks");

        Texts texts = print(
                patternLayout(pattern),
                "pattern",
                options,
                log -> log.atError()
                        .addKeyValue("k", "😀\n>v")
                        .setCause(failure)
                        .log("{}", "one\n>two\n>threé"));

        assertThat(problems).isEmpty();
        assertThat(texts.plop()).isEqualTo(texts.logback().replace("\n>", "\n\t>"));
    }
}
