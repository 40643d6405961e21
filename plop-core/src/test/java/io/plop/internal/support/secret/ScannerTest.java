package io.plop.internal.support.secret;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.render.mask.Masker;
import io.plop.testing.Rig;
import java.io.IOException;
import java.io.InputStream;
import java.lang.management.ManagementFactory;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.MDC;

/** {@code texts.txt} says how its lines are marked. */
class ScannerTest extends Rig {
    private static final Pattern ARGUMENT = Pattern.compile("‹([^›]*)›");

    enum Kind {
        END
    }

    @BeforeEach
    void configure() {
        masking(Map.of());
    }

    private void masking(Map<String, ?> options) {
        configure(config -> config.masking(options)
                .appender("a", "console", it -> it.layout("pattern", Map.of("pattern", "%m", "line-breaks", "keep"))));
    }

    static List<String> texts() throws IOException {
        try (InputStream in = ScannerTest.class.getResourceAsStream("texts.txt")) {
            return new String(in.readAllBytes(), UTF_8)
                    .lines()
                    .filter(line -> !line.isEmpty() && !line.startsWith("#"))
                    .map(line -> line.replace("∅", "").replace("⏎", "\n"))
                    .toList();
        }
    }

    private static String given(String marked) {
        return marked.replaceAll("→[^»]*|[«»]", "");
    }

    private static String shown(String marked) {
        return marked.replaceAll("«[^»→]*→([^»]*)»", "$1").replaceAll("«[^»]*»", "******");
    }

    @ParameterizedTest
    @MethodSource("texts")
    void hidesTheSecretsAndNothingElse(String marked) {
        String call = given(marked);
        Object[] arguments =
                ARGUMENT.matcher(call).results().map(found -> found.group(1)).toArray();

        // A template that keeps coming is judged once, and must then give the same.
        for (int i = 0; i < 6; i++) {
            log.info(ARGUMENT.matcher(call).replaceAll("{}"), arguments);

            assertThat(out()).isEqualTo(shown(marked).replaceAll("[‹›]", ""));
        }
    }

    @Test
    void whatHasBeenMaskedStaysAsItIs() throws IOException {
        for (String marked :
                texts().stream().filter(text -> !text.contains("‹")).toList()) {
            log.info("{}", shown(marked));

            assertThat(out()).isEqualTo(shown(marked));
        }
    }

    @Test
    void anArgumentsTypeCounts() {
        log.info("password={} token={} secret={} pin={} card {}", true, Kind.END, null, 4821, 4111111111111111L);

        assertThat(out()).isEqualTo("password=true token=END secret=null pin=****** card ******");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "default-keys=false;keys=iban|password=p customerIban: «DE02» iban=«true» Bearer «abc12345»",
                "keys=x-id,密码,Straße|X_ID=«1» 用户密码=«abc» STRASSE=«a» straße=«b» grid=3",
                "default-presets=false|password=p https://a:b@c Bearer abc12345",
                "default-presets=false;presets=url-credentials|password=p https://a:«b»@c",
                "presets=card-number|order «4111111111111111» of blk_4111111111111111, 4006381333932 and 482155390277314561",
                "presets=jwt|password=«p»"
            })
    void followsTheOptions(String options, String marked) {
        masking(Stream.of(options.split(";", -1))
                .map(option -> option.split("=", 2))
                .collect(Collectors.toMap(option -> option[0], option -> option[1])));

        log.info(given(marked));

        assertThat(out()).isEqualTo(shown(marked));
    }

    @Test
    void aTextThatIsCutInsideASecretShowsNoneOfIt() {
        configure("""
                plop.max-event-size=2KB
                plop.appenders.a.type=console
                plop.appenders.a.layout.pattern=%m %kvp
                """);
        String body = "x ".repeat(900) + "password=" + "s3cr3t".repeat(100);

        log.info(body);
        log.info("{}", body);
        log.info("{}", List.of(body));
        log.atInfo().addKeyValue("it", List.of(body)).log("m");

        assertThat(out()).contains("[truncated]").doesNotContain("s3c");
    }

    static Stream<String> hostileParts() {
        return Stream.of(
                ("=| |\\|-|a|1|1 |4111 |token=|token= |token=[|token=\"|token=a,|token=a;b|\"token\":{\"|pass=|auth=a(|"
                                + "tokens=1|token: a |token for a |'token'|[\"token\"]|, token=a |cookie=a;|cookie=a; b=|;pwd=a b|\ntoken=a b|"
                                + "://|://a:|://a:1|://a:b@|:thin:|:thin:a/|<pass>|<pass><![CDATA[|<token |<token>a>|eyJ|-eyJa|sk-|"
                                + "bearer |bearer a|basic |basic Ab|card |card 4111|-----BEGIN PRIVATE KEY-----|token=-----BEGIN |"
                                + "'token': rejected value [|token)=(|tokens%3D|Authorization: Digest a=|key 'token'|token value=")
                        .split("\\|", -1));
    }

    /** A scan that went back over a megabyte for each of its parts would take minutes. */
    @ParameterizedTest
    @Tag("slow")
    @Timeout(60)
    @MethodSource("hostileParts")
    void takesLinearTime(String part) {
        for (String start : new String[] {"", "token=", "://a:"}) {
            log.info(start + part.repeat(1_000_000 / part.length()) + "n=");

            assertThat(out().contains(Masker.WITHHELD)).isFalse();
            assertThat(err()).isEmpty();
        }
    }

    @Test
    void aTextWithoutSecretsCostsNoAllocationEvenIfItHasTheirNames() throws IOException {
        appender("file", "file=~app.log", "layout.pattern=%m %X%n");
        MDC.put("note", "Invalid token: signature does not match");
        String[] harmless =
                texts().stream().filter(text -> text.matches("[^«‹]*")).toArray(String[]::new);
        String[] empty = Stream.of(harmless).map(text -> "").toArray(String[]::new);

        // The test's clock allocates.
        assertThat(bytesACall(harmless)).isLessThanOrEqualTo(bytesACall(empty));
    }

    private long bytesACall(String[] texts) {
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        Masker masker = engine.pipeline().renderers().masker();
        long least = Long.MAX_VALUE;
        for (int round = 0; round < 10; round++) {
            long before = threads.getCurrentThreadAllocatedBytes();
            for (String text : texts) {
                log.info("got {}", masker.text(text));
            }
            least = Math.min(least, threads.getCurrentThreadAllocatedBytes() - before);
        }
        return least / texts.length;
    }
}
