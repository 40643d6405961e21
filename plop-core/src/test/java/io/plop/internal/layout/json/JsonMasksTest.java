package io.plop.internal.layout.json;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.Rig;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.slf4j.MDC;
import org.slf4j.spi.LoggingEventBuilder;

/** What logstash-logback-encoder has no answer to. The rest is compared with it in {@code logback-parity}. */
class JsonMasksTest extends Rig {
    private record Guest(String name, String room) {}

    private record Bill(int cents) {}

    private static String json(String... masks) {
        StringBuilder keys = new StringBuilder("""
                plop.appenders.out.type=console
                plop.appenders.out.layout.type=json
                plop.appenders.out.layout.members[0]=message
                plop.appenders.out.layout.members[1]=mdc
                plop.appenders.out.layout.members[2].type=pairs
                plop.appenders.out.layout.members[2].expand-objects=true
                plop.appenders.out.layout.members[2].omit-empty=true
                """);
        for (String mask : masks) {
            keys.append("plop.appenders.out.layout.masks").append(mask).append('\n');
        }
        return keys.toString();
    }

    @Test
    void aNameThatGaveWayIsStillMasked() {
        configure(json("[0].path=room"));
        MDC.put("room", "R101");
        LoggingEventBuilder event = log.atInfo();
        for (int i = 0; i < 12; i++) {
            event = event.addKeyValue("room", "R10" + i);
        }
        event.log("booked");

        assertThat(out())
                .contains("\"room_\":\"****\"", "\"room________11\":\"****\"")
                .doesNotContain("R10");
    }

    @Test
    void anObjectThatHasOnlyItsTextIsMaskedWholeIfAPathMayLeadIntoIt() {
        configure(json("[0].path=guest/room", "[1].path=/paid/*", "[1].mask="));
        log.atInfo()
                .addKeyValue("guest", new Guest("Ann", "R101"))
                .addKeyValue("party", List.of(Map.of("guest", new Guest("Bob", "R102"))))
                .addKeyValue("paid", new Bill(1))
                .addKeyValue("due", new Bill(2))
                .addKeyValue("none", List.of())
                .addKeyValue("note", "room=tidy")
                .log("m");

        assertThat(out()).isEqualTo("""
                {"message":"m","guest":"****","party":[{"guest":"****"}],"paid":"","due":"Bill[cents=2]","note":"room=tidy"}
                """);
    }

    @Test
    void anExpressionThatOutgrowsTheCallersStackStillRuns() {
        configure(json("[0].value=<(a|b)+>"));
        Thread.currentThread().interrupt();
        log.info("got <{}> back", "ab".repeat(15_000));

        assertThat(Thread.interrupted()).isTrue();
        assertThat(out()).isEqualTo("{\"message\":\"got **** back\"}\n");
    }

    @Test
    void aTextThatNoStackIsEnoughForIsHiddenAndItsEventIsWritten() {
        configure(json("[0].value=<((((a|b))))+>"));
        log.atInfo().addKeyValue("blob", "<" + "ab".repeat(400_000) + ">").log("got it");

        assertThat(out()).isEqualTo("{\"message\":\"got it\",\"blob\":\"******\"}\n");
    }

    @Test
    void wrongMasksAreMistakes() {
        assertThat(mistakes(json(
                        "[0].mask=x",
                        "[1].path=a",
                        "[1].value=b",
                        "[2].value=[",
                        "[3].value=a",
                        "[3].mask=$",
                        "[4].path=/")))
                .satisfiesExactlyInAnyOrder(
                        it -> assertThat(it).contains("masks[0]", "needs a path or a value"),
                        it -> assertThat(it).contains("masks[1].value", "does not go with a path"),
                        it -> assertThat(it).contains("masks[2].value", "not a regular expression"),
                        it -> assertThat(it).contains("masks[3].mask", "group"),
                        it -> assertThat(it).contains("masks[4].path", "names no member"));
    }
}
