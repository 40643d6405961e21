package io.plop.objects;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import lombok.AllArgsConstructor;
import lombok.Builder;
import lombok.Data;
import lombok.ToString;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.springframework.core.style.StylerUtils;
import org.springframework.util.LinkedMultiValueMap;

class GeneratedTextTest extends Rig {
    @Data
    @Builder
    static class Signup {
        private String user;
        private String password;
        private char[] passphrase;
        private int token;
        private int tokenCount;
    }

    @ToString
    @AllArgsConstructor
    static class Careful {
        private final String user;

        @ToString.Exclude
        @SuppressWarnings("unused")
        private final String password;
    }

    record Styled(Object content) {
        @Override
        public String toString() {
            return StylerUtils.style(content);
        }
    }

    static Stream<Arguments> objects() {
        return Stream.of(
                Arguments.of(
                        new Signup("ash", "a, b)", "open".toCharArray(), 7, 7),
                        "Signup(user=ash, password=******, passphrase=******, token=******, tokenCount=7)"),
                Arguments.of(
                        new Signup("admin", "admin", null, 0, 0),
                        "Signup(user=admin, password=******, passphrase=null, token=******, tokenCount=0)"),
                Arguments.of(
                        Signup.builder().password("x"),
                        "SignupBuilder(user=null, password=******, passphrase=null, token=******, tokenCount=0)"),
                Arguments.of(new Careful("administrator", "administrator"), "Careful(user=administrator)"),
                Arguments.of(
                        new Shapes.Partner("s", new Shapes.Login("ash", "p")),
                        "Partner(super=Shapes.Client(id=partner, clientSecret=******), note=Login[user=ash, password=******])"),
                Arguments.of(
                        new Styled(Map.of("token", List.of(List.of("abc"), Map.of("k", "def")))),
                        "map['token' -> ******]"),
                Arguments.of(new Shapes.Unlabelled("abc", 3), "Unlabelled(******, 3)"),
                Arguments.of(new Shapes.Joined("it's", "ash"), "Joined[apiKey='******', owner=ash]"),
                Arguments.of(
                        new Shapes.Bean(new Shapes.Patient("A", "flu"), List.of(Map.of("token", "t"))),
                        "Bean(first=Shapes.Patient(ward=A, diagnosis=******), others=[{token=******}])"),
                Arguments.of(
                        new Shapes.Concatenated("form", new LinkedMultiValueMap<>(Map.of("password", List.of("p")))),
                        "Concatenated{name='form', content={password=******}}"));
    }

    @ParameterizedTest
    @MethodSource("objects")
    void aFieldWithASecretsNameIsHiddenAndTheRestStays(Object value, String expected) {
        pattern("%m");
        log.info("{}", value);

        assertThat(out().replaceFirst("^(\\w+[.])+", "")).isEqualTo(expected);
    }

    @Test
    void withoutTheDefaultKeysOnlyMarksAndOwnKeysCount() {
        configure(config -> config.masking(Map.of("default-keys", false, "keys", "user"))
                .appender("a", "console", it -> it.pattern("%m")));
        log.info("{} {} {}", new Shapes.Login("ash", "p"), new Shapes.Client("c", "s"), new Shapes.Card(1, "n"));

        assertThat(out())
                .isEqualTo(
                        "Login[user=******, password=p] Shapes.Client(id=c, clientSecret=s) Card[month=1, number=******]");
    }
}
