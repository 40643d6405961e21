package io.plop.internal.delivery.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.testing.ChildJvm;
import io.plop.testing.FileRig;
import java.io.IOException;
import java.io.OutputStream;
import java.io.RandomAccessFile;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The application has read its own journal, so POSIX has dropped the lock, and another process comes. */
@EnabledOnOs(OS.LINUX)
@Timeout(120)
class LostLockTest extends FileRig {

    /** Has the journal until its input ends. */
    static final class Other {
        private Other() {}

        public static void main(String[] args) throws IOException {
            try (RandomAccessFile file = new RandomAccessFile("journal", "rw")) {
                if (Boolean.getBoolean("plop")) {
                    Plop.configure(config -> config.appender(
                            "a",
                            "file",
                            it -> it.set("file", "other.log")
                                    .set("delivery", "journaled")
                                    .set("journal", "journal")));
                } else if (file.getChannel().tryLock() == null) {
                    return;
                }
                System.out.print('+');
                System.out.flush();
                System.in.transferTo(OutputStream.nullOutputStream());
            }
        }
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void theFirstProcessSaysSoAndKeepsOutOfTheOthersRing(boolean otherIsPlop) throws Exception {
        file("file", "file=~a.log delivery=journaled journal=~journal queue.size=4KB");
        Path journal = folder.resolve("journal");
        try (RandomAccessFile file = new RandomAccessFile(journal.toFile(), "rw")) {
            if (otherIsPlop) {
                // From another container, the owner's id is that of no process.
                file.seek(Header.OWNER);
                file.writeLong(Long.reverseBytes(Integer.MAX_VALUE));
            }
        }
        Process other = new ProcessBuilder(ChildJvm.command(folder, Other.class, "-Dplop=" + otherIsPlop))
                .directory(folder.toFile())
                .start();
        AtomicInteger events = new AtomicInteger();
        try {
            assertThat(other.getInputStream().read()).isEqualTo('+');
            byte[] atItsStart = Files.readAllBytes(journal);
            StringBuilder reports = new StringBuilder();
            eventually(() -> {
                log.info("{}", events.getAndIncrement());
                assertThat(reports.append(err())).contains("another process");
            });
            // A process that is not Plop is noticed only by a look at the lock.
            byte[] theirs = otherIsPlop ? atItsStart : Files.readAllBytes(journal);
            logNumbers(events.get(), events.addAndGet(500));
            engine.flush();

            assertThat(journal).hasBinaryContent(theirs);
            assertHoldEachNumberOnce(List.of("a.log=" + read("a.log")), events.get());
        } finally {
            other.getOutputStream().close();
            other.waitFor();
        }
    }
}
