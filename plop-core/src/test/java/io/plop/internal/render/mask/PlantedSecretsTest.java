package io.plop.internal.render.mask;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Event;
import io.plop.Level;
import io.plop.LogScope;
import io.plop.NDC;
import io.plop.internal.spi.settings.LoggerNames;
import io.plop.testing.Rig;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.CharBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;

/** Random texts and objects, with no masking key set. {@code -Dseed} and {@code -Dtexts} give other ones. */
class PlantedSecretsTest extends Rig {
    private static final int TEXTS = Integer.getInteger("texts", 400);

    /** Every secret starts and ends with this, so that a part of one shows too. */
    private static final String TRACE = "zq9";

    private static final List<String> LAYOUTS =
            List.of("simple", "ttcc", "html", "xml", "ecs", "logstash", "gelf", "json");

    private static final List<String> NAMES = List.of(
            "password",
            "db.password",
            "DB_PASSWORD",
            "newPassword2",
            "pwd",
            "X-Api-Key",
            "access_token",
            "clientSecret",
            "Authorization",
            "privateKeyPem",
            "cvv");

    private static final List<String> FORMS = List.of(
            "N=S",
            "N: S",
            "N = 'S'",
            "N=\"S S\"",
            "with N S",
            "--N=S",
            "/a?b=1&N=S&c=2",
            "Server=db;N=S;Port=1",
            "Login(user=ash, N=S S, n=1)",
            "{\"a\":1,\"N\":\"S \\\" S\"}",
            "{\n  \"N\" : \"S\"\n}",
            "\"{\\\"N\\\":\\\"S\\\"}\"",
            "<N>S</N>",
            "<a name=\"N\" value=\"S\"/>",
            "field 'N': rejected value [S S]; codes [Size]",
            "Key (N)=(S) already exists.",
            "amqp://ash:S@broker/a",
            "Bearer S",
            "eyJS.eyJS.S",
            "-----BEGIN PRIVATE KEY-----\nS\nS\n-----END PRIVATE KEY-----");

    private static final List<String> WORDS = List.of(
            ("order 42 for ash was sent to https://shop.test:8443/a?page=2&q=b ann@example.com größe 订单 😀 (retry) [7] a=b c: d"
                            + " {\"n\":1} <b>x</b> 2027-01-02T10:15:30Z 10.0.0.1 1,024.50 passed seconds author cart keyboard"
                            + " tokenCount=3 maxTokens=4096 passwordPolicy=strict nextPageToken=p3 mustChangePassword=true"
                            + " blk_-4980916519894289629 1720062309007 it's \"quoted\" 100%")
                    .split(" ", -1));

    private final Random random = new Random(Long.getLong("seed", 1));

    record Note(int number, Object content) {}

    record Wrapped(Object content) {
        @Override
        public String toString() {
            return "<< " + content + " >>";
        }
    }

    private <T> T any(List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    private String harmless() {
        StringJoiner text = new StringJoiner(" ");
        for (int words = random.nextInt(8); words >= 0; words--) {
            text.add(random.nextInt(8) == 0 ? new UUID(random.nextLong(), random.nextLong()).toString() : any(WORDS));
        }
        return text.toString();
    }

    private String secret() {
        return TRACE + Long.toString(random.nextLong() >>> 1, 36) + any(List.of("", "_", "-")) + TRACE;
    }

    private String planted() {
        String form = any(FORMS)
                .replaceAll("(?<![A-Z])N(?![A-Z])", any(NAMES))
                .replaceAll("(?<![A-IK-Z_])S(?![A-Za-z])", secret());
        return harmless() + " " + form + " " + harmless();
    }

    private Object around(Object inner) {
        Object value = inner;
        for (int depth = random.nextInt(4); depth > 0; depth--) {
            value = any(List.of(
                    List.of(value),
                    Collections.unmodifiableList(new ArrayList<>(List.of(value))),
                    Map.of("it", value),
                    Optional.of(value),
                    new Note(depth, value),
                    new Wrapped(value),
                    CharBuffer.wrap(value.toString())));
        }
        return value;
    }

    @Test
    void aTextWithoutSecretsComesOutUnchanged() {
        pattern("%m|%X{it}|%kvp{NONE}|%ex{0}");
        for (int i = 0; i < 5 * TEXTS; i++) {
            String text = harmless();
            Object value = around(text);
            MDC.put("it", text);

            log.atInfo()
                    .addKeyValue("it", value)
                    .setCause(new IOException(text))
                    .log(text + " {}", value);

            assertThat(out())
                    .isEqualTo(
                            text + " " + value + "|" + text + "|it=" + value + "|java.io.IOException: " + text + "\n");
        }
    }

    @Test
    void noSecretIsInAnyLayoutJournalOrAppenderByAnyWay() throws IOException {
        StringWriter handedOut = new StringWriter();
        StringBuilder keys = new StringBuilder("plop.root.level=info\nplop.debug-on-error.loggers=root\n");
        for (String layout : LAYOUTS) {
            keys.append("""
                    plop.appenders.L.type=file
                    plop.appenders.L.file=${folder}/L.log
                    plop.appenders.L.layout.type=L
                    """.replace("L", layout));
        }
        configure(keys + """
                plop.appenders.ecs.delivery=journaled
                plop.appenders.json.layout.members[0].type=raw-message
                plop.appenders.json.layout.members[1].type=arguments
                plop.appenders.json.layout.members[2].type=positional-arguments
                plop.appenders.json.layout.members[3].type=pairs
                """);
        engine.attachedAppenders()
                .attach("own", event -> describe(event, handedOut), Level.ALL, pipeline -> List.of(LoggerNames.ROOT));

        for (int i = 0; i < TEXTS; i++) {
            logInEveryWay(planted());
        }
        engine.shutdown();
        Files.writeString(folder.resolve("own.log"), handedOut.toString());

        try (Stream<Path> files = Files.list(folder)) {
            List<Path> outputs = files.filter(file -> file.toString().matches(".*[.](log|journal)"))
                    .toList();
            assertThat(outputs).hasSize(LAYOUTS.size() + 2);
            for (Path output : outputs) {
                String text = Files.readString(output, ISO_8859_1);
                assertThat(text.contains("******")).as("%s has masks", output).isTrue();
                assertThat(text.lines().filter(line -> line.contains(TRACE)).limit(3))
                        .as("%s", output)
                        .isEmpty();
            }
        }
        assertThat(err()).isEmpty();
    }

    private void logInEveryWay(String text) {
        Object value = around(text);
        MDC.put("note", text);
        NDC.push(text);
        log.info(text);
        MDC.clear();
        NDC.clear();
        log.info(value);
        log.info("got {} and {}", value, new Object[] {value});
        log.info("got {it}", Map.of("it", value));
        log.info(any(NAMES) + any(List.of("={}", ": '{}'", " {}")), secret());
        log.info("{}={}", any(NAMES), secret());
        log.info(any(NAMES) + "={it}", Map.of("it", secret()));
        log.atInfo()
                .addKeyValue("it", value)
                .addKeyValue(any(NAMES), around(secret()))
                .log("pair");
        Exception failure = new IllegalStateException("outer", new IOException(text));
        failure.addSuppressed(new ArithmeticException(text));
        log.error(failure.getCause().getMessage(), failure);
        try (LogScope scope = LogScope.open()) {
            log.atDebug().addKeyValue("it", value).setCause(failure).log("held {} with password={}", value, secret());
            scope.fail();
        }
    }

    private static void describe(Event event, StringWriter out) {
        out.append(List.of(event.message(), event.mdc(), event.ndc(), event.fields()) + "\n");
        if (event.throwable() != null) {
            event.throwable().printStackTrace(new PrintWriter(out));
        }
    }
}
