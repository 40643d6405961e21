package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Event;
import io.plop.Level;
import io.plop.NDC;
import io.plop.Sensitive;
import io.plop.testing.Rig;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.Collections;
import java.util.EventObject;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class MaskingTest extends Rig {
    private static final String CARD = "4111 1111 1111 1111";

    record Login(String user, @Sensitive String pin) {}

    record Attempt(int number, List<Login> logins, Object extra) {}

    static class Account {
        final String owner = "Ash";

        @Sensitive
        final char[] code = "s3cr3t".toCharArray();

        @Override
        public String toString() {
            return owner + "/" + new String(code).toUpperCase(Locale.ROOT);
        }
    }

    enum Name {
        PASSWORD
    }

    record Job(List<Object> rows, Object shown) {
        @Override
        public String toString() {
            return "Job 41003 " + shown;
        }
    }

    record Card(@Sensitive int code) {
        @Override
        public String toString() {
            return "1";
        }
    }

    record Member(@Sensitive String pin, List<Member> friends) {
        @Override
        public String toString() {
            return "a member";
        }
    }

    static final class WrongPin extends Exception {
        private static final long serialVersionUID = 1L;

        @Sensitive
        final String pin;

        WrongPin(String pin) {
            super("wrong pin " + pin);
            this.pin = pin;
        }
    }

    static final class Headers extends LinkedHashMap<String, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public String toString() {
            return "Headers" + super.toString();
        }
    }

    static final class Savings extends Account {}

    static final class Session {
        final Login login = new Login("ash", "s3cr3t");
        Session self = this;

        @Override
        public String toString() {
            return "session of " + login + " with " + login.pin();
        }
    }

    static final class Plain {
        final String apiKey = "s3cr3t";
        final Login login = new Login("ash", "s3cr3t");

        @Sensitive
        final int age = 41;
    }

    private void masking(Map<String, ?> options, String pattern) {
        configure(config -> config.masking(options).appender("a", "console", it -> it.pattern(pattern)));
    }

    static Stream<Arguments> objects() {
        Login login = new Login("ash", "s3cr3t");
        String shown = "Login[user=ash, pin=******]";
        return Stream.of(
                Arguments.of(login, shown),
                Arguments.of(new Savings(), "Savings[owner=Ash, code=******]"),
                Arguments.of(List.of(Map.of("k", login)), "[{k=" + shown + "}]"),
                Arguments.of(new Object[] {Optional.of(login)}, "[Optional[" + shown + "]]"),
                Arguments.of(new ConcurrentHashMap<>(Map.of("token", "s3cr3t")), "{token=******}"),
                Arguments.of(
                        new Attempt(1, List.of(login), new Account()),
                        "Attempt[number=1, logins=[" + shown + "], extra=Account[owner=Ash, code=******]]"),
                Arguments.of(Optional.of(Map.of(Name.PASSWORD, "s3cr3t").entrySet()), "Optional[[PASSWORD=******]]"),
                Arguments.of(new Job(List.of(), new Account()), "Job 41003 Account[owner=Ash, code=******]"),
                Arguments.of(new EventObject(login), "java.util.EventObject[source=" + shown + "]"),
                Arguments.of(new Session(), "session of " + shown + " with ******"));
    }

    @ParameterizedTest
    @MethodSource("objects")
    void aSensitiveFieldIsHiddenWhereverItsObjectIs(Object value, String expected) {
        pattern("%m|%kvp;");
        log.info("is {}", value);
        log.info(value);
        log.info("is {it}", Map.of("it", value));
        log.atInfo().addKeyValue("it", value).log("m");

        assertThat(out()).startsWith("is " + expected + "|;").doesNotContainIgnoringCase("s3cr3t");
    }

    /** Its text is made ahead, so that its {@code toString} does not lead to the secret. */
    record Described(Object source, Supplier<String> lazily, String text) {
        @Override
        public String toString() {
            return text + (lazily == null ? "" : lazily.get());
        }
    }

    @Test
    void aMapThatKeepsComingIsPrintedMaskedAndGuardedAsAtFirst() {
        pattern("%m%n");
        Map<String, Object> details = new LinkedHashMap<>();
        // So many that each place where a harmless key is remembered is wanted by several, and by the secret.
        IntStream.range(0, 1000).forEach(i -> details.put("größe" + i, i));
        details.put("token", "s3cr3t");
        Map<String, Object> forged = Map.of("a\nINFO", 1);
        for (int i = 0; i < 3; i++) {
            log.info("{}", forged);
            log.info("{}", details);
        }

        List<String> lines = out().lines().toList();
        assertThat(lines.get(1)).doesNotStartWith("INFO").endsWith("INFO=1}");
        assertThat(lines.get(2)).isEqualTo(details.toString().replace("s3cr3t", "******"));
        assertThat(lines.subList(3, 6)).isEqualTo(lines.subList(0, 3)).isEqualTo(lines.subList(6, 9));
    }

    @Test
    void aSecretThatReachesTheTextByAnEarlierCopyOrALambdaIsFoundToo() {
        Login login = new Login("ash", "s3cr3t");
        pattern("%m;");
        log.info("{}", new Described(Map.of("k", List.of(login)), null, "pin " + login.pin()));
        log.info("{}", new Described(null, login::pin, "pin "));

        assertThat(out()).isEqualTo("pin ******;pin ******;");
    }

    @Test
    void aLongListInsideAnObjectADumpAndARendererShowNoSecretEither() {
        configure(config -> config.renderer(Session.class, session -> "pin " + session.login.pin())
                .appender("a", "console", it -> it.pattern("%m;")));
        log.info(
                "{}",
                new Attempt(
                        1,
                        IntStream.range(0, 5000)
                                .mapToObj(i -> new Login("u", "s3cr3t" + i))
                                .toList(),
                        null));
        log.info("{}", List.of(new Session()));
        log.info(new Plain());

        assertThat(out())
                .doesNotContain("s3cr3t")
                .contains(
                        "[pin ******]",
                        "[apiKey] => ******",
                        "[login] => Login[user=ash, pin=******]",
                        "[age] => ******");
    }

    @ParameterizedTest
    @CsvSource({
        "password,true",
        "db.password,true",
        "DB_PASSWORD,true",
        "dbPassword,true",
        "X-Api-Key,true",
        "APIKEY,true",
        "JWTToken,true",
        "Set-Cookie,true",
        "customer.IBAN,true",
        "token.count,false",
        "tokenCount,false",
        "passwordless,false",
        "key,false",
        "TALIBAN,false"
    })
    void aKeyIsMatchedByItsLastWords(String key, boolean hidden) {
        masking(Map.of("keys", "iban"), "%X|%kvp|%m");
        MDC.put(key, "v");
        log.atInfo().addKeyValue(key, "v").log("{" + key + "}", Map.of(key, "v"));

        String value = hidden ? "******" : "v";
        assertThat(out()).isEqualTo(key + "=" + value + "|" + key + "=\"" + value + "\"|" + value);
    }

    @Test
    void theUsualKeysAreOnByDefaultAndCanBeTurnedOff() {
        pattern("%X{token};");
        MDC.put("token", "v");
        log.info("m");
        update(config -> config.logger("other", Level.INFO));
        log.info("m");
        masking(Map.of("default-keys", false), "%X{token};");
        log.info("m");

        assertThat(out()).isEqualTo("******;******;v;");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "paid with 4111-1111-1111-1111.|paid with ******.",
                "card 378282246310005 123|card ****** 123",
                "qty 2 5500005555555559 12/27|qty 2 ****** 12/27",
                "order 4111111111111112 at 1720062309007|order 4111111111111112 at 1720062309007",
                "sent bearer abc.DEF-123456==, next|sent bearer ******, next",
                "the bearer of news|the bearer of news",
                "got eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.c2ln for Zoë|got ****** for Zoë",
                "ssn=123,45 and abcd|ssn=****** and ******"
            })
    void patternsAndPresets(String text, String expected) {
        masking(
                Map.of(
                        "presets",
                        "card-number, bearer-token, jwt",
                        "patterns",
                        List.of("ssn=(?<secret>\\d{1,3},\\d+)", "abc(?=d\\b)", "bcd\\b")),
                "%m");
        log.info(text);

        assertThat(out()).isEqualTo(expected);
    }

    @ParameterizedTest
    @ValueSource(strings = {"simple", "ttcc", "percent", "xml", "html", "ecs", "logstash", "gelf"})
    void noLayoutJournalOrAppenderSeesASecret(String layout) throws IOException {
        List<Event> events = new ArrayList<>();
        Map<String, String> options =
                layout.equals("percent") ? Map.of("format", "%(msg)s %(args)s %(message)s") : Map.of();
        configure(config -> config.masking(Map.of("presets", "card-number"))
                .enricher((event, fields) -> fields.accept("secret", "s3cr3t"))
                .appender(
                        "a",
                        "file",
                        it -> set(it.layout(layout, options), "file=~app.log", "delivery=journaled", "queue.size=64KB"))
                .appender("own", events::add));
        MDC.put("note", CARD);
        NDC.push(CARD);
        Exception failure = new IllegalStateException("outer", new IOException("line\n" + CARD));
        failure.addSuppressed(new ArithmeticException(CARD));
        Iterator<String> items = List.of(CARD).iterator();
        Iterable<String> once = () -> items;
        log.atError()
                .setCause(failure)
                .addKeyValue("number", 4111111111111111L)
                .addKeyValue("once", once)
                .addKeyValue(
                        "nested",
                        Map.of(
                                "list",
                                List.of(new String[] {CARD}, new Login("ash", "s3cr3t"), Map.of("password", "s3cr3t"))))
                .log(CARD + " and 4111 {} {}", "1111 1111 1111", CARD);
        engine.shutdown();

        StringWriter own = new StringWriter();
        Event event = events.get(0);
        event.throwable()
                .printStackTrace(
                        new PrintWriter(own.append(List.of(event.message(), event.mdc(), event.ndc(), event.fields())
                                .toString())));
        String journal = new String(Files.readAllBytes(folder.resolve(".app.log.journal")), UTF_8);
        for (String output : List.of(read("app.log"), journal, own.toString())) {
            assertThat(output)
                    .contains("****** and ****** ******")
                    .doesNotContain("4111 1111", "4111111111111111", "s3cr3t");
        }
        assertThat(err()).isEmpty();
    }

    @Test
    void aMaskedMessageStillCannotForgeALine() {
        masking(Map.of("patterns", "s{2,}é"), "%m");
        log.info("ssé own\nline {} {}\n", "sssssssssssssssé\nforged", "ssé\nforged");

        assertThat(out()).isEqualTo("****** own\n\tline ******\n\tforged ******\n\tforged\n\t");
    }

    @Test
    @Timeout(30)
    void aTextThatCannotBeCheckedInTimeIsWithheld() {
        masking(Map.of("patterns", List.of("(.*a){25}x")), "%m");
        log.info("{}", "a".repeat(100));

        assertThat(out()).isEqualTo("[withheld: masking failed]");
        assertThat(err()).contains("backtracks too much");
    }

    @Test
    void withASecretEqualValuesGetEqualHashesHoweverTheyWereFound() {
        masking(Map.of("hash-secret", "0123456789abcdef", "patterns", "s3cr3t"), "%X{token} %m;");
        MDC.put("token", "s3cr3t");
        log.info("s3cr3t {}", new Login("ash", "s3cr3t"));
        MDC.put("token", "other");
        log.info("m");

        // The start of HMAC-SHA256, as OpenSSL computes it.
        assertThat(out())
                .isEqualTo(
                        "[#e1e22a7176ba4ae6] [#e1e22a7176ba4ae6] Login[user=ash, pin=[#e1e22a7176ba4ae6]];[#b6bf6b0e4ff45551] m;");
    }

    @Test
    void eventsFromBeforeTheConfigurationAreMaskedByIt() {
        engine.startUp().pause();
        MDC.put("iban", "DE02");
        log.atInfo().addKeyValue("iban", "DE02").setCause(new IOException(CARD)).log("{}", CARD);
        log.info("to {iban}", Map.of("iban", "DE02"));
        masking(Map.of("keys", "iban", "presets", "card-number"), "%X %kvp %m%n");
        engine.startUp().resume();

        assertThat(out())
                .startsWith("iban=****** iban=\"******\" ******\njava.io.IOException: ******\n")
                .doesNotContain("DE02");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "patterns|(a|is not a regular expression",
                "presets|card|card-number",
                "keys|*pin|must be a name",
                "keys|iban;ssn|Separate names by commas",
                "keys|iban,ssn # personal|put a comment on a line of its own",
                "keys|iban ssn|must be one name",
                "hash-secret|hunter2|= '******': must have at least 16",
                "key|pin|did you mean 'keys'"
            })
    void refuses(String key, String value, String why) {
        assertThat(mistakes(() -> masking(Map.of(key, value), "%m")))
                .singleElement()
                .asString()
                .contains(why);
    }

    @Test
    void aHugeNeighbourDoesNotEndTheSearchAndLookalikesAreLeftAlone() {
        pattern("%m;");
        log.info(
                "{}",
                new Job(new ArrayList<>(Collections.nCopies(100_000, "row")), List.of(new Login("ash", "s3cr3t"))));
        log.info("{}", new Job(List.of(new Card(100)), 1000));

        assertThat(out()).isEqualTo("Job 41003 [Login[user=ash, pin=******]];Job 41003 1000;");
    }

    @Test
    void aMarkBringsNothingIntoTheLogThatTheTextLeavesOut() {
        List<Member> members = Stream.generate(() -> new Member("s3cr3t", new ArrayList<>()))
                .limit(12)
                .toList();
        members.forEach(member -> member.friends().addAll(members));
        pattern("%m");

        log.info("{} {}", members.get(0), new Plain());

        assertThat(out()).matches("a member \\S+Plain@\\w+");
    }

    @Test
    @Timeout(60)
    void anOrdinaryPatternNeverWithholdsALongText() {
        masking(Map.of("patterns", List.of("[\\w.]+@[\\w.]+", "<(a|b)+>")), "%m");
        String digits = "9f86d081".repeat(5000);

        log.info("{} ann@example.com <ab> <{}", digits, "ab".repeat(20_000));

        assertThat(out()).isEqualTo(digits + " ****** ****** <" + "ab".repeat(20_000));
        assertThat(err()).isEmpty();
    }

    @Test
    void soAreMapsWithTheirOwnTextAndExceptionsWithSecrets() {
        Headers headers = new Headers();
        headers.put("Authorization", "s3cr3t");
        pattern("%m %ex{0}");
        log.info("{}", headers, new WrongPin("s3cr3t"));

        assertThat(out())
                .startsWith(
                        "Headers{Authorization=******} io.plop.internal.render.mask.MaskingTest$WrongPin: wrong pin ******");
    }

    @Test
    void aNamedValueThatOnlyItsTemplateMakesSecretIsHiddenAsAFieldToo() {
        configure(config -> config.masking(Map.of("presets", "bearer-token"))
                .appender("a", "console", it -> it.layout("ecs", Map.of())));
        update(config -> config.masking(Map.of("keys", "iban")));
        log.info("Bearer {t} for {user} {iban}", Map.of("t", "abcdefghijkl", "user", "ash", "iban", "DE02"));

        assertThat(out()).contains("Bearer ****** for ash ******", "\"t\":\"******\"", "\"user\":\"ash\"");
    }
}
