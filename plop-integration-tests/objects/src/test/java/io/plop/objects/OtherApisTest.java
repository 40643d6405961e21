package io.plop.objects;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowable;

import io.plop.Appender;
import io.plop.Event;
import io.plop.RequiredAppenderException;
import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.apache.logging.log4j.LoggingException;
import org.apache.logging.log4j.MarkerManager;
import org.apache.logging.log4j.ThreadContext;
import org.apache.logging.log4j.message.ObjectArrayMessage;
import org.apache.logging.log4j.message.ParameterizedMessage;
import org.apache.logging.log4j.message.StringMapMessage;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.springframework.core.log.LogMessage;
import org.springframework.http.HttpHeaders;

class OtherApisTest {
    private static final Shapes.Card CARD = new Shapes.Card(7, "42");
    private static final String SHOWN = "Card[month=7, number=******]";

    /** As in a main class, it is made before Spring starts. */
    private static final org.apache.logging.log4j.Logger LOG4J = LogManager.getLogger("shop");

    @TempDir
    Path folder;

    @SuppressWarnings("try") // The application only has to run.
    private List<String> lines(String pattern, Runnable calls, String... properties) throws IOException {
        try (var application = Application.start(folder, pattern + "%nopex%n", List.of(properties))) {
            calls.run();
        }
        return Files.readAllLines(folder.resolve("app.log"));
    }

    @Test
    void anArgumentBehindASecretsNameIsHiddenWhole() throws IOException {
        assertThat(lines(
                        "%m",
                        () -> {
                            LOG4J.info("{} with password {} for {}", 7, "two words", "ash");
                            LogManager.getFormatterLogger("shop")
                                    .info("%d with password %s for %s", 7, "two words", "ash");
                            java.util.logging.Logger.getLogger("shop")
                                    .log(java.util.logging.Level.INFO, "{2} with password {0} for {1}", new Object[] {
                                        "two words", "ash", 7
                                    });
                        }))
                .hasSize(3)
                .containsOnly("7 with password ****** for ash");
    }

    @ParameterizedTest
    @EnumSource
    void eachMasksAsConfiguredAndNamesItsCaller(Way way) throws IOException {
        HttpHeaders headers = new HttpHeaders();
        headers.setBasicAuth("ash", "s3cr3t");
        headers.add("X-Iban", "DE02");
        headers.add("Accept", "text/plain");
        // As under Logback, the JDK's adapter counts as the caller.
        String caller =
                way == Way.SYSTEM ? "sun.util.logging.internal.LoggingProviderImpl$JULWrapper" : Way.class.getName();

        assertThat(lines("%class %m", () -> way.log(List.of(CARD, headers)), "plop.masking.keys=iban"))
                .containsExactly(caller + " [" + SHOWN
                        + ", [Authorization:\"******\", X-Iban:\"******\", Accept:\"text/plain\"]]");
    }

    public static final class Full implements Appender {
        @Override
        public void append(Event event) throws IOException {
            throw new IOException("disk full");
        }
    }

    @ParameterizedTest
    @EnumSource
    void eachThrowsIfARequiredAppenderFails(Way way) throws IOException {
        Runnable call = () -> {
            Throwable thrown = catchThrowable(() -> way.log("paid"));
            assertThat(thrown instanceof LoggingException ? thrown.getCause() : thrown)
                    .isInstanceOf(RequiredAppenderException.class);
        };

        assertThat(lines(
                        "%m",
                        call,
                        "plop.loggers.shop.appenders=audit,app",
                        "plop.appenders.audit.type=" + Full.class.getName(),
                        "plop.appenders.audit.required=true"))
                .containsExactly("paid");
    }

    @Test
    void log4jStillFormatsAndPassesOnTheRest() throws IOException {
        Shapes.Card[] cards = {CARD};
        List<String> lines = lines(
                "%level|%marker|%X|%m|%ex{0}",
                () -> {
                    ThreadContext.put("user", "ash");
                    LOG4J.warn(
                            MarkerManager.getMarker("AUDIT"),
                            "\\{} {} {}",
                            CARD,
                            new int[] {1, 2},
                            new IOException("down"));
                    ThreadContext.clearMap();
                    LOG4J.info("{}", (Object[]) cards);
                    LOG4J.printf(org.apache.logging.log4j.Level.INFO, "%03d %.4s", 7, CARD);
                    LOG4J.info(new StringMapMessage(Map.of("user", "ash", "token", "t0")));
                    LOG4J.info(new ObjectArrayMessage(CARD, 1));
                    LOG4J.info("{}", new ParameterizedMessage("in {}", CARD));
                    LOG4J.debug("{}", new Untouchable());
                });

        assertThat(lines)
                .containsExactly(
                        "WARN|AUDIT|user=ash|{} " + SHOWN + " [1, 2]|java.io.IOException: down",
                        "",
                        "INFO|||" + SHOWN + "|",
                        "INFO|||007 Card|",
                        "INFO|||token=\"******\" user=\"ash\"|",
                        "INFO|||[" + SHOWN + ", 1]|",
                        "INFO|||in " + SHOWN + "|");
        assertThat(cards).containsExactly(CARD);
    }

    @Test
    void julStillFormatsAndItsOtherHandlersGetTheRecordAsItWas() throws IOException {
        Logger jul = Logger.getLogger("shop");
        List<LogRecord> records = new ArrayList<>();
        Handler own = new Handler() {
            @Override
            public void publish(LogRecord record) {
                records.add(record);
            }

            @Override
            public void flush() {}

            @Override
            public void close() {}
        };
        jul.addHandler(own);
        List<String> lines = lines(
                "%level %m",
                () -> {
                    jul.log(Level.WARNING, "{1,number,000} it''s {0}", new Object[] {CARD, 7});
                    jul.log(Level.INFO, "broken {", CARD);
                });
        jul.removeHandler(own);

        assertThat(lines).containsExactly("WARN 007 it's " + SHOWN, "INFO broken {");
        assertThat(records.get(0).getParameters()).containsExactly(CARD, 7);
    }

    @Test
    void commonsLoggingKeepsItsLevelsItsMarkerAndItsLines() throws IOException {
        Log log = LogFactory.getLog("shop");
        List<String> lines = lines(
                "%level %marker %m",
                () -> {
                    log.fatal("one {}");
                    log.warn(LogMessage.format("two%n%s", CARD));
                    log.info(LogMessage.of(() -> "three"));
                    log.error(null);
                    log.debug(new Untouchable());
                });

        assertThat(lines)
                .containsExactly(
                        "ERROR COMMONS-LOGGING one {}",
                        "WARN COMMONS-LOGGING two",
                        "\t" + SHOWN,
                        "INFO COMMONS-LOGGING three",
                        "ERROR COMMONS-LOGGING null");
    }

    static final class Main {
        private Main() {}

        public static void main(String[] args) {
            LogManager.getLogger("shop").info("{}", new Shapes.Card(7, "42"));
        }
    }

    @Test
    void log4jIsMaskedAlsoWhereItsOwnBridgeComesFirst() throws Exception {
        String classPath = Stream.of(System.getProperty("java.class.path").split(File.pathSeparator))
                .sorted(Comparator.comparing(entry -> !entry.contains("log4j-to-slf4j")))
                .collect(Collectors.joining(File.pathSeparator));

        ChildJvm jvm = ChildJvm.run(folder, List.of(ChildJvm.java(), "-cp", classPath, Main.class.getName()));

        assertThat(jvm.exitCode()).isZero();
        assertThat(jvm.out()).hasLineCount(1).endsWith(" INFO shop -- " + SHOWN + "\n");
        assertThat(jvm.err()).isEmpty();
    }

    private static final class Untouchable {
        @Override
        public String toString() {
            Logger.getLogger("shop").severe("touched");
            return "";
        }
    }
}
