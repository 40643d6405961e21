package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.slf4j.ILoggerFactory;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** The encoders that write JSON, beside the real ones. In the XML, {@code ~} is logstash-logback-encoder's package. */
class XmlJsonTest extends LogbackFileRig {
    private static final String LOGSTASH = "~encoder.LogstashEncoder";
    private static final String COMPOSITE = "~encoder.LoggingEventCompositeJsonEncoder";
    private static final String LOGBACK = "ch.qos.logback.classic.encoder.JsonEncoder";
    private static final String WRAPPING = "ch.qos.logback.core.encoder.LayoutWrappingEncoder";

    /** The same for each run, frames and all. */
    private final Throwable failure = failure();

    private static Throwable failure() {
        Throwable failure = new IllegalStateException(null, Throwables.couldNotSave());
        failure.addSuppressed(new Error("while \"closing\""));
        return failure;
    }

    private static String xml(String encoder, String inside) {
        return ("<contextName>till</contextName><property scope='context' name='zone' value='eu'/>"
                        + "<property scope='context' name='app' value='${absent:-shop}'/>"
                        + "<appender name='A' class='ch.qos.logback.core.ConsoleAppender'>\n<encoder class='" + encoder
                        + "'>" + inside + "</encoder></appender>" + root("info", "A"))
                .replace("~", "net.logstash.logback.");
    }

    @SuppressWarnings("deprecation") // Markers that refer to others are still in use.
    private void events(ILoggerFactory loggers) {
        Logger log = loggers.getLogger("com.acme.shop.orders.Checkout");
        log.info("plain");
        MDC.put("n", "42");
        MDC.put("user.id", "Zoë \"Z\"");
        MDC.put("d", "1.50");
        MDC.put("j", "{\"a\": [1, 2.0, \"\"], \"e\": {}}");
        MDC.put("yes", "True");
        MDC.put("empty", "");
        Marker audit = MarkerFactory.getDetachedMarker("AUDIT");
        audit.add(MarkerFactory.getDetachedMarker("SECURITY"));
        log.atWarn()
                .addMarker(audit)
                .addKeyValue("order", 7)
                .addKeyValue("none", (Object) null)
                .addKeyValue("items", List.of("a", 1.5))
                .log("{} and\n{} \\ {}", 1, "two\tlines\n", null);
        MDC.clear();
        log.error("failed", failure);
    }

    private static String[] encoder(String type, String inside) {
        return new String[] {type, inside};
    }

    private static String[] providers(String providers) {
        return encoder(COMPOSITE, "<providers>" + providers + "</providers>");
    }

    private static String[] shortened(String options) {
        return encoder(
                LOGSTASH,
                "<throwableConverter class='~stacktrace.ShortenedThrowableConverter'>" + options
                        + "</throwableConverter>");
    }

    static Stream<String[]> encoders() {
        return Stream.of(
                encoder(LOGSTASH, ""),
                providers("""
                        <pattern><pattern>{"whole":"%ex", "root":"%rEx{1}"}</pattern></pattern>
                        <stackTrace><throwableConverter class='~stacktrace.ShortenedThrowableConverter'>
                          <maxDepthPerThrowable>1</maxDepthPerThrowable><rootCauseFirst>true</rootCauseFirst>
                        </throwableConverter></stackTrace>"""),
                providers("""
                        <stackTrace><fieldName>whole</fieldName></stackTrace>
                        <stackTrace><fieldName>short</fieldName><throwableConverter class='~stacktrace.ShortenedThrowableConverter'>
                          <maxLength>90</maxLength></throwableConverter></stackTrace>
                        <nestedField><providers><stackTrace><throwableConverter class='~stacktrace.ShortenedThrowableConverter'>
                          <rootCauseFirst>true</rootCauseFirst></throwableConverter></stackTrace></providers></nestedField>"""),
                encoder(LOGSTASH, """
                        <throwableConverter class='~stacktrace.ShortenedThrowableConverter'><maxLength>90</maxLength></throwableConverter>
                        <provider class='~composite.loggingevent.LoggingEventPatternJsonProvider'>
                          <pattern>{"whole":"%exception"}</pattern></provider>"""),
                encoder(LOGSTASH, """
                        <customFields>{"name":"${app}", "n.1":1.5, "o":{"l":[true,null,{}], "e":[]}, "s":"", "p":"5%"}</customFields>
                        <includeCallerData>true</includeCallerData><timeZone>GMT+8</timeZone>
                        <shortenedLoggerNameLength>20</shortenedLoggerNameLength><version>2</version>
                        <writeVersionAsInteger>true</writeVersionAsInteger><includeTags>false</includeTags>
                        <includeMdcKeyName>user.id</includeMdcKeyName><includeMdcKeyName>d</includeMdcKeyName>
                        <mdcKeyFieldName>user.id=user</mdcKeyFieldName><excludeKeyValueKeyName>items</excludeKeyValueKeyName>
                        <keyValueKeyFieldName>order=id</keyValueKeyFieldName>"""),
                encoder(LOGSTASH, """
                        <fieldNames><timestamp>time</timestamp><version>[ignore]</version><levelValue>[ignore]</levelValue>
                          <mdc>mdc</mdc><context>context</context><keyValuePair>pairs</keyValuePair><tags>markers</tags>
                          <callerFile>[ignore]</callerFile><stackTrace>[ignore]</stackTrace><arguments>args</arguments></fieldNames>
                        <includeCallerData>true</includeCallerData><excludeMdcKeyName>j</excludeMdcKeyName>
                        <includeNonStructuredArguments>true</includeNonStructuredArguments>
                        <nonStructuredArgumentsFieldPrefix>a</nonStructuredArgumentsFieldPrefix>
                        <timestampPattern>yyyy-MM-dd HH:mm:ss,SSS Z</timestampPattern><timeZone>Asia/Tokyo</timeZone>"""),
                encoder(LOGSTASH, """
                        <fieldNames class='~fieldnames.ShortenedFieldNames'/><includeCallerData>true</includeCallerData>
                        <includeContext>false</includeContext><includeKeyValuePairs>false</includeKeyValuePairs>
                        <shortenedLoggerNameLength>0</shortenedLoggerNameLength><messageSplitRegex>SYSTEM</messageSplitRegex>
                        <writeStackTraceAsArray>true</writeStackTraceAsArray><timestampPattern>[ISO_INSTANT]</timestampPattern>
                        <mdcEntryWriter class='~composite.loggingevent.mdc.LongMdcEntryWriter'/>
                        <mdcEntryWriter class='~composite.loggingevent.mdc.DoubleMdcEntryWriter'/>
                        <mdcEntryWriter class='~composite.loggingevent.mdc.BooleanMdcEntryWriter'/>"""),
                encoder(LOGSTASH, """
                        <includeMdc>false</includeMdc><provider class='~composite.loggingevent.StackHashJsonProvider'/>
                        <provider class='~composite.loggingevent.ArgumentsJsonProvider'>
                          <includeNonStructuredArguments>true</includeNonStructuredArguments></provider>
                        <provider class='~composite.loggingevent.LoggingEventPatternJsonProvider'>
                          <pattern>{"level":"%.-1level"}</pattern></provider>
                        <provider class='~composite.loggingevent.LoggingEventNestedJsonProvider'>
                          <providers><logLevel/></providers></provider>"""),
                encoder(LOGSTASH, """
                        <prefix class='ch.qos.logback.core.encoder.LayoutWrappingEncoder'>
                          <layout class='ch.qos.logback.classic.PatternLayout'><pattern>@cee %level%nopex:</pattern></layout></prefix>
                        <suffix class='ch.qos.logback.classic.encoder.PatternLayoutEncoder'><pattern>%nopex%level</pattern></suffix>
                        <lineSeparator>END(%)</lineSeparator>"""),
                encoder(LOGSTASH, """
                        <decorator class='~decorate.PrettyPrintingDecorator'/><lineSeparator>WINDOWS</lineSeparator>
                        <customFields>{"o":{"l":[1,{"a":[]},{}]}}</customFields>"""),
                encoder(WRAPPING, "<layout class='~layout.LogstashLayout'/>"),
                encoder(WRAPPING, """
                        <layout class='~layout.LoggingEventCompositeJsonLayout'><providers><message/></providers>
                          <lineSeparator>UNIX</lineSeparator></layout>"""),
                shortened(""),
                shortened("""
                        <maxDepthPerThrowable>8</maxDepthPerThrowable><maxLength>900</maxLength>
                        <shortenedClassNameLength>20</shortenedClassNameLength><rootCauseFirst>true</rootCauseFirst>
                        <exclude>^org\\.junit\\.</exclude><exclusions>^java\\.util, reflect{1\\,2}</exclusions>
                        <inlineHash>true</inlineHash>"""),
                shortened("""
                        <truncateAfter>^org\\.junit\\.</truncateAfter><lineSeparator>|</lineSeparator>
                        <omitCommonFrames>false</omitCommonFrames>
                        <classNameAbbreviator><targetLength>10</targetLength></classNameAbbreviator>"""),
                providers("""
                        <timestamp><fieldName>t</fieldName><timeZone>UTC</timeZone></timestamp><version/><contextName/>
                        <context/><rawMessage/><message/><loggerName/><threadName/><logLevel/><logLevelValue/><sequence/>
                        <callerData><fieldName>at</fieldName><lineFieldName>l</lineFieldName></callerData>
                        <nestedField><fieldName>in</fieldName><providers><mdc/><tags/></providers></nestedField>
                        <keyValuePairs><includeKeyName>order</includeKeyName></keyValuePairs><logstashMarkers/><arguments/>
                        <globalCustomFields><customFields>{"a":1}</customFields></globalCustomFields>
                        <provider class='~composite.LogstashVersionJsonProvider'><fieldName>v</fieldName></provider>"""),
                providers("""
                        <rootStackTraceElement/><stackHash/><throwableClassName/><throwableMessage/>
                        <stackHash><fieldName>short</fieldName><exclude>^org\\.</exclude></stackHash>
                        <throwableRootCauseClassName><useSimpleClassName>false</useSimpleClassName></throwableRootCauseClassName>
                        <throwableRootCauseMessage/><stackTrace><throwableConverter
                          class='ch.qos.logback.classic.pattern.RootCauseFirstThrowableProxyConverter'/></stackTrace>"""),
                providers("""
                        <pattern><pattern>{"long":"#asLong{%X{n}}", "notLong":"#asLong{%X{d}}", "double":"#asDouble{%X{n}}",
                          "json":"#asJson{%X{j}}", "notJson":"#asJson{%X{n} x}", "try":"#tryJson{%X{j}}",
                          "tried":"#tryJson{%X{user.id}}", "truth":"#asBoolean{%X{yes}}", "false":"#asBoolean{%X{n}}",
                          "null":"#asNullIfEmpty{%X{yes}}", "line":"#asLong{%line}", "text":"%message\\n%ex{2}",
                          "list":["%level", 1, null, {"n":"%X{n:-none}"}], "empty":{}, "hash":"\\\\#asLong{1}", "plain":"a (b) c",
                          "tag":"#1", "property":"%property{zone} %property{no:-d} %level%property{no}x %contextName", "app":"${app}", "at":"%d"}
                        </pattern></pattern>"""),
                providers("""
                        <pattern><omitEmptyFields>true</omitEmptyFields><pattern>{"long":"#asLong{%X{n}}",
                          "json":"#asJson{%X{j}}", "e":"%X{empty}", "list":[null, "%X{n}", {"n":"%X{n}"}], "o":{"n":"%X{n}"},
                          "s":"", "z":null, "none":{}, "space":" "}</pattern></pattern><logLevel/>"""),
                encoder(LOGBACK, """
                        <withTimestamp>false</withTimestamp><withNanoseconds>false</withNanoseconds>
                        <withContext>false</withContext>"""),
                encoder(LOGBACK, """
                        <withSequenceNumber>false</withSequenceNumber><withTimestamp>false</withTimestamp>
                        <withNanoseconds>false</withNanoseconds><withContext>false</withContext><withMDC>false</withMDC>
                        <withKVPList>false</withKVPList><withMessage>false</withMessage><withThrowable>false</withThrowable>
                        <withFormattedMessage>true</withFormattedMessage><withArguments>false</withArguments>"""));
    }

    @ParameterizedTest
    @MethodSource("encoders")
    void writesWhatTheEncoderWrites(String encoder, String inside) throws Exception {
        assertThat(compare(xml(encoder, inside), this::events).get("stdout")).contains("{", "}");
    }

    static Stream<String[]> encodersWithEpochTimes() {
        return Stream.of(
                encoder(LOGBACK, ""),
                encoder(LOGSTASH, "<timestampPattern>[UNIX_TIMESTAMP_AS_NUMBER]</timestampPattern>"),
                encoder(LOGSTASH, "<timestampPattern>[UNIX_TIMESTAMP_AS_STRING]</timestampPattern>"));
    }

    @ParameterizedTest
    @MethodSource("encodersWithEpochTimes")
    void writesTheSameButForWhatDiffersInEachRun(String encoder, String inside) throws Exception {
        String varying = "\\d{13}|(?<=nanoseconds\":)\\d+";
        String expected = underLogback(xml(encoder, inside), this::events).get("stdout");
        List<String> notes = new ArrayList<>();
        String written = underPlop(xml(encoder, inside), this::events, notes).get("stdout");

        assertThat(written.replaceAll(varying, "#")).isEqualTo(expected.replaceAll(varying, "#"));
        assertThat(notes).isEmpty();
    }

    /** As logback-contrib 0.1.5 writes it. */
    @Test
    void theLayoutOfLogbackContrib() throws Exception {
        String layout = """
                <layout class='ch.qos.logback.contrib.json.classic.JsonLayout'>
                  <jsonFormatter class='ch.qos.logback.contrib.jackson.JacksonJsonFormatter'/>
                  <timestampFormat>yyyy-MM-dd'T'HH:mm:ss.SSSX</timestampFormat><includeMessage>true</includeMessage>
                  <timestampFormatTimezoneId>Asia/Tokyo</timestampFormatTimezoneId><includeThreadName>false</includeThreadName>
                </layout>""";
        Script script = loggers -> {
            MDC.put("n", "1");
            loggers.getLogger("a").error("m {}", 2, Throwables.couldNotSave());
        };

        assertThat(underPlop(xml(WRAPPING, layout), script, List.of())
                        .get("stdout")
                        .replace('"', '\''))
                .startsWith("{'timestamp':'TIME+09','level':'ERROR','mdc':{'n':'1'},'logger':'a','message':'m 2',"
                        + "'raw-message':'m {}','context':'till','exception':'java.lang.")
                .endsWith("\\n'}");
    }

    /** The real provider needs one more library. */
    @Test
    void eachEventHasItsOwnUuid() throws Exception {
        String written = underPlop(xml(COMPOSITE, "<providers><uuid/></providers>"), this::events, List.of())
                .get("stdout");

        assertThat(written.lines())
                .hasSize(3)
                .doesNotHaveDuplicates()
                .allMatch(line -> line.matches("\\{\"uuid\":\"[-0-9a-f]{36}\"}"));
    }

    @Test
    void theExportKeepsPlaceholdersInsideJson() throws Exception {
        System.setProperty("sink.token", "t0ps3cret");
        try {
            compare(
                    xml(
                            LOGSTASH,
                            "<customFields>{\"t\":\"${sink.token}\",\"l\":[\"${sink.token}\"],\"e\":\"${env:-dev}\"}</customFields>"),
                    this::events);
        } finally {
            System.clearProperty("sink.token");
        }

        assertThat(read("export.yml"))
                .contains("${sink.token}", "${env:dev}", "${absent:shop}")
                .doesNotContain("t0ps3cret");
    }

    @Test
    void whatLogbackPassesOverIsNamedAndTheRestApplies() throws Exception {
        List<String> notes = new ArrayList<>();
        Map<String, String> written =
                underPlop(xml(COMPOSITE, """
                        <providers>
                          <message/>
                          <mesage/>
                          <pattern><pattern>{"a":</pattern></pattern>
                          <pattern><pattern>{"b":"#asNumber{%level}"}</pattern></pattern>
                          <version><version>x</version><writeAsInteger>true</writeAsInteger></version>
                        </providers>"""), loggers -> loggers.getLogger("a").info("m"), notes);

        assertThat(written.get("stdout")).startsWith("{\"message\":\"m\",\"b\":\"INFO\",\"@version\":1");
        assertThat(notes)
                .satisfiesExactlyInAnyOrder(
                        it -> assertThat(it).contains("logback.xml:4: <mesage>", "did you mean <message>?"),
                        it -> assertThat(it).contains("logback.xml:5:", "expected a value at character 6"),
                        it -> assertThat(it).contains("logback.xml:6:", "#asNumber is no operation"),
                        it -> assertThat(it).contains("logback.xml:7: <version>", "whole number"));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", quoteCharacter = '`', textBlock = """
            <providers><message><messageSplitRegex>#+</messageSplitRegex></message></providers> => only at line breaks
            <providers><provider class='com.acme.Provider'><option>1</option></provider></providers> => com.acme.Provider
            <providers><timestamp><pattern>qqqqqqq</pattern></timestamp></providers> => is not a date format
            <providers><uuid><strategy>time</strategy></uuid></providers> => only random UUIDs
            <providers><mdc><mdcEntryWriter class='com.acme.Writer'/></mdc></providers> => com.acme.Writer
            <providers><stackTrace><throwableConverter class='com.acme.Traces'/></stackTrace></providers> => com.acme.Traces
            <providers><message/></providers><jsonGeneratorDecorator class='com.acme.Decorator'/> => com.acme.Decorator
            <providers><message/></providers><dataFormat>cbor</dataFormat> => no other data format
            <providers><message/></providers><encoding>UTF-16BE</encoding> => only in UTF-8
            """)
    void whatPlopCannotWriteAlikeStopsTheStart(String inside, String reason) {
        assertThat(mistakes(
                        () -> configuration(file(xml(COMPOSITE, inside))).apply(new Settings(), null, this::install)))
                .singleElement()
                .asString()
                .contains("logback.xml:2", reason);
    }
}
