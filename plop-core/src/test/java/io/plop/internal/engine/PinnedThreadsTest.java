package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Up to Java 23 a virtual thread keeps its carrier while it holds a monitor. */
@EnabledForJreRange(min = JRE.JAVA_21)
class PinnedThreadsTest {
    private static final int THREADS = 10_000;

    static final class Pinning {
        private Pinning() {}

        public static void main(String[] args) throws Exception {
            String[] options = System.getProperty("appender").split(" ", -1);
            Plop.configure(config -> config.appender("a", options[0], it -> {
                for (int i = 1; i < options.length; i++) {
                    it.set(options[i].split("=", 2)[0], options[i].split("=", 2)[1]);
                }
            }));
            Logger log = Plop.getLogger("a");
            boolean prints = Boolean.getBoolean("prints");
            ExecutorService threads = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            for (int thread = 0; thread < THREADS; thread++) {
                int[] monitor = {thread};
                threads.execute(() -> {
                    log.info("event");
                    if (prints) {
                        System.out.println("printed");
                    }
                    synchronized (monitor) {
                        log.info("event");
                    }
                });
            }
            threads.shutdown();
            if (!threads.awaitTermination(60, TimeUnit.SECONDS)) {
                Runtime.getRuntime().halt(1);
            }
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "console",
                "console target=stderr",
                "console delivery=queued queue.size=1KB queue.max-wait=1m",
                "jul",
                "rolling-file file=a.log max-file-size=100KB",
                "file file=a.log shared=true",
                "file file=%X{user:-a}.log delivery=journaled queue.size=1KB queue.max-wait=1m"
            })
    void noAppenderFreezes(String appender, @TempDir Path folder) throws Exception {
        assertAllArrive(folder, "-Dappender=" + appender, "-Dprints=false");
    }

    @ParameterizedTest
    @ValueSource(strings = {"console", "console delivery=queued queue.max-wait=1m"})
    void norDoesAConsoleThatTheApplicationPrintsToAsWell(String appender, @TempDir Path folder) throws Exception {
        assertAllArrive(folder, "-Dappender=" + appender, "-Dprints=true");
    }

    private static void assertAllArrive(Path folder, String appender, String prints) throws Exception {
        ChildJvm child = ChildJvm.run(
                folder,
                Pinning.class,
                appender,
                prints,
                "-Djdk.virtualThreadScheduler.parallelism=2",
                "-XX:TieredStopAtLevel=1");

        assertThat(child.exitCode()).isZero();
        StringBuilder all = new StringBuilder(child.out() + child.err());
        for (String name : folder.toFile().list((parent, each) -> each.startsWith("a.log"))) {
            all.append(Files.readString(folder.resolve(name)));
        }
        assertThat(all.toString()
                        .lines()
                        .filter(line -> line.endsWith(" event"))
                        .count())
                .isEqualTo(2 * THREADS);
    }
}
