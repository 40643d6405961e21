package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.pattern.ThrowableProxyConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.Banner;
import org.springframework.boot.WebApplicationType;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.json.JsonWriter;
import org.springframework.boot.logging.structured.StructuredLogFormatter;
import org.springframework.boot.logging.structured.StructuredLoggingJsonMembersCustomizer;
import org.springframework.core.env.Environment;

/** Boot's {@code StructuredLogFormatter} and JSON customizers. */
class BootFormattersTest extends BootRig {

    public static final class OfAnything implements StructuredLoggingJsonMembersCustomizer<Object> {
        private final String team;

        public OfAnything(Environment environment) {
            team = environment.getProperty("team", "none");
        }

        @Override
        public void customize(JsonWriter.Members<Object> members) {
            members.add("team", team);
            members.applyingPathFilter(path -> List.of("@timestamp", "process").contains(String.valueOf(path.name())));
            members.applyingValueProcessor(
                    JsonWriter.ValueProcessor.of(String.class, text -> text.toLowerCase(Locale.ROOT))
                            .whenHasUnescapedPath("log.level"));
        }
    }

    public static final class OfLogback implements StructuredLoggingJsonMembersCustomizer<ILoggingEvent> {
        @Override
        public void customize(JsonWriter.Members<ILoggingEvent> members) {
            members.add("severity", event -> event.getLevel().toInt());
        }
    }

    public static final class AnyFormatter implements StructuredLogFormatter<Object> {
        @Override
        public String format(Object event) {
            return "<" + event + ">\n";
        }
    }

    public static final class LogbackFormatter implements StructuredLogFormatter<ILoggingEvent> {
        private final ThrowableProxyConverter traces;

        public LogbackFormatter(ThrowableProxyConverter traces) {
            this.traces = traces;
        }

        @Override
        public String format(ILoggingEvent event) {
            return event.getLevel() + " " + event.getLoggerName() + " " + event.getFormattedMessage() + " "
                    + event.getMDCPropertyMap() + event.getKeyValuePairs() + " "
                    + event.getCallerData()[0].getMethodName() + " "
                    + traces.convert(event).lines().findFirst().orElse("") + "\n";
        }
    }

    public static final class OfText implements StructuredLogFormatter<String> {
        @Override
        public String format(String event) {
            return event;
        }
    }

    @Test
    void aCustomizerOfAnythingWorks() {
        start("""
                team: till
                logging.structured:
                  format.console: ecs
                  json: {exclude: [ecs, service], customizer: ['%s']}
                """.formatted(OfAnything.class.getName()));
        log("a").atInfo().addKeyValue("total", 1.5).addKeyValue("password", "p").log("m");

        assertThat(output.getOut().replace('"', '\''))
                .endsWith(
                        "{'log':{'level':'info','logger':'a'},'message':'m','total':1.5,'password':'******','team':'till'}\n");
    }

    @Test
    void aCustomizerOfLogbacksEventsStopsTheStart() {
        assertThatThrownBy(() -> start("logging.structured: {format.console: ecs, json.customizer: '%s'}"
                        .formatted(OfLogback.class.getName())))
                .hasMessageContainingAll("OfLogback", "ch.qos.logback:logback-classic");
    }

    @Test
    void aFormatterOfAnythingWorks() {
        start("logging.structured.format.console: " + AnyFormatter.class.getName());
        log("a").info("m");

        assertThat(output.getOut()).isEqualTo("<INFO a - m>\n");
    }

    @Test
    void aFormatterThatCannotBeUsedStopsTheStart() {
        assertThatThrownBy(() -> start("""
                logging.file.name: ${folder}/app.log
                logging.structured.format: {console: '%s', file: '%s'}
                """.formatted(OfText.class.getName(), LogbackFormatter.class.getName())))
                .hasMessageContainingAll(
                        "OfText",
                        "takes events of a type that Plop cannot give",
                        "logging.structured.format.file",
                        "ch.qos.logback:logback-classic");
        assertThatThrownBy(() -> start("logging.structured.format.console: com.acme.Absent"))
                .hasMessageContainingAll("logging.structured.format.console", "com.acme.Absent");
    }

    @Test
    void aLogbackFileMayNameAFormatterAndItsCustomizersApply() {
        String appender = """
                <appender name='%1$s' class='ch.qos.logback.core.ConsoleAppender'>
                  <encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'><format>%2$s</format></encoder>
                </appender><root level='info'><appender-ref ref='%1$s'/></root>""";
        write(
                "own.xml",
                "<configuration>" + appender.formatted("A", AnyFormatter.class.getName())
                        + appender.formatted("B", "logstash") + "</configuration>");
        String keys = "logging: {config: '${folder}/own.xml', structured.json.customizer: '%s'}";
        start(keys.formatted(OfAnything.class.getName()));
        log("a").info("m");

        assertThat(output.getOut()).startsWith("<INFO a - m>\n{\"@version\"").endsWith("\"team\":\"none\"}\n");
        assertThatThrownBy(() -> start(keys.formatted(OfLogback.class.getName())))
                .hasMessageContaining("$OfLogback'");
    }

    static final class App {
        private App() {}

        public static void main(String[] args) {
            new SpringApplicationBuilder(App.class)
                    .web(WebApplicationType.NONE)
                    .bannerMode(Banner.Mode.OFF)
                    .logStartupInfo(false)
                    .run(args);
            MDC.put("token", "t");
            LoggerFactory.getLogger("a")
                    .atWarn()
                    .addKeyValue("n", 1)
                    .setCause(new Error("e"))
                    .log("m {}", 2);
        }
    }

    @Test
    void withLogbackKeptThoseOfItsEventsWork() throws Exception {
        Files.createDirectory(folder.resolve("META-INF"));
        write(
                "META-INF/spring.factories",
                StructuredLoggingJsonMembersCustomizer.class.getName() + "=" + OfLogback.class.getName());
        List<String> command = new ArrayList<>(ChildJvm.command(folder, App.class, "-XX:TieredStopAtLevel=1"));
        int classPath = command.indexOf("-cp") + 1;
        command.set(classPath, command.get(classPath) + File.pathSeparator + System.getProperty("logback.jars"));
        command.addAll(List.of(
                "--logging.file.name=app.log",
                "--logging.structured.format.file=logstash",
                "--logging.structured.format.console=" + LogbackFormatter.class.getName()));
        ChildJvm child = ChildJvm.run(folder, command);

        assertThat(child.out())
                .doesNotContain("no effect")
                .endsWith("WARN a m 2 {token=******}[n=\"1\"] main java.lang.Error: e\n");
        assertThat(lines("app.log")).last().asString().endsWith(",\"severity\":30000}");
    }
}
