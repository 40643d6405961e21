package io.plop.internal.appender.console;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.bootstrap.Bootstrap;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.io.IOException;
import org.junit.jupiter.api.Test;

class ClosedConsoleTest extends Rig {
    @Test
    void everyEventForAClosedStreamFailsAndGoesToTheFallback() {
        configure("""
                plop.appenders.a.type=console
                plop.appenders.a.fallback=spare
                plop.appenders.spare.type=file
                plop.appenders.spare.file=${folder}/spare.log
                """);
        System.out.close();
        logNumbers(0, 3);

        assertThat(counters().written()).isZero();
        assertThat(counters().failed()).isEqualTo(3);
        assertThat(counters().failure())
                .hasValueSatisfying(why -> assertThat(why).contains("stdout is closed"));
        assertThat(read("spare.log").lines()).hasSize(3);
    }

    static final class Piped {
        private Piped() {}

        public static void main(String[] args) throws IOException {
            Plop.configure(config -> config.appender("a", "console", it -> {}));
            assertThat(System.in.read()).isNegative();
            for (int i = 0; i < 5; i++) {
                Plop.getLogger("a").info("m");
            }
            AppenderCounters counters = Bootstrap.engine().status().counters("a");
            System.err.println(counters.written() + " written, " + counters.failed() + " failed");
        }
    }

    @Test
    void everyEventFailsOnceTheReaderOfStandardOutputHasGone() throws Exception {
        Process child = new ProcessBuilder(ChildJvm.command(folder, Piped.class, "-XX:TieredStopAtLevel=1")).start();
        child.getInputStream().close();
        child.getOutputStream().close();

        assertThat(new String(child.getErrorStream().readAllBytes(), UTF_8)).contains("0 written, 5 failed");
        assertThat(child.waitFor()).isZero();
    }
}
