package io.plop.internal.support.secret;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class PasswordsTest {
    @ParameterizedTest
    @CsvSource({
        "password,true",
        "passwrod,true",
        "sslpassword,true",
        "token-file,true",
        "api-key,true",
        "sasl.jaas.config,true",
        "ssl.keystore.key,true",
        "headers.X-Any,true",
        "key,false",
        "url,false",
        "topic,false"
    })
    void aSettingIsSecretIfASecretsNameIsAnywhereInItsKey(String key, boolean secret) {
        assertThat(Passwords.isSecretKey(key)).isEqualTo(secret);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "jdbc:postgresql://db:5432/a?user=u&sslpassword=«p»&b=1",
                "jdbc:sqlserver://db;user=u;PWD=«{a;b}»;encrypt=true",
                "Module required username=\"u\" password=\"«a b»\";",
                "https://u:«12/a?b#c@d»@host",
                "jdbc:oracle:thin:scott/«tiger»@db:1521",
                "jdbc:h2:mem:shop"
            })
    void whatStandsBetweenTheGuillemetsIsHidden(String marked) {
        assertThat(Passwords.hideIn(marked.replaceAll("[«»]", ""))).isEqualTo(marked.replaceAll("«[^»]*»", "******"));
    }
}
