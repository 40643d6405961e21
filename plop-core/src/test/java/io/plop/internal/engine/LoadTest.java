package io.plop.internal.engine;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.Sequences;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.api.condition.JRE;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class LoadTest {
    private static final String FULL_SPEED = "-XX:TieredStopAtLevel=4";

    @TempDir
    Path folder;

    private static Logger start() {
        String delivery = System.getProperty("delivery");
        Plop.configure(config -> config.appender("a", "file", it -> {
            it.set("file", "app.log").set("delivery", delivery).pattern("%m%n");
            if (!delivery.equals("direct")) {
                // A stall of the machine is not to cost events.
                it.set("queue.max-wait", "1m").set("queue.drain-timeout", "1m");
            }
        }));
        return Plop.getLogger("a");
    }

    static final class Virtual {
        private Virtual() {}

        public static void main(String[] args) throws Exception {
            Logger log = start();
            ExecutorService threads = (ExecutorService)
                    Executors.class.getMethod("newVirtualThreadPerTaskExecutor").invoke(null);
            CompletableFuture<Void> go = new CompletableFuture<>();
            for (int thread = 0; thread < 100_000; thread++) {
                String writer = "v" + thread;
                threads.execute(() -> {
                    go.join();
                    for (int i = 0; i < 10; i++) {
                        log.info(Sequences.line(writer, i, 0));
                        // Lets the others in, so that all are under way at once.
                        LockSupport.parkNanos(1);
                    }
                });
            }
            go.complete(null);
            threads.shutdown();
            System.exit(threads.awaitTermination(100, TimeUnit.SECONDS) ? 0 : 1);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued", "journaled"})
    @EnabledForJreRange(min = JRE.JAVA_21)
    void aHundredThousandVirtualThreadsLogAtOnce(String delivery) throws Exception {
        assertThat(ChildJvm.run(folder, Virtual.class, FULL_SPEED, "-Ddelivery=" + delivery))
                .isEqualTo(new ChildJvm(0, "", ""));
        assertThat(Sequences.countIn(folder).values()).hasSize(100_000).containsOnly(10L);
    }

    static final class Many {
        private Many() {}

        public static void main(String[] args) {
            Logger log = start();
            for (String writer : List.of("a", "b", "c", "d")) {
                new Thread(() -> LongStream.range(0, 5_000_000).forEach(i -> log.info("{} {} 0 .", writer, i))).start();
            }
        }
    }

    @Test
    @Tag("slow")
    void twentyMillionEventsPassThroughASmallHeap() throws Exception {
        assertThat(ChildJvm.run(folder, Many.class, FULL_SPEED, "-Xmx64m", "-Ddelivery=journaled"))
                .isEqualTo(new ChildJvm(0, "", ""));
        assertThat(Sequences.countIn(folder).values()).hasSize(4).containsOnly(5_000_000L);
    }
}
