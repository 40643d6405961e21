package io.plop.connectors;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import org.junit.jupiter.api.Test;

/** What a shutdown hook logs after the last digest has gone. */
class LateDigestTest extends Rig {
    static final class Hooked {
        private Hooked() {}

        public static void main(String[] args) {
            Plop.configure(config -> config.appender(
                    "a",
                    "mail",
                    it -> it.set("host", "localhost")
                            .set("from", "shop@example.com")
                            .set("to", "ops@example.com")
                            .set("dry", true)
                            .pattern("%m")));
            Runtime.getRuntime().addShutdownHook(new Thread(() -> {
                Bootstrap.shutdown();
                for (int i = 0; i < 12; i++) {
                    Plop.getLogger("a").error("{}", i);
                }
            }));
        }
    }

    @Test
    void tenEventsAreMailedAndTheRestGoToStandardError() throws Exception {
        ChildJvm child = ChildJvm.run(folder, Hooked.class);

        assertThat(child.out().lines().filter(line -> line.matches("\\d+"))).isEqualTo(numbers(0, 10));
        assertThat(child.err()).contains("is dropping events", "ERROR - 10", "ERROR - 11");
    }
}
