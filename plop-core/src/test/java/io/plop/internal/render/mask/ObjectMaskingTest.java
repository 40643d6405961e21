package io.plop.internal.render.mask;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Sensitive;
import io.plop.testing.Rig;
import java.net.HttpCookie;
import java.net.URI;
import java.net.http.HttpRequest;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class ObjectMaskingTest extends Rig {
    enum Method {
        PASSWORD,
        END
    }

    record Account(String password, boolean mustChangePassword, Method token, Duration timeToFirstToken) {}

    record Every(int count, long cents, double rate, boolean paid, char mark, String text, List<Every> more) {}

    record Header(String name, String value) {}

    record ApiKey(String value) {}

    record Client(ApiKey key, Header header) {
        @Override
        public String toString() {
            return "a client with " + key.value() + " and " + header.value();
        }
    }

    record Payment(Map<String, Object> card, long order) {}

    static final class Member {
        final String mail = "ash@shop.test";
        final Grant refreshToken = new Grant(this, "hunter2");

        @Override
        public String toString() {
            return mail + " has " + refreshToken.value();
        }
    }

    record Grant(Member owner, String value) {}

    @Test
    void aSecretThatRefersBackToItsOwnerHidesNothingOfThat() {
        pattern("%m");
        log.info("{}", new Member());

        assertThat(out()).isEqualTo("ash@shop.test has ******");
    }

    @Test
    void digitsInAStringAreNoCount() {
        pattern("%m");
        log.info("{} {}", Map.of("backupCodes", List.of("12345678")), Map.of("tokens", List.of(101, 2023)));

        assertThat(out()).isEqualTo("{backupCodes=[******]} {tokens=[101, 2023]}");
    }

    record Login(String user, String password) {
        @Override
        public String toString() {
            return user + "/" + password;
        }
    }

    /** Some IDEs make it final, as the compiler's is. */
    record Discreet(String user, String note) {
        @Override
        public final String toString() {
            return "Discreet[user=" + user + ", note=...]";
        }
    }

    record Terse(Object about, String note, int size) {
        @Override
        public final String toString() {
            return "Terse[about=" + about + ", note=..., size=" + size + "]";
        }
    }

    /** Its class has no secret, and leads to one only through a subclass. */
    static class Shelf {
        Shelf above;
        Item item;

        @Override
        public String toString() {
            return "a shelf " + (item == null ? "below " + above : "with " + item);
        }
    }

    @Test
    void aSecretIsFoundBehindObjectsThatOnlyLinkToOthers() {
        Shelf low = new Shelf();
        low.above = new Shelf();
        low.above.above = low;
        low.above.item = new Voucher();
        pattern("%m");

        log.info("{}", low);

        assertThat(out()).isEqualTo("a shelf below a shelf with voucher ******");
    }

    static final class Stock {
        final List<Item> items = new ArrayList<>();

        @Override
        public String toString() {
            return items.toString();
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1, 62, 63, 64, 500})
    void aSecretIsFoundHoweverManyHarmlessItemsComeBeforeIt(int harmless) {
        Stock stock = new Stock();
        Stream.generate(Item::new).limit(harmless).forEach(stock.items::add);
        stock.items.add(new Voucher());
        pattern("%m");

        log.info("{}", stock);

        assertThat(out()).isEqualTo("[" + "a mug, ".repeat(harmless) + "voucher ******]");
    }

    @Test
    void anEmptyComponentIsNotMistakenForOneThatIsPrinted() {
        pattern("%m;");

        log.info("{}", new Terse(new Item(), "", 1));
        log.info("{}", new Terse(new Item(), "private", 2));

        assertThat(out()).isEqualTo("Terse[about=a mug, note=..., size=1];Terse[about=a mug, note=..., size=2];");
    }

    static final class Wallet {
        final String user = "ann";
        final Method token = Method.END;

        @Sensitive
        final String code;

        final String phrase = "left out";
        private final Function<Wallet, String> printing;

        Wallet(String code, Function<Wallet, String> printing) {
            this.code = code;
            this.printing = printing;
        }

        @Override
        public String toString() {
            return printing.apply(this);
        }
    }

    static class Item {
        @Override
        public String toString() {
            return "a mug";
        }
    }

    static final class Voucher extends Item {
        @Sensitive
        final String code = "s3cr3t";

        @Override
        public String toString() {
            return "voucher " + code;
        }
    }

    static final class Cart {
        final List<Item> items = List.of(new Item(), new Item(), new Voucher());

        @Override
        public String toString() {
            return "a cart with " + items;
        }
    }

    static final class Team {
        final List<Login> members = Collections.unmodifiableList(IntStream.range(0, 3000)
                .mapToObj(i -> new Login("u", "s3cr3t" + i))
                .toList());

        @Override
        public String toString() {
            return members.stream().map(Login::toString).collect(Collectors.joining(" "));
        }
    }

    private static Wallet wallet(String code, Function<Wallet, String> printing) {
        return new Wallet(code, printing);
    }

    static Stream<Arguments> objects() {
        return Stream.of(
                Arguments.of(
                        new Account(null, true, Method.END, Duration.ofSeconds(1)),
                        "Account[password=null, mustChangePassword=true, token=END, timeToFirstToken=PT1S]"),
                Arguments.of(
                        new Every(-1, Long.MAX_VALUE, 0.5, true, 'x', null, List.of()),
                        "Every[count=-1, cents=9223372036854775807, rate=0.5, paid=true, mark=x, text=null, more=[]]"),
                Arguments.of(new EnumMap<>(Map.of(Method.PASSWORD, 31)), "{PASSWORD=31}"),
                Arguments.of(Map.of("password", 31), "{password=******}"),
                Arguments.of(Map.of("password", "must not be blank"), "{password=must not be blank}"),
                Arguments.of(Map.of("tokens", Map.of("prompt", 12)), "{tokens={prompt=12}}"),
                Arguments.of(Map.of("apiKeys", List.of("a", "b")), "{apiKeys=[******, ******]}"),
                Arguments.of(Map.of("eyJhbGciOiJub25lIn0.eyJzdWIiOiIxIn0.c2ln", 1), "{******=1}"),
                Arguments.of(List.of("mysql", "--password", "abc", "shop"), "[mysql, --password, ******, shop]"),
                Arguments.of(new Header("X-Api-Key", "abc"), "Header[name=X-Api-Key, value=******]"),
                Arguments.of(new Header("Accept", "abc"), "Header[name=Accept, value=abc]"),
                Arguments.of(
                        new Client(new ApiKey("abc"), new Header("Cookie", "def")), "a client with ****** and ******"),
                Arguments.of(new ApiKey("abc"), "ApiKey[value=******]"),
                Arguments.of(
                        new Payment(Map.of("no", 4111111111111111L), 4111111111111111L),
                        "Payment[card={no=******}, order=4111111111111111]"),
                Arguments.of(new HttpCookie("JSESSIONID", "abc"), "JSESSIONID=\"******\""),
                Arguments.of(
                        URI.create("https://ann:abc@shop.test/?token=abc"),
                        "https://ann:******@shop.test/?token=******"),
                Arguments.of(new Login("ann", "abc"), "ann/******"),
                Arguments.of(new Discreet("ann", "private"), "Discreet[user=ann, note=...]"),
                Arguments.of(new Note(new Cart()), "note on a cart with [a mug, a mug, voucher ******]"),
                Arguments.of(
                        wallet("4821", it -> "W(user=ann, code=" + it.code + ", token=END)"),
                        "W(user=ann, code=******, token=END)"),
                Arguments.of(wallet("7", it -> "W(code=" + it.code + ", n=7)"), "W(code=******, n=7)"),
                Arguments.of(wallet("abcdef", it -> "W{code='ab..', user='ann'}"), "W{code='******', user='ann'}"),
                Arguments.of(wallet("4821", it -> "The wallet of " + it.user), "The wallet of ann"),
                Arguments.of(
                        wallet("48213377", it -> it.user + " " + it.code.substring(4)),
                        "Wallet[user=ann, code=******]"));
    }

    static final class Note {
        final Cart cart;

        Note(Cart cart) {
            this.cart = cart;
        }

        @Override
        public String toString() {
            return "note on " + cart;
        }
    }

    @ParameterizedTest
    @MethodSource("objects")
    void printsWithoutItsSecretsAndNothingElseChanged(Object value, String expected) {
        pattern("%m|%kvp{NONE};");

        log.atInfo().addKeyValue("it", value).log("{}", value);
        log.info(value);

        assertThat(out()).isEqualTo(expected + "|it=" + expected + ";" + expected + "|;");
    }

    @Test
    void aLongTextIsSearchedToItsEndAndTheJdksHeadersAreMasked() {
        pattern("%m");

        log.info("{}", new Team());
        log.info(
                "{}",
                HttpRequest.newBuilder(URI.create("http://shop.test"))
                        .header("Cookie", "a=s3cr3t")
                        .header("To", "north")
                        .build()
                        .headers());

        assertThat(out()).contains("u/****** u/******", "north").doesNotContain("s3cr3t");
    }

    record Session(String user, String password, int token, Object note) {}

    @Test
    void aRecordFollowsTheMaskingOfTheMoment() {
        Session session = new Session("ann", "hunter2", 42, Map.of("secret", "s"));
        pattern("%m");
        log.info("{}", session);
        assertThat(out()).isEqualTo("Session[user=ann, password=******, token=******, note={secret=******}]");

        configure("""
                plop.masking.default-keys=false
                plop.masking.keys=user
                plop.appenders.a.type=console
                plop.appenders.a.layout.pattern=%m
                """);
        log.info("{}", session);

        assertThat(out()).isEqualTo("Session[user=******, password=hunter2, token=42, note={secret=s}]");
    }

    static final class Renewed {
        private final boolean prints;
        private int renewals;
        String token = "s3cr3t";

        Renewed(int renewals, boolean prints) {
            this.renewals = renewals;
            this.prints = prints;
        }

        /** Stands for another thread, which is at its worst just before and after the text is made. */
        @Override
        public String toString() {
            renew();
            String text = prints ? "session " + token : "a session";
            renew();
            return text;
        }

        private void renew() {
            token = renewals > 0 ? "s3cr3t" + renewals-- + "x" : token;
        }
    }

    @Test
    void aSecretThatChangesMeanwhileDoesNotShow() {
        pattern("%m;");

        Stream.of(new Renewed(1, true), new Renewed(2, true), new Renewed(99, false), new Renewed(99, true))
                .forEach(value -> log.info("{}", value));

        assertThat(out()).isEqualTo("session ******;session ******;a session;[withheld: Renewed keeps changing];");
    }

    static final class Unexpected extends RuntimeException {
        private static final long serialVersionUID = 1L;
        final String token;

        Unexpected(String token) {
            super("met " + token);
            this.token = token;
        }
    }

    @Test
    void aParsersTokenIsNoSecret() {
        pattern("%m %ex{0}");

        log.error("in {}", "select customers", new Unexpected("customers"));
        log.error("in {}", "a1b2c3d4", new Unexpected("a1b2c3d4"));

        assertThat(out()).contains("in select customers", "met customers", "in ******", "met ******");
    }

    @Test
    void aMaskedListOrMapKeepsItsJsonType() {
        layout("ecs", Map.of());
        MDC.put("hasToken", "true");

        log.atInfo()
                .addKeyValue("credentials", Map.of("ann", "abc"))
                .addKeyValue("headers", Map.of("cookie", List.of("a=b")))
                .addKeyValue("urls", List.of("ftp://a:b@c", 7))
                .addKeyValue("maxTokens", 4096)
                .log("m");

        assertThat(out())
                .contains(
                        "\"hasToken\":\"true\"",
                        "\"credentials\":{\"******\":\"******\"}",
                        "\"headers\":{\"cookie\":[\"******\"]}",
                        "\"urls\":[\"ftp://a:******@c\",7]",
                        "\"maxTokens\":4096");
    }

    @Test
    void anObjectInAViewIsAskedForItsTextOnce() {
        pattern("%m");
        AtomicInteger calls = new AtomicInteger();

        log.info(
                "{}",
                Collections.unmodifiableList(
                        new ArrayList<>(Arrays.asList(printing(() -> "call " + calls.incrementAndGet()), null))));

        assertThat(out()).isEqualTo("[call 1, null]");
        assertThat(calls).hasValue(1);
    }

    @Test
    void anExceptionThatIsSuppressedAgainAndAgainIsBounded() {
        pattern("%m");
        Exception again = new Exception("again");
        Exception failure = new Exception("outer");
        IntStream.range(0, 50_000).forEach(i -> failure.addSuppressed(again));

        log.error("m", failure);

        assertThat(out().lines().filter(line -> line.contains("again"))).hasSizeBetween(1, 128);
    }
}
