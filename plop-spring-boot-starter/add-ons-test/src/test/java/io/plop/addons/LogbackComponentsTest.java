package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import io.plop.Plop;
import io.plop.spring.internal.logback.RealLogback;
import java.nio.file.Files;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;
import org.slf4j.MarkerFactory;

/** The part of a file that the real Logback runs. */
public class LogbackComponentsTest extends WithApplication {
    private static final List<String> HEARD = new CopyOnWriteArrayList<>();
    private static final String OWN = "<appender name='OWN' class='" + Recorder.class.getName() + "'/>";
    private static final String ON_ROOT = file(OWN + "<root><appender-ref ref='OWN'/></root>");

    private final Logger till = logback.getLogger("shop.Till");

    public static final class Recorder extends AppenderBase<ILoggingEvent> {
        @Override
        public void start() {
            HEARD.add("start");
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

    public static final class Chatty extends AppenderBase<ILoggingEvent> {
        @Override
        public void start() {
            LoggerFactory.getLogger("client").info("connecting");
            LoggerFactory.getLogger("client").debug("hidden");
            super.start();
        }

        @Override
        protected void append(ILoggingEvent event) {}
    }

    private static String file(String content) {
        return "<configuration>" + content + "</configuration>";
    }

    @BeforeEach
    void forget() {
        HEARD.clear();
    }

    @Test
    void anAppenderIsStartedOnceGetsEachEventOnceAndIsStoppedAtShutdown() {
        start();
        assertThat(RealLogback.apply(ON_ROOT, null)).isEmpty();
        till.info("one");
        assertThat(RealLogback.apply(ON_ROOT, null)).isEmpty();
        Plop.getLogger("shop").info("two");
        assertThat(logback.getLogger("ROOT").getAppender("OWN")).isInstanceOf(Recorder.class);
        application.close();
        till.info("three");

        assertThat(HEARD).containsExactly("start", "one", "two", "stop");
        assertThat(written()).containsExactly("INFO one", "INFO two", "INFO three");
    }

    @Test
    void theNextConfigurationReplacesAllOfTheLast() {
        start();
        RealLogback.apply(file(OWN + """
                <appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'><appender-ref ref='OWN'/></appender>
                <turboFilter class='ch.qos.logback.classic.turbo.MarkerFilter'>
                  <marker>NOISE</marker><onMatch>DENY</onMatch>
                </turboFilter>
                <logger name='shop' additivity='false'><appender-ref ref='ASYNC'/></logger>
                """), null);
        List<ILoggingEvent> atRoot = listenTo("ROOT");
        till.info("one");
        Plop.getLogger("shop.Till").info("two");
        till.info(MarkerFactory.getMarker("NOISE"), "denied");
        RealLogback.apply(null, null);
        till.info(MarkerFactory.getMarker("NOISE"), "three");

        assertThat(HEARD).containsExactly("start", "one", "two", "stop");
        assertThat(messages(atRoot)).containsExactly("three");
        assertThat(written()).containsExactly("INFO one", "INFO two", "INFO three");
    }

    @Test
    void whatIsLoggedWhileAppendersStartIsHeldForThem() {
        start();
        RealLogback.apply(
                file("<appender name='CHATTY' class='" + Chatty.class.getName() + "'/>" + OWN
                        + "<root><appender-ref ref='CHATTY'/><appender-ref ref='OWN'/></root>"),
                null);

        assertThat(HEARD).containsExactly("start", "connecting");
        assertThat(written()).containsExactly("INFO connecting");
    }

    @Test
    void mistakesAreReturnedAndTheRestRuns() {
        start();
        List<String> problems = RealLogback.apply(
                file("<appender name='GONE' class='com.acme.Gone'/>" + OWN
                        + "<root><appender-ref ref='GONE'/></root><root><appender-ref ref='OWN'/></root>"),
                null);
        till.info("one");
        assertThat(problems).anyMatch(problem -> problem.contains("com.acme.Gone"));

        assertThat(RealLogback.apply("<configuration", null)).isNotEmpty();
        till.info("two");
        assertThat(HEARD).containsExactly("start", "one", "stop");
        assertThat(written()).containsExactly("INFO one", "INFO two");
    }

    @Test
    void bootsEncoderFindsTheEnvironment() throws Exception {
        start("spring.application.name=shop");
        List<String> problems = RealLogback.apply(
                file("<appender name='F' class='ch.qos.logback.core.FileAppender'><file>" + folder.resolve("ecs.log")
                        + "</file><encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'>"
                        + "<format>ecs</format></encoder></appender><root><appender-ref ref='F'/></root>"),
                application.getEnvironment());
        Plop.getLogger("shop").info("one");

        assertThat(problems).isEmpty();
        assertThat(Files.readString(folder.resolve("ecs.log"))).contains("\"name\":\"shop\"", "\"message\":\"one\"");
    }
}
