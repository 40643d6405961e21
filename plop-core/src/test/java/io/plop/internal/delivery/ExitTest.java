package io.plop.internal.delivery;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.BatchAppender;
import io.plop.Event;
import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.testing.ChildJvm;
import io.plop.testing.Receiver;
import io.plop.testing.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** What the application's shutdown hooks log after Plop's own has ended. */
class ExitTest extends Rig {
    static final class Hooked {
        private Hooked() {}

        public static void main(String[] args) {
            Plop.configure(config -> config.appender("a", "syslog", it -> {
                it.set("host", "127.0.0.1")
                        .set("port", System.getProperty("port"))
                        .set("protocol", "tcp")
                        .set("framing", "newline")
                        .set("queue.drain-timeout", System.getProperty("timeout", "1m"))
                        .pattern("<%m>");
                if (Boolean.getBoolean("journaled")) {
                    it.set("delivery", "journaled").set("journal", "a.journal");
                }
            }));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                // Waits for Plop's hook, or does its work.
                Bootstrap.shutdown();
                for (int i = 0; i < 20; i++) {
                    Plop.getLogger("a").error("{}", i);
                }
            }));
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void itReachesTheCollector(boolean journaled) throws Exception {
        try (Receiver receiver = new Receiver()) {
            receiver.start("tcp");
            ChildJvm child =
                    ChildJvm.run(folder, Hooked.class, "-Dport=" + receiver.port(), "-Djournaled=" + journaled);

            assertThat(child).isEqualTo(new ChildJvm(0, "", ""));
            eventually(() -> assertThat(receiver.lines())
                    .map(line -> line.replaceAll(".*<(\\d+)>$", "$1"))
                    .isEqualTo(numbers(0, 20)));
        }
    }

    static final class HookedOwn implements BatchAppender {
        public static void main(String[] args) {
            Plop.configure(config -> config.appender("a", new HookedOwn()));
            Plop.getLogger("a").info("early");
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                Bootstrap.shutdown();
                Plop.getLogger("a").error("late");
                Plop.getLogger("a").error("last");
            }));
        }

        @Override
        public void start() {
            System.out.print("start ");
        }

        @Override
        public void send(List<Event> events) {
            events.forEach(event -> System.out.print(event.message() + " "));
        }

        @Override
        public void close() {
            System.out.print("close ");
        }
    }

    @Test
    void anApplicationsBatchAppenderIsStartedAgainForIt() throws Exception {
        assertThat(ChildJvm.run(folder, HookedOwn.class))
                .isEqualTo(new ChildJvm(0, "start early close start late last ", ""));
    }

    @Test
    void orElseItsLossIsTold() throws Exception {
        ChildJvm child = ChildJvm.run(folder, Hooked.class, "-Dport=" + Receiver.freePort(), "-Dtimeout=100ms");

        assertThat(child.err()).contains("closed with 1 event that it could not deliver", "is dropping events");
    }
}
