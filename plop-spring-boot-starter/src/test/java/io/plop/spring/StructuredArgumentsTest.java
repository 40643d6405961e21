package io.plop.spring;

import static net.logstash.logback.argument.StructuredArguments.array;
import static net.logstash.logback.argument.StructuredArguments.defer;
import static net.logstash.logback.argument.StructuredArguments.entries;
import static net.logstash.logback.argument.StructuredArguments.fields;
import static net.logstash.logback.argument.StructuredArguments.kv;
import static net.logstash.logback.argument.StructuredArguments.raw;
import static net.logstash.logback.argument.StructuredArguments.value;
import static net.logstash.logback.marker.Markers.append;
import static net.logstash.logback.marker.Markers.appendEntries;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.annotation.JsonProperty;
import io.plop.LogScope;
import io.plop.Sensitive;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;
import net.logstash.logback.argument.StructuredArgument;
import net.logstash.logback.marker.Markers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MarkerFactory;

/** The arguments and markers of logstash-logback-encoder, without logback-classic. */
class StructuredArgumentsTest extends Rig {
    public record User(String name, String password) {}

    public record Card(
            long id,
            @Sensitive @JsonProperty("no") String number,
            @Sensitive int pin) {}

    private void json(String more) {
        configure("""
                plop.appenders.a.type=console
                plop.appenders.a.layout.type=json
                plop.appenders.a.layout.members=message, arguments, marker-fields, tags
                """ + more);
    }

    private String line() {
        return out().strip().replace('"', '\'');
    }

    @Test
    void theyPrintAsBeforeAndAreFields() {
        json("");
        log.info(
                append("m", 1.5).and(MarkerFactory.getDetachedMarker("AUDIT")).and(appendEntries(Map.of("e", true))),
                "{} {} {} {} {}",
                kv("order", 42),
                value("v", "x"),
                array("a", 1, 2),
                entries(Map.of("k", List.of())),
                raw("r", "{\"n\": 1}"),
                defer(() -> kv("late", null)));
        log.info(Markers.defer(() -> append("a", 1).and(append("b", 2))), "m", raw("bad", "{"));

        assertThat(line().lines())
                .containsExactly(
                        "{'message':'order=42 x a=[1, 2] {k=[]} r={\\'n\\': 1}','order':42,'v':'x','a':[1,2],'k':[],"
                                + "'r':{'n':1},'late':null,'m':1.5,'e':true,'tags':['AUDIT']}",
                        "{'message':'m','bad':'{','a':1,'b':2}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            ecs | 'order':{'id':42},'m':1,'ecs'
            logstash | 'order.id':42,'m':1}
            gelf | '_order.id':42,'_m':1}
            """)
    void theyAreContextInTheOtherFormats(String format, String expected) {
        layout(format, Map.of());
        log.info(append("m", 1), "placed {}", kv("order.id", 42));

        assertThat(line()).contains("placed order.id=42", expected).doesNotContain("LS_");
    }

    @Test
    void aSecretNameIsHiddenInTheFieldAndInTheMessage() {
        json("");
        log.info(
                append("apiKey", "k"),
                "{} {} {} {} {} {}",
                kv("password", "s"),
                value("token", new char[] {'t'}),
                kv("secret", "s3", "{0}: [{1}]"),
                kv("map", Map.of("cookie", "c")),
                entries(new TreeMap<>(Map.of("a", 1, "passwd", 1))),
                raw("r", "{\"token\":\"t\"}"),
                kv("user", new User("Ann", "p")),
                fields(new User("Bob", "p")));

        assertThat(line().replace("******", "*"))
                .isEqualTo("{'message':'password=* * secret: [*] map={cookie=*} {a=1, passwd=*} r={token=*}',"
                        + "'password':'*','token':'*','secret':'*','map':{'cookie':'*'},'a':1,'passwd':'*',"
                        + "'r':{'token':'*'},'user':{'name':'Ann','password':'*'},'name':'Bob','password_':'*',"
                        + "'apiKey':'*'}");
    }

    @Test
    void aMarkersTextHasNoSecrets() {
        pattern("%marker");
        log.info(append("id", 1).and(append("password", 1)), "");

        assertThat(out()).isEqualTo("id=1, password=******");
    }

    @Test
    void aSensitiveFieldIsHiddenUnderAnyName() {
        json("");
        Card card = new Card(7, "4111111111111111", 9876);
        log.info("{} {}", kv("cards", List.of(card)), fields(card), defer(() -> kv("late", card)));

        assertThat(line())
                .doesNotContain("4111", "9876")
                .contains("'cards':[{'id':7,'no':'******','pin':'******'}]", "'late':{'id':7,");
    }

    @Test
    void aPatternHidesTheFieldThatItFindsInTheMessage() {
        json("plop.masking.patterns=ssn=(?<secret>[0-9]+)\nplop.masking.presets=card-number");
        log.info(append("c", "4111111111111111"), "{} {}", kv("ssn", 123456789), kv("n", 1));

        assertThat(line()).isEqualTo("{'message':'ssn=****** n=1','ssn':'******','n':1,'c':'******'}");
    }

    public static final class Watched {
        int reads;

        public int getValue() {
            return ++reads;
        }

        @Override
        public String toString() {
            return "watched";
        }
    }

    @Test
    void gettersRunOnlyForALayoutThatAsksAndThenOnce() {
        Watched watched = new Watched();
        pattern("%m");
        log.info("{}", kv("w", watched));
        assertThat(out()).isEqualTo("w=watched");

        json("plop.appenders.b.type=console\nplop.appenders.b.layout=ecs");
        log.info("{}", kv("w", watched));
        assertThat(watched.reads).isEqualTo(1);
    }

    @Test
    void pairsAreExpandedOnRequest() {
        layout("json", Map.of("members[0].type", "pairs", "members[0].expand-objects", true));
        log.atInfo().addKeyValue("user", new User("Ann", "p")).log("");

        assertThat(line()).isEqualTo("{'user':{'name':'Ann','password':'******'}}");
    }

    public static class Unlinked {
        public String getValue() {
            throw new NoClassDefFoundError("gone");
        }

        @Override
        public String toString() {
            return getValue();
        }
    }

    @Test
    void whateverTheyDoTheEventIsWritten() {
        json("");
        List<Object> cyclic = new ArrayList<>();
        cyclic.add(Map.of("self", cyclic));
        Iterable<Object> endless = () -> Stream.generate(() -> (Object) 1).iterator();
        StructuredArgument throwing = generator -> {
            generator.writeName("half");
            throw new NoSuchMethodError();
        };
        for (Object argument : List.of(
                kv("x", new Unlinked()),
                fields(new Unlinked()),
                kv("x", cyclic),
                kv("x", endless),
                entries(null),
                defer(() -> null),
                throwing)) {
            log.info(append("m", new Unlinked()), "m {} {}", argument, kv("kept", 1));

            assertThat(StrictJson.parse(out()).get("kept").asInt()).isEqualTo(1);
        }
        assertThat(errWith("could not render")).doesNotContain("lost an event");
    }

    @Test
    @SuppressWarnings("try")
    void anEventThatIsHeldHasTheFieldsOfItsMoment() {
        json("plop.root.level=info\nplop.debug-on-error.level=debug\nplop.debug-on-error.loggers=com.acme");
        List<Integer> items = new ArrayList<>(List.of(1));
        try (LogScope unused = LogScope.open()) {
            log.debug(append("m", items), "{}", kv("items", items));
            items.clear();
            log.error("failed");
        }

        assertThat(line()).startsWith("{'message':'items=[1]','items':[1],'m':[1]");
    }

    @Test
    void theFieldsOfAHugeEventSurviveItsCut() {
        json("plop.appenders.a.max-event-size=1KB");
        log.info(append("m", 1).and(MarkerFactory.getDetachedMarker("T")), "x".repeat(5000), kv("id", 7));

        assertThat(line()).endsWith("'id':7,'m':1,'tags':['T']}");
    }
}
