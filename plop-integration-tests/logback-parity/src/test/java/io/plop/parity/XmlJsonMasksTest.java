package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Throwables;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.ILoggerFactory;
import org.slf4j.MDC;

/** {@code MaskingJsonGeneratorDecorator}, beside the real one. */
class XmlJsonMasksTest extends LogbackFileRig {
    private static final String DECORATOR =
            "<decorator class='net.logstash.logback.mask.MaskingJsonGeneratorDecorator'>";

    private final Throwable failure = Throwables.couldNotSave();

    /** A second appender shows that the masks are the first one's alone. In the rules, a bar begins another decorator. */
    private static String xml(String rules, String more) {
        return """
                <appender name='A' class='ch.qos.logback.core.ConsoleAppender'>
                  <encoder class='net.logstash.logback.encoder.LogstashEncoder'>
                    <customFields>{"site":"hall 7", "flags":[true, null, {}, []]}</customFields>
                    <mdcKeyFieldName>mail=contact</mdcKeyFieldName>%s%s</decorator>%s
                  </encoder>
                </appender>""".formatted(DECORATOR, rules.replace(" | ", "</decorator>" + DECORATOR), more)
                + console("B", "%m %X{seat} %kvp%nopex", "<target>System.err</target>")
                + root("info", "A", "B");
    }

    private static Map<String, Object> map(Object... entries) {
        Map<String, Object> map = new TreeMap<>();
        for (int i = 0; i < entries.length; i += 2) {
            map.put((String) entries[i], entries[i + 1]);
        }
        return map;
    }

    private void events(ILoggerFactory loggers) {
        MDC.put("seat", "row 12, seat 34");
        MDC.put("mail", "Zoë \"Z\"\nsecond line");
        loggers.getLogger("box.office")
                .atInfo()
                .addKeyValue("seats", 1234)
                .addKeyValue("Seat", "upper")
                .addKeyValue("seat_10", "tenth")
                .addKeyValue("a/b", map("~c", "escaped", "q\"ü", "quoted", "0", "zero"))
                .addKeyValue("guest", map("name", "Ann", "seat", 56, "paid", true, "note", null, "empty", ""))
                .addKeyValue(
                        "tickets",
                        List.of(
                                map("seat", map("row", List.of(1, "}]\"", map())), "name", "first"),
                                map("guest", map("name", "Bob"), "name", "second"),
                                List.of("12", 3.5)))
                .log("sold {} for {}", "seat 34", 12.5);
        MDC.clear();
        loggers.getLogger("box.office").error("failed", failure);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "<path>seat</path>",
                "<path>/seat</path>",
                "<path>guest/name</path>",
                "<path>/guest/name/</path>",
                "<path>/guest/*</path>",
                "<path>*</path>",
                "<path>/*/*</path>",
                "<path>*/*/name</path>",
                "<path>sea*</path><path>eat</path><path>guest.name</path>",
                "<path>tickets/*/name</path>",
                "<path>/tickets/1/name</path><path>0/seat/row</path>",
                "<path>/tickets/0</path><path>tickets/*</path><path>0</path>",
                "<path>/a~1b/~0c</path><path>q\"ü</path>",
                "<path>a~1b</path>",
                "<path>mail</path>",
                "<paths>contact, /message,thread_name , flags,stack_trace, @timestamp</paths>",
                "<path>name</path><defaultMask>$1 \"x\" \\</defaultMask><pathMask><path>paid</path></pathMask>",
                "<path>guest/name</path><pathMask><paths>name, note</paths><mask>bare</mask></pathMask>",
                "<pathMask><path>guest/*</path><mask>later</mask></pathMask><path>*/name</path>",
                "<value>\\d{2}(?![-:.\\dT+Z])(?&lt;![-:.\\d]..)</value>",
                "<value>^(Ann|12|1234|true|box\\.office|hall 7)$</value><defaultMask>?</defaultMask>",
                "<value>^$</value><value>\"Z\"\\ns</value><value>com\\.example</value>",
                "<valueMask><value>(row|seat) (\\d)\\d</value><mask>$2 $1 $0 \\$ $11</mask></valueMask>",
                "<valueMask><values>(s)eat, (r)o{1\\,2}w</values><mask>$1.</mask></valueMask>",
                "<valueMask><value>\\*+</value><mask>twice</mask></valueMask><value>Ann</value><path>paid</path>",
                "<values>seat 3, Bob</values><value>seat</value>",
                "<value>Ann</value><defaultMask>Bob</defaultMask> | <value>Bob</value><defaultMask>Ann</defaultMask>",
                "<path>name</path><defaultMask>1</defaultMask> | <paths>name, seat</paths><defaultMask>2</defaultMask>",
                "<valueMask><value>seat </value><mask></mask></valueMask>"
            })
    void itHidesWhatTheLibraryHidesAndNothingElse(String rules) throws Exception {
        assertThat(compare(xml(rules, ""), this::events).get("stderr")).contains("sold seat 34", "row 12", "Ann");
    }

    @Test
    void itGoesWithPrettyPrinting() throws Exception {
        compare(
                xml(
                        "<path>seat</path><value>Ann</value>",
                        "<decorator class='net.logstash.logback.decorate.PrettyPrintingDecorator'/>"),
                this::events);
    }

    @Test
    void aSlowExpressionGetsThroughALongText() throws Exception {
        String written = compare(
                        xml("<value>\\w+=\\d+;</value>", ""),
                        loggers -> loggers.getLogger("a").info("dump {} pin=12;", "z".repeat(3_000)))
                .get("stdout");

        assertThat(written).contains("zzz ****");
    }

    @Test
    void theApplicationsOwnMaskingAddsToTheDecorators() {
        Settings own = new Settings().set("masking.keys", "contact, mail");
        assertThat(configuration(file(xml("<path>name</path>", ""))).apply(own, null, this::install))
                .isEmpty();
        events(engine::logger);

        assertThat(out()).contains("sold seat 34").doesNotContain("Zoë", "Ann");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            <path>/</path> => names no member
            <value>(</value> => not a regular expression
            <valueMask><value>Ann</value><mask>$1</mask></valueMask> => No group 1
            <valueMasker class='com.acme.Masker'/> => com.acme.Masker
            <fieldMasker class='com.acme.Masker'/> => com.acme.Masker
            <pathMaskSupplier class='com.acme.Paths'/> => com.acme.Paths
            """)
    void aMaskThatCannotBeTranslatedStopsTheStart(String rule, String reason) {
        assertThat(mistakes(() -> configuration(file(xml(rule, ""))).apply(new Settings(), null, this::install)))
                .singleElement()
                .asString()
                .contains("logback.xml:", reason);
    }
}
