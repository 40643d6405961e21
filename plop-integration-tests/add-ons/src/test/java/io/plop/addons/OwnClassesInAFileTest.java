package io.plop.addons;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.pattern.MessageConverter;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggerContextListener;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.turbo.TurboFilter;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.LayoutBase;
import ch.qos.logback.core.PropertyDefinerBase;
import ch.qos.logback.core.boolex.PropertyConditionBase;
import ch.qos.logback.core.filter.Filter;
import ch.qos.logback.core.sift.AbstractDiscriminator;
import ch.qos.logback.core.spi.ContextAwareBase;
import ch.qos.logback.core.spi.FilterReply;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.status.ErrorStatus;
import ch.qos.logback.core.status.Status;
import ch.qos.logback.core.status.StatusListener;
import io.plop.Plop;
import io.plop.spring.internal.actuator.ActuatorAutoConfiguration;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.springframework.boot.actuate.logging.LogFileWebEndpoint;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.logging.LoggingSystem;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.context.annotation.Configuration;

/** A Logback file with classes of the application's own, which Logback runs beside what Plop has translated. */
@ExtendWith(OutputCaptureExtension.class)
public class OwnClassesInAFileTest extends WithApplication {
    private static final List<String> HEARD = new CopyOnWriteArrayList<>();
    private static final AtomicInteger ZONES = new AtomicInteger();
    private static final String OWN = OwnClassesInAFileTest.class.getName() + "$";

    public static final class Recorder extends AppenderBase<ILoggingEvent> {
        private String tag = "";

        public void setTag(String tag) {
            this.tag = tag;
        }

        @Override
        public void start() {
            HEARD.add("start " + tag);
            super.start();
        }

        @Override
        protected void append(ILoggingEvent event) {
            HEARD.add(event.getFormattedMessage());
        }

        @Override
        public void stop() {
            HEARD.add("stop");
            super.stop();
        }
    }

    public static final class Shouting extends MessageConverter {
        @Override
        public String convert(ILoggingEvent event) {
            return event.getFormattedMessage().toUpperCase(Locale.ROOT);
        }
    }

    public static final class Starred extends LayoutBase<ILoggingEvent> {
        @Override
        public String doLayout(ILoggingEvent event) {
            return "*" + event.getFormattedMessage() + "\n";
        }
    }

    public static final class OnlyTwo extends Filter<ILoggingEvent> {
        @Override
        public FilterReply decide(ILoggingEvent event) {
            return event.getMessage().equals("two") ? FilterReply.ACCEPT : FilterReply.DENY;
        }
    }

    public static final class NotOne extends TurboFilter {
        @Override
        public FilterReply decide(
                Marker marker, Logger logger, Level level, String format, Object[] arguments, Throwable failure) {
            return "one".equals(format) ? FilterReply.DENY : FilterReply.NEUTRAL;
        }
    }

    public static final class Region extends PropertyDefinerBase {
        @Override
        public String getPropertyValue() {
            return "eu";
        }
    }

    public static final class InEurope extends PropertyConditionBase {
        @Override
        public boolean evaluate() {
            return property("region").equals("eu");
        }
    }

    public static final class Zone extends ContextAwareBase implements LoggerContextListener, LifeCycle {
        private boolean started;

        @Override
        public void start() {
            getContext().putProperty("zone", "west");
            ZONES.incrementAndGet();
            started = true;
        }

        @Override
        public void stop() {
            ZONES.decrementAndGet();
            started = false;
        }

        @Override
        public boolean isStarted() {
            return started;
        }

        @Override
        public boolean isResetResistant() {
            return false;
        }

        @Override
        public void onStart(LoggerContext context) {}

        @Override
        public void onReset(LoggerContext context) {}

        @Override
        public void onStop(LoggerContext context) {}

        @Override
        public void onLevelChange(Logger logger, Level level) {}
    }

    public static final class ByLogger extends AbstractDiscriminator<ILoggingEvent> {
        @Override
        public String getKey() {
            return "source";
        }

        @Override
        public String getDiscriminatingValue(ILoggingEvent event) {
            return event.getLoggerName();
        }
    }

    public static final class Alarm implements StatusListener {
        @Override
        public void addStatusEvent(Status status) {
            if (status.getLevel() == Status.ERROR) {
                HEARD.add(status.getMessage());
            }
        }
    }

    @BeforeEach
    void forget() {
        HEARD.clear();
    }

    /** Beside the XML, the root has a file that Plop writes. */
    private void startWith(String xml, String... keys) throws IOException {
        Path file = Files.writeString(
                folder.resolve("logback-spring.xml"),
                "<configuration><property name='dir' value='" + folder + "'/>" + xml.replace("~", OWN) + """
                <appender name="FILE" class="ch.qos.logback.core.FileAppender">
                  <file>${dir}/app.log</file><encoder><pattern>${line:-%m}%n</pattern></encoder>
                </appender>
                <root level="WARN"><appender-ref ref="FILE"/></root></configuration>""");
        start(Stream.concat(Stream.of("logging.config=" + file, "logging.level.shop=info"), Stream.of(keys))
                .toArray(String[]::new));
    }

    private void run(String xml, String... keys) throws IOException {
        startWith(xml, keys);
        MDC.put("tenant", "acme");
        LoggerFactory.getLogger("shop.Till").info("one");
        LoggerFactory.getLogger("shop.Till").debug("hidden");
        Plop.getLogger("shop.web").info("two");
        Runnable atExit = application.getBean(LoggingSystem.class).getShutdownHandler();
        application.close();
        atExit.run();
    }

    @Test
    void anAppenderBehindAQueueGetsEachEventOnceAndIsStartedAndStoppedOnce(CapturedOutput output) throws IOException {
        run("""
                <springProperty name="tag" source="shop.tag"/>
                <appender name="OWN" class="~Recorder"><tag>${tag} &amp; co</tag></appender>
                <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender">
                  <maxFlushTime>60000</maxFlushTime><appender-ref ref="OWN"/>
                </appender>
                <springProfile name="!prod"><root><appender-ref ref="ASYNC"/></root></springProfile>
                """, "shop.tag=<till>", "plop.appenders.FILE.delivery=journaled");

        assertThat(HEARD).containsExactly("start <till> & co", "one", "two", "stop");
        assertThat(written()).containsExactly("one", "two");
        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void additivityHoldsOnBothSides() throws IOException {
        run("""
                <appender name="OWN" class="~Recorder"/>
                <logger name="shop.Till" additivity="false"><appender-ref ref="OWN"/></logger>
                <logger name="shop.web" additivity="false"><appender-ref ref="FILE"/></logger>
                <root><appender-ref ref="OWN"/></root>
                """);

        assertThat(HEARD).containsExactly("start ", "one", "stop");
        assertThat(written()).containsExactly("two");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', quoteCharacter = '"', textBlock = """
            <encoder><pattern>%shout%n</pattern></encoder> | ONE TWO
            <encoder class='ch.qos.logback.core.encoder.LayoutWrappingEncoder'><layout class='~Starred'/></encoder> | *one *two
            <filter class='~OnlyTwo'/><encoder><pattern>%m%n</pattern></encoder> | two
            """)
    void logbackRunsAFileThatHasOneSuchPart(String inside, String lines, CapturedOutput output) throws IOException {
        run(
                "<conversionRule conversionWord='shout' class='~Shouting'/><appender name='OWN' class='ch.qos.logback.core.FileAppender'><file>${dir}/own.log</file>"
                        + inside + "</appender><root><appender-ref ref='OWN'/></root>");

        assertThat(Files.readAllLines(folder.resolve("own.log"))).containsExactly(lines.split(" "));
        assertThat(written()).containsExactly("one", "two");
        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void logbackRunsAnAppenderWhoseKeysPlopRefuses(CapturedOutput output) throws IOException {
        run("""
                <appender name="OWN" class="ch.qos.logback.core.FileAppender">
                  <file>${dir}/own%d{bb}.log</file><encoder><pattern>%m%n</pattern></encoder>
                </appender>
                <root><appender-ref ref="OWN"/></root>
                """);

        assertThat(folder.resolve("own%d{bb}.log")).hasContent("one\ntwo");
        assertThat(written()).containsExactly("one", "two");
        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void aKeyForAnAppenderThatLogbackRunsIsAMistake() {
        assertThatThrownBy(() -> run(
                        "<appender name='OWN' class='~Recorder'/><root><appender-ref ref='OWN'/></root>",
                        "plop.appenders.OWN.threshold=error"))
                .hasMessageContaining("plop.appenders.OWN.threshold cannot change the appender");
    }

    @Test
    void aSiftedAppenderKeepsItsVariable() throws IOException {
        run("""
                <appender name="SIFT" class="ch.qos.logback.classic.sift.SiftingAppender">
                  <discriminator><key>tenant</key><defaultValue>none</defaultValue></discriminator>
                  <sift><appender name="OWN-${tenant}" class="~Recorder"><tag>${tenant}</tag></appender></sift>
                </appender>
                <root><appender-ref ref="SIFT"/></root>
                """);

        assertThat(HEARD).containsExactly("start acme", "one", "two", "stop");
    }

    @ParameterizedTest
    @ValueSource(strings = {"${source}", "${source:-${dir}}", "${named}"})
    void aDiscriminatorsClassChoosesTheVariable(String tag, CapturedOutput output) throws IOException {
        run("""
                <appender name="SIFT" class="ch.qos.logback.classic.sift.SiftingAppender">
                  <discriminator class="~ByLogger"/>
                  <sift>
                    <property name="named" value="${source}"/>
                    <appender name="OWN" class="~Recorder"><tag>%s ${unset:-x}</tag></appender>
                  </sift>
                </appender>
                <root><appender-ref ref="SIFT"/></root>
                """.formatted(tag));

        assertThat(HEARD).containsExactly("start shop.Till x", "one", "start shop.web x", "two", "stop", "stop");
        assertThat(output.getAll()).isEmpty();
    }

    @Test
    void aStatusListenerHearsLogbackUntilTheNextApplicationStarts() throws IOException {
        startWith("<statusListener class='~Alarm'/>");
        logback.getStatusManager().add(new ErrorStatus("heard", this));
        application.close();
        start();
        logback.getStatusManager().add(new ErrorStatus("too late", this));

        assertThat(HEARD).containsExactly("heard");
    }

    private String layOut(String pattern) {
        PatternLayout layout = new PatternLayout();
        layout.setContext(logback);
        layout.setPattern(pattern);
        layout.start();
        return layout.doLayout(new LoggingEvent("", logback.getLogger("shop"), Level.INFO, "one", null, null));
    }

    @Test
    void aLayoutThatCodeBuildsHasTheFilesContext() throws IOException {
        startWith("""
                <contextName>depot</contextName>
                <springProperty scope="context" name="tag" source="shop.tag"/>
                <conversionRule conversionWord="shout" class="~Shouting"/>
                """, "shop.tag=till");

        assertThat(layOut("%contextName %property{tag} %shout")).isEqualTo("depot till ONE");
    }

    @Test
    void aLayoutThatCodeBuildsHasBootsWords() {
        start("spring.output.ansi.enabled=never");

        assertThat(layOut("%clr(%p){red} %esb(%m){}%wEx")).isEqualTo("INFO [one] ");
    }

    @Test
    void aTurboFilterJudgesForPlopsAppendersToo() throws IOException {
        run("<turboFilter class='~NotOne'/>");

        assertThat(written()).containsExactly("two");
    }

    @Test
    void definersConditionsAndListenersGiveTheirVariables() throws IOException {
        run("""
                <define name="region" class="~Region"/>
                <contextListener class="~Zone"/>
                <condition class="~InEurope"/>
                <if><then><property name="line" value="${region}-${zone} %m"/></then></if>
                """);

        assertThat(written()).containsExactly("eu-west one", "eu-west two");
        assertThat(ZONES).as("listeners that still run").hasValue(0);
    }

    @Test
    void aClassThatIsMissingStopsTheStartAsItDoesUnderBoot() {
        assertThatThrownBy(() ->
                        run("<appender name='GONE' class='com.acme.Gone'/><root><appender-ref ref='GONE'/></root>"))
                .hasMessageContainingAll("logback-spring.xml", "com.acme.Gone");
    }

    @Configuration(proxyBeanMethods = false)
    @ImportAutoConfiguration(ActuatorAutoConfiguration.class)
    static class WithEndpoints {}

    @Test
    void theLogfileEndpointServesBootsFileIfLogbackWritesIt() throws IOException {
        Path xml = Files.writeString(folder.resolve("own-layout.xml"), """
                <configuration>
                  <appender name="FILE" class="ch.qos.logback.core.FileAppender">
                    <file>${LOG_FILE}</file>
                    <encoder class="ch.qos.logback.core.encoder.LayoutWrappingEncoder"><layout class="%sStarred"/></encoder>
                  </appender>
                  <root level="INFO"><appender-ref ref="FILE"/></root>
                </configuration>
                """.formatted(OWN));
        start(
                new SpringApplicationBuilder(WithEndpoints.class),
                "logging.config=" + xml,
                "management.endpoints.web.exposure.include=logfile");
        LoggerFactory.getLogger("shop").info("one");

        assertThat(application.getBean(LogFileWebEndpoint.class).logFile().getContentAsString(UTF_8))
                .contains("*one");
    }
}
