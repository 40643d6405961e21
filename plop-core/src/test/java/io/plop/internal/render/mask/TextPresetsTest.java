package io.plop.internal.render.mask;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** In each text, what stands between the guillemets is to be hidden, and nothing else. */
class TextPresetsTest extends Rig {
    @BeforeEach
    void configure() {
        configure(config -> config.masking(Map.of("presets", "key-value, url-credentials", "keys", "iban"))
                .appender("a", "console", it -> it.pattern("%m")));
    }

    private void check(String marked) {
        log.info(marked.replaceAll("[«»]", ""));

        assertThat(out()).isEqualTo(marked.replaceAll("«[^»]*»", "******"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "login with password=«hunter2» failed",
                "db.password = «a,b;c)d», user=ash",
                "GET /a?user=ash&access_token=«YQ==»&page=2",
                "<a href=\"/a?token=«t1»\">",
                "Login(user=ash, password=«p(1)»)",
                "Login{password='«it's a, b»', user='ash'}",
                "Server=db;Password=«p;1»;User=ash",
                "customerIban: «DE02»",
                "Authorization: «Bearer abc.def» sent",
                "Cookie: «a=1; SESSION=2»\nAccept: */*",
                "{\"user\":\"ash\",\"password\":\"«a \\\" b\\\\»\",\"n\":1}",
                "{ \"apiKey\" :\n \"«k»\" , \"token\": «12345», \"n\": 1 }",
                "{\"credentials\":«{\"a\":[\"}\"]}»,\"n\":1}",
                "{\"body\":\"{\\\"secret\\\":\\\"«a \\\\\\\" b»\\\",\\\"n\\\":1}\"}",
                "{\"password\":\"«cut off in the mid»",
                "'token' => '«t»',",
                "tokenCount=3 passwordless=true token.type=bearer",
                "if (token == null) Token::parse",
                "password= user=ash",
                "the password is wrong"
            })
    void keyValue(String marked) {
        check(marked);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "to postgres://ash:«hunter2»@db:5432/shop now",
                "redis://:«p@ss»@cache/0",
                "https://ash:«p/w:rd»@registry/@acme/shop",
                "amqp://ash@acme.com:«p%40»@[::1]:5672",
                "https://a:«b»@one,https://c:«d»@two",
                "{\"url\":\"https:\\/\\/ash:«p»@host\\/a\"}",
                "jdbc:oracle:thin:scott/«tiger»@db:1521",
                "http://host:8080/users/ash@acme.com",
                "http://ash@host:8080/ and mailto:ash@acme.com",
                "http://host/a:b@c"
            })
    void urlCredentials(String marked) {
        check(marked);
    }

    @Test
    void anArgumentBehindASecretsNameIsHiddenWhole() {
        log.info("Zoë's password={} for {}", "correct horse, battery", "ash");

        assertThat(out()).isEqualTo("Zoë's password=****** for ash");
    }

    @Test
    void theyFollowTheNamesInUse() {
        update(config -> config.masking(Map.of("default-keys", false)));
        check("password=p iban=«DE02»");
    }

    /** A scan that went back over a megabyte for each of its parts would take minutes. */
    @ParameterizedTest
    @Timeout(30)
    @ValueSource(
            strings = {
                "=",
                " ",
                "\\",
                "-",
                "a",
                "token=",
                "token= ",
                "token=[",
                "token=\"",
                "token=a,",
                "token=a;b",
                "\"token\":{\"",
                "n:",
                "-n=",
                "cookie=a;",
                "//",
                "//a:",
                "//a:1",
                "//a:b@",
                ":thin:",
                "://a:b"
            })
    void bothTakeLinearTime(String part) {
        for (String start : new String[] {"", "token=", "//a:"}) {
            log.info(start + part.repeat(1_000_000 / part.length()) + "n=");

            assertThat(out().contains(Masker.WITHHELD)).isFalse();
        }
    }
}
