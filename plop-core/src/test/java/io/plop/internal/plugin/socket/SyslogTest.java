package io.plop.internal.plugin.socket;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.internal.source.ConfigSources;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.testing.Certificates;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import java.io.IOException;
import java.time.Instant;
import java.time.OffsetDateTime;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.slf4j.MDC;

class SyslogTest extends Rig {
    private static final long PID = ProcessHandle.current().pid();

    private final Receiver receiver = new Receiver();

    /** A message, read by the grammar in section 6 of RFC 5424. */
    private record Parsed(
            int priority,
            Instant time,
            String host,
            String application,
            String process,
            String dataId,
            Map<String, String> data,
            String text) {
        private static final String NAME = "[!-~&&[^=\\]\"]]{1,32}";
        private static final String VALUE = "(?:[^\"\\\\\\]]++|\\\\[\"\\\\\\]])*+";
        private static final Pattern PARAMETER = Pattern.compile(" (" + NAME + ")=\"(" + VALUE + ")\"");
        private static final Pattern MESSAGE = Pattern.compile(
                "<(0|[1-9]\\d{0,2})>1 (\\d{4}-\\d\\d-\\d\\dT\\d\\d:\\d\\d:\\d\\d(?:\\.\\d{1,6})?(?:Z|[-+]\\d\\d:\\d\\d)) ([!-~]{1,255}) ([!-~]{1,48}) ([!-~]{1,128}) [!-~]{1,32} "
                        + "(?:-|\\[(" + NAME + ")((?: " + NAME + "=\"" + VALUE + "\")*+)])(?: (.*))?",
                Pattern.DOTALL);

        static Parsed of(String message) {
            Matcher parts = MESSAGE.matcher(message);
            assertThat(parts.matches()).as(message).isTrue();
            Map<String, String> data = new HashMap<>();
            PARAMETER
                    .matcher(String.valueOf(parts.group(7)))
                    .results()
                    .forEach(each -> data.put(each.group(1), each.group(2).replaceAll("\\\\(.)", "$1")));
            return new Parsed(
                    Integer.parseInt(parts.group(1)),
                    OffsetDateTime.parse(parts.group(2)).toInstant(),
                    parts.group(3),
                    parts.group(4),
                    parts.group(5),
                    parts.group(6),
                    data,
                    parts.group(8));
        }
    }

    /** The messages that arrived whole, by the counting of RFC 6587. */
    private List<Parsed> counted() {
        List<Parsed> messages = new ArrayList<>();
        for (String connection : receiver.received()) {
            String bytes = new String(connection.getBytes(UTF_8), ISO_8859_1);
            Matcher length = Pattern.compile("\\G([1-9]\\d*) ").matcher(bytes);
            for (int at = 0; length.find(at) && length.end() + Integer.parseInt(length.group(1)) <= bytes.length(); ) {
                at = length.end() + Integer.parseInt(length.group(1));
                messages.add(
                        Parsed.of(new String(bytes.substring(length.end(), at).getBytes(ISO_8859_1), UTF_8)));
            }
        }
        return messages;
    }

    @AfterEach
    void stopReceiver() throws IOException {
        // First, or the shutdown would wait for the receiver to come back.
        engine.shutdown();
        receiver.close();
    }

    private void syslog(String... options) {
        configure(config -> config.root(root -> root.level(Level.ALL))
                .appender(
                        "a",
                        "syslog",
                        it -> set(
                                it.set("port", receiver.port())
                                        .set("hostname", "web 1")
                                        .set("ident", "my shop")
                                        .pattern("%m%n"),
                                options)));
    }

    @Test
    void aMessageHasItsHeaderAndTheContextAsStructuredData() throws Exception {
        Certificates own = Certificates.forHost("localhost", folder);
        receiver.startTls(own.context(), false);
        syslog("protocol=tls", "ssl.trust-store=" + own.pem(), "facility=local3", "timezone=Europe/Berlin");
        MDC.put("user=\"x] y", "a\"] \\ b\nc");
        log.atWarn().addKeyValue("k".repeat(40), 1).log("Zoë\nsecond line");

        eventually(() -> assertThat(counted())
                .containsExactly(new Parsed(
                        19 * 8 + 4,
                        Instant.parse("2024-07-04T03:05:09.007123Z"),
                        "web_1",
                        "my_shop",
                        Long.toString(PID),
                        "mdc@32473",
                        Map.of("user__x__y", "a\"] \\ b\\nc", "k".repeat(32), "1"),
                        "\uFEFFZoë\n\tsecond line")));
    }

    @ParameterizedTest
    @CsvSource({"facility=0,7 7 6 5 4 3 2 1 1 0", "priority=notice,13 13 13 13 13 13 13 13 13 13"})
    void allTenLevelsHaveASeverity(String option, String expected) throws IOException {
        receiver.start("udp");
        syslog(option);
        EnumSet.range(Level.TRACE, Level.EMERGENCY).forEach(level -> log.log(level, "m"));

        eventually(() -> assertThat(receiver.received().stream()
                        .map(text -> Integer.toString(Parsed.of(text).priority()))
                        .collect(Collectors.joining(" ")))
                .isEqualTo(expected));
    }

    @Test
    void anyTextGivesAValidMessageWithinTheLimit() throws IOException {
        receiver.start("udp");
        syslog();
        Random random = new Random(2);
        List<String> pieces = List.of("a", "😀", "\"", "\\", "]", "\n", " ", "=", "\0", "\uD800");
        Supplier<String> text = () -> random.ints(random.nextInt(10) == 0 ? 5000 : random.nextInt(20), 0, pieces.size())
                .mapToObj(pieces::get)
                .collect(Collectors.joining());
        for (int i = 0; i < 100; i++) {
            log.atInfo().addKeyValue(text.get(), text.get()).log("{}", text.get());
        }

        eventually(() -> assertThat(receiver.received()).hasSize(100));
        assertThat(receiver.received())
                .allMatch(message -> Parsed.of(message).priority() == 14 && message.getBytes(UTF_8).length <= 2048);
    }

    @Test
    void theOldFormatHasItsPaddedDayAndItsLimit() throws IOException {
        receiver.start("tcp");
        syslog("format=rfc3164", "protocol=tcp", "framing=newline", "timezone=UTC");
        log.error("one\ntwo");
        log.info("x".repeat(2000));

        eventually(() -> assertThat(receiver.lines()).hasSize(2));
        assertThat(receiver.lines().get(0)).isEqualTo("<11>Jul  4 03:05:09 web_1 my_shop[" + PID + "]: one\\n\ttwo");
        assertThat(receiver.lines().get(1)).hasSizeBetween(800, 1024).endsWith("[truncated]");
    }

    @Test
    void aServerThatRestartsInMidStreamGetsEveryEvent() throws IOException {
        receiver.start("tcp");
        syslog("protocol=tcp");
        logNumbers(0, 100);
        eventually(() -> assertThat(counted()).hasSize(100));
        receiver.close();
        logNumbers(100, 200);
        errWith("cannot send");
        receiver.start("tcp");

        eventually(() ->
                assertThat(counted().stream().map(Parsed::text).distinct()).isEqualTo(numbers(0, 200)));
    }

    @ParameterizedTest
    @CsvSource({"false,<134>,PID|CONS,true", "true,<129>,NDELAY,false"})
    void log4phpsNamesWork(String override, String priority, String option, boolean hasPid) throws IOException {
        receiver.start("udp");
        Map<String, Object> parameters = Map.of(
                "facility",
                "LOCAL0",
                "priority",
                "ALERT",
                "overridePriority",
                override,
                "option",
                option,
                "port",
                receiver.port());
        install(ConfigSources.readArray(
                Map.of(
                        "rootLogger",
                        Map.of("appenders", List.of("a")),
                        "appenders",
                        Map.of("a", Map.of("class", "LoggerAppenderSyslog", "params", parameters))),
                Placeholders.SYSTEM));
        log.info("m");

        eventually(() -> assertThat(receiver.received())
                .singleElement()
                .asString()
                .startsWith(priority)
                .endsWith(" Apache_log4php " + (hasPid ? PID : "-") + " - - INFO - m"));
    }
}
