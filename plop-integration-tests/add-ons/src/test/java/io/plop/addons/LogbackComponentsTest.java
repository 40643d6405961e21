package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import ch.qos.logback.core.FileAppender;
import io.plop.Plop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    private static final String ON_ROOT = OWN + "<root><appender-ref ref='OWN'/></root>";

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

    public static final class OwnFile extends FileAppender<ILoggingEvent> {}

    /** Beside the content, the root has a file that Plop writes. */
    private Path file(String content) throws IOException {
        return Files.writeString(
                folder.resolve("own.xml"),
                "<configuration>" + content + "<appender name='APP' class='ch.qos.logback.core.FileAppender'><file>"
                        + folder.resolve("app.log") + "</file><encoder><pattern>%p %m%n</pattern></encoder></appender>"
                        + "<root level='INFO'><appender-ref ref='APP'/></root></configuration>");
    }

    @BeforeEach
    void forget() {
        HEARD.clear();
    }

    @Test
    void anAppenderIsStartedOnceGetsEachEventOnceAndIsStoppedAtShutdown() throws IOException {
        start();
        Plop.configure(file(ON_ROOT));
        till.info("one");
        Plop.configure(file(ON_ROOT));
        Plop.getLogger("shop").info("two");
        assertThat(logback.getLogger("ROOT").getAppender("OWN")).isInstanceOf(Recorder.class);
        application.close();
        till.info("three");

        assertThat(HEARD).containsExactly("start", "one", "two", "stop");
        assertThat(written()).containsExactly("INFO one", "INFO two", "INFO three");
    }

    @Test
    void theNextConfigurationReplacesAllOfTheLast() throws IOException {
        start();
        Plop.configure(file(OWN + """
                <appender name='ASYNC' class='ch.qos.logback.classic.AsyncAppender'>
                  <maxFlushTime>60000</maxFlushTime><appender-ref ref='OWN'/>
                </appender>
                <turboFilter class='ch.qos.logback.classic.turbo.MarkerFilter'>
                  <marker>NOISE</marker><onMatch>DENY</onMatch>
                </turboFilter>
                <logger name='shop' additivity='false'><appender-ref ref='ASYNC'/><appender-ref ref='APP'/></logger>
                """));
        List<ILoggingEvent> atRoot = listenTo("ROOT");
        till.info("one");
        Plop.getLogger("shop.Till").info("two");
        till.info(MarkerFactory.getMarker("NOISE"), "denied");
        Plop.configure(file(""));
        till.info(MarkerFactory.getMarker("NOISE"), "three");

        assertThat(HEARD).containsExactly("start", "one", "two", "stop");
        assertThat(messages(atRoot)).containsExactly("three");
        assertThat(written()).containsExactly("INFO one", "INFO two", "INFO three");
    }

    @Test
    void whatIsLoggedWhileAppendersStartIsHeldForThem() throws IOException {
        start();
        Plop.configure(file("<appender name='CHATTY' class='" + Chatty.class.getName() + "'/>" + OWN
                + "<root><appender-ref ref='CHATTY'/><appender-ref ref='OWN'/></root>"));

        assertThat(HEARD).containsExactly("start", "connecting");
        assertThat(written()).containsExactly("INFO connecting");
    }

    @Test
    void anAppenderThatCannotBeMadeCostsNoOther() throws IOException {
        start();
        Plop.configure(file("<appender name='GONE' class='com.acme.Gone'/>" + OWN
                + "<root><appender-ref ref='GONE'/><appender-ref ref='OWN'/></root>"));
        till.info("one");

        assertThat(HEARD).containsExactly("start", "one");
        assertThat(written()).containsExactly("INFO one");
    }

    @Test
    void bootsEncoderFindsTheEnvironment() throws IOException {
        Path file = file("<appender name='F' class='" + OwnFile.class.getName() + "'><file>" + folder.resolve("ecs.log")
                + "</file><encoder class='org.springframework.boot.logging.logback.StructuredLogEncoder'>"
                + "<format>ecs</format></encoder></appender><root><appender-ref ref='F'/></root>");
        start("spring.application.name=shop", "logging.config=" + file);
        Plop.getLogger("shop").info("one");

        assertThat(Files.readString(folder.resolve("ecs.log"))).contains("\"name\":\"shop\"", "\"message\":\"one\"");
    }
}
