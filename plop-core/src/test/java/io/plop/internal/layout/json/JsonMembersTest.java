package io.plop.internal.layout.json;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import io.plop.testing.Nasty;
import io.plop.testing.Rig;
import io.plop.testing.StrictJson;
import io.plop.testing.Throwables;
import java.io.IOException;
import java.lang.management.ManagementFactory;
import java.time.Instant;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** The layout {@code json}. */
class JsonMembersTest extends Rig {

    /** Each line has options of the layout, or after {@code [n]} of a member, with {@code ;} between them. */
    private static String properties(String options) {
        StringBuilder out = new StringBuilder("plop.appenders.a.layout.type=json\n");
        options.lines().forEach(line -> {
            String place = line.startsWith("[") ? line.substring(0, line.indexOf(' ')) : "";
            for (String option : line.substring(place.length()).split(";", -1)) {
                out.append("plop.appenders.a.layout")
                        .append(place.replace("[", ".members["))
                        .append("." + option.strip() + "\n");
            }
        });
        return out.toString();
    }

    private void json(String options) {
        configure("plop.appenders.a.type=console\n" + properties(options));
    }

    private String line() {
        return out().replace('"', '\'');
    }

    @Test
    void withoutMembersItHasTheUsualOnes() {
        clock.set("2024-07-04T03:05:09.5Z");
        json("timezone=UTC");
        MDC.put("id", "r-1");
        log.atError()
                .addKeyValue("n", 1)
                .setCause(Throwables.at(new Error("x")))
                .log("m");

        assertThat(line())
                .startsWith("{'timestamp':'2024-07-04T03:05:09.5Z','level':'ERROR','logger':'com.acme.Shop','thread':'"
                        + Thread.currentThread().getName()
                        + "','message':'m','id':'r-1','n':1,'stack_trace':'java.lang.Error: x\\n");
    }

    @Test
    void membersComeInTheirOrderAndNest() {
        json("""
                [0] name=service; value=shop
                [1] name=limits; value={"max": [1, 2.50]}; as=json
                [2] name=log
                [2][0] type=level
                [2][1] name=where; pattern=%logger{0}
                [3] name=list; type=array
                [3][0] type=raw-message
                [3][1] type=level-value
                [4] type=message; name=@m""");
        log.info("a {}", "b\nc");

        assertThat(line())
                .isEqualTo("{'service':'shop','limits':{'max':[1,2.50]},'log':{'level':'INFO','where':'Shop'},"
                        + "'list':['a {}',20000],'@m':'a b\\nc'}\n");
    }

    @Test
    void anEventsKeysAreChosenRenamedAndNestedAndGiveWayToListedNames() {
        json("""
                [0] type=mdc; exclude=hidden; rename[user.id]=user
                [1] type=mdc; name=some; include=hidden, absent; prefix=x_
                [2] type=pairs; omit-null=true
                [3] type=arguments; name=args
                [4] type=positional-arguments
                [5] type=level""");
        MDC.put("user.id", "7");
        MDC.put("hidden", "h");
        MDC.put("level", "mine");
        log.atInfo()
                .addKeyValue("user", List.of(1))
                .addKeyValue("none", (Object) null)
                .log("{}", 2.5);
        MDC.clear();
        log.info("{n}", Map.of("n", 1));

        assertThat(line().lines())
                .containsExactly(
                        "{'user':'7','level_':'mine','some':{'x_hidden':'h'},'user_':[1],'arg0':2.5,'level':'INFO'}",
                        "{'args':{'n':1},'arg0':{'n':1},'level':'INFO'}");
    }

    @Test
    void theSameKeyInAnotherPartOfTheEventIsAnotherShape() {
        json("[0] type=mdc; name=mdc\n[1] type=pairs; name=pairs");
        log.atInfo().addKeyValue("k", 1).log("");
        MDC.put("k", "2");
        log.info("");

        assertThat(line().lines()).containsExactly("{'pairs':{'k':1}}", "{'mdc':{'k':'2'}}");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '`', textBlock = """
            long | +007 | 7
            long | -9223372036854775808 | -9223372036854775808
            long | 9223372036854775808 | null
            long | 1.5 | null
            long | - | null
            double | 42 | 42.0
            double | -.10 | -0.1
            double | 1e3 | 1000.0
            double | 0.1234567890123456789 | 0.12345678901234568
            double | 1e999 | null
            double | 1.2.3 | null
            double | NaN | null
            boolean | TRUE | true
            boolean | yes | null
            truthy | Yes | true
            truthy | 2 | false
            json | { "a" : [1, null], "password": 1 } | {'a':[1,null],'password':'******'}
            json | 1 2 | null
            json | {"a":1,} | null
            json,string | [oops | '[oops'
            null-if-empty,string | `` | null
            long,double,string | 1.5 | 1.5
            """)
    void aTextBecomesTheFirstThingThatItFits(String as, String text, String expected) {
        json("[0] name=v; pattern=%m; as=" + as);
        log.info(text);

        assertThat(line()).isEqualTo("{'v':" + expected + "}\n");
    }

    @Test
    void shortDecimalsAreReadAsTheJdkReadsThem() {
        json("[0] name=v; pattern=%m; as=double");
        Random random = new Random(3);
        for (int i = 0; i < 2000; i++) {
            String text = random.nextInt(100_000) + "." + random.nextLong(1L << random.nextInt(1, 50));
            log.info(text);
            assertThat(line()).isEqualTo("{'v':" + Double.parseDouble(text) + "}\n");
        }
    }

    @Test
    void emptyMembersAreLeftOutWhereverTheyStand() {
        json("""
                [0] omit-empty=true
                [0][0] name=a; pattern=%X{a}
                [0][1] name=o
                [0][1][0] name=b; pattern=%X{b}; as=json
                [1] type=level
                [2] name=c; pattern=%X{a}; as=long; omit-null=true""");
        log.info("");
        MDC.put("b", "{\"x\": [\"\"], \"y\": 0}");
        log.info("");
        MDC.put("a", "1");
        log.info("");

        assertThat(line().lines())
                .containsExactly(
                        "{'level':'INFO'}",
                        "{'o':{'b':{'y':0}},'level':'INFO'}",
                        "{'a':'1','o':{'b':{'y':0}},'level':'INFO','c':1}");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "ISO_OFFSET_DATE_TIME",
                "ISO_ZONED_DATE_TIME",
                "ISO_DATE_TIME",
                "ISO_LOCAL_DATE_TIME",
                "ISO_INSTANT",
                "ISO_LOCAL_TIME",
                "ISO_TIME",
                "ISO_OFFSET_TIME",
                "ISO_DATE",
                "ISO_LOCAL_DATE",
                "ISO_OFFSET_DATE",
                "ISO_ORDINAL_DATE",
                "ISO_WEEK_DATE",
                "BASIC_ISO_DATE",
                "RFC_1123_DATE_TIME"
            })
    void aNamedDateFormatIsTheJdks(String name) throws ReflectiveOperationException {
        DateTimeFormatter jdk =
                (DateTimeFormatter) DateTimeFormatter.class.getField(name).get(null);
        for (String zone : List.of("Asia/Kolkata", "UTC", "-03:00")) {
            json("[0] type=timestamp; name=t; timezone=" + zone + "; date-format=" + name);
            for (String time : List.of("2024-07-04T23:05:10Z", "2024-01-01T03:00:00.00712Z")) {
                clock.set(time);
                log.info("");
                assertThat(line())
                        .isEqualTo("{'t':'" + jdk.format(Instant.parse(time).atZone(ZoneId.of(zone))) + "'}\n");
            }
        }
    }

    @Test
    void anExceptionIsWrittenUnlessThatIsTurnedOff() {
        Throwable failure = Throwables.at(new IllegalStateException("top", Throwables.at(new IOException())));
        json("[0] type=exception-message\nstack-trace.root-first=true");
        log.error("", failure);
        assertThat(line()).startsWith("{'exception_message':'top','stack_trace':'java.io.IOException");
        json("[0] name=ex; pattern=%ex{0}");
        log.error("", failure);
        assertThat(line()).doesNotContain("stack_trace");
        json("members=exception-class, root-cause-class, root-cause-message\nalways-write-exceptions=false");
        log.error("", failure);
        log.info("");
        assertThat(line().lines())
                .containsExactly(
                        "{'exception_class':'java.lang.IllegalStateException','root_cause_class':'java.io.IOException'}",
                        "{}");
    }

    @ParameterizedTest
    @ValueSource(strings = {"ecs", "logstash", "gelf"})
    void theOtherJsonLayoutsShortenTracesToo(String format) {
        layout(format, Map.of("stack-trace.root-first", true));
        log.error("", Throwables.couldNotSave());

        assertThat(out()).contains("Wrapped by: ").doesNotContain("Caused by: ");
    }

    @Test
    void whatStandsAroundTheObjectCannotForgeARecord() {
        json("members=message\nprefix=%m:\nsuffix=!%n");
        log.info("{}", "a\nb");

        assertThat(line()).isEqualTo("a\n\tb:{'message':'a\\nb'}!\n");
    }

    @Test
    void anArgumentThatIsSecretByTheWordsAroundItIsHiddenAsAMemberToo() {
        configure("plop.appenders.a.type=console\nplop.masking.patterns=pin=(?<secret>[0-9]+)\n"
                + properties("[0] type=positional-arguments\n[1] type=logback; include=arguments"));
        log.info("pin={} for {}", 1234, "Ann");

        assertThat(line()).isEqualTo("{'arg0':'******','arg1':'Ann','arguments': ['******','Ann']}\n");
    }

    @Test
    void eachMistakeIsNamedWithItsKey() {
        assertThat(mistakes("plop.appenders.a.type=console\n" + properties("""
                                [0] type=mesage; include=x
                                [1] name=a
                                [2] name=b; value=x; as=long
                                [3] type=level; include=x
                                [4] type=caller; include=lime
                                [5] name=c; pattern=%nope
                                [6] type=timestamp; date-format=qqqqqqq""")))
                .satisfiesExactly(
                        it -> assertThat(it).contains("members[0].type", "did you mean 'message'?"),
                        it -> assertThat(it).contains("members[1]", "this member needs 'type'"),
                        it -> assertThat(it).contains("members[2].value", "is not what 'as' says"),
                        it -> assertThat(it).contains("members[3].include", "has no key 'include'"),
                        it -> assertThat(it).contains("members[4].include", "did you mean 'line'?"),
                        it -> assertThat(it).contains("members[5].pattern", "nope"),
                        it -> assertThat(it).contains("members[6].date-format", "is not a date format"));
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void anyInputGivesValidJson(boolean pretty) {
        json("pretty=" + pretty + "\n" + """
                [0] name=j; pattern=%m; as=json, double, string; omit-empty=true
                [1] type=mdc; as=long, json; omit-null=true
                [2] type=pairs; omit-empty=true
                [3] type=logback; name=lb; exclude=mdc
                [4] type=tags
                [5] type=message; as=lines
                [6] type=throw-site""");
        String[] pieces = {"{", "}", "[", "]", "\"", "\\", "\\u", "d83d", ":", ",", "1", "-", ".", "e", "null", " ", "j"
        };
        Random random = new Random(5);
        for (int round = 0; round < 2_000; round++) {
            MDC.setContextMap(Map.of(Nasty.of(random, 2, pieces), Nasty.of(random, 4, pieces)));
            log.atError()
                    .setCause(random.nextBoolean() ? null : Throwables.at(new Error(Nasty.logged(random))))
                    .addKeyValue(Nasty.of(random, 2, pieces), List.of(Nasty.logged(random), Map.of()))
                    .addMarker(MarkerFactory.getDetachedMarker(Nasty.logged(random)))
                    .log(random.nextBoolean() ? Nasty.of(random, 6, pieces) : Nasty.logged(random));

            String record = out();
            assertThat(StrictJson.parse(record).has("message")).isTrue();
            assertThat(record.lines().count() > 1).isEqualTo(pretty);
        }
    }

    @Test
    void aHugeEventIsCutAndStaysValid() {
        configure("plop.appenders.a.type=console\nplop.appenders.a.max-event-size=2KB\n"
                + properties("pretty=true\n[0] name=m; pattern=%m; as=json, string\n[1] type=pairs"));
        log.atInfo().addKeyValue("id", 7).log("[\"" + "x".repeat(9000) + "\"]");

        String record = out();
        assertThat(record).hasSizeLessThan(2049);
        assertThat(StrictJson.parse(record).get("id").asInt()).isEqualTo(7);
    }

    static final class Allocating {
        private Allocating() {}

        public static void main(String[] args) {
            MDC.put("status", "200");
            MDC.put("ms", "12.5");
            var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
            log(1_000);
            long before = threads.getCurrentThreadAllocatedBytes();
            log(10_000);
            System.out.print((threads.getCurrentThreadAllocatedBytes() - before) / 10_000);
        }

        private static void log(int rounds) {
            org.slf4j.Logger log = LoggerFactory.getLogger("com.acme.shop.Checkout");
            org.slf4j.Marker audit = MarkerFactory.getMarker("AUDIT");
            Long order = 100_042L;
            for (int i = 0; i < rounds; i++) {
                log.info(audit, "order {} by {}", order, "Zoë\nDoe");
            }
        }
    }

    @Test
    void aLineAllocatesNothingEvenWithoutEscapeAnalysis() throws Exception {
        String file = "plop.appenders.a.type=file\nplop.appenders.a.file=app.log\n" + properties("""
                        pretty=true; prefix=%level
                        [0] type=timestamp; date-format=yyyy-MM-dd'T'HH:mm:ss.SSSXXX
                        [1] name=m; pattern=%logger{20} %m; as=json, string
                        [2] type=mdc; name=mdc; as=long, double, string; rename.ms=millis
                        [3] name=user; pattern=%X{user}; omit-empty=true
                        [4] type=tags
                        [5] type=arguments
                        [6] type=marker-fields
                        [7] type=positional-arguments
                        [8] type=logback; include=timestamp, mdc, message, arguments, throwable""");
        write("plop.properties", file.getBytes(UTF_8));

        assertThat(ChildJvm.run(folder, Allocating.class, "-XX:-DoEscapeAnalysis"))
                .isEqualTo(new ChildJvm(0, "0", ""));
    }
}
