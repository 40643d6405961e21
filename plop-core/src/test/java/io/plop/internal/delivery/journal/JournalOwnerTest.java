package io.plop.internal.delivery.journal;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.bootstrap.RecoverCommand;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.io.BufferedReader;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;

@DisabledOnOs(OS.WINDOWS)
class JournalOwnerTest extends Rig {
    private ChildJvm recover(String journal) throws Exception {
        List<String> command = ChildJvm.command(folder, RecoverCommand.class, "-XX:TieredStopAtLevel=1");
        command.addAll(List.of("recover", journal));
        return ChildJvm.run(folder, command);
    }

    @Test
    void aJournalStaysTakenAfterItsProcessHasCopiedItAndOnlyUntilItIsClosed() throws Exception {
        appender("file", "file=~a.log", "delivery=journaled", "journal=~journal", "queue.size=4KB");
        Path copy = Files.copy(folder.resolve("journal"), folder.resolve("copy"));

        assertThat(recover("journal").err()).contains("is in use by another process");
        assertThat(recover(copy.toString()).exitCode()).isZero();
        engine.shutdown();
        assertThat(recover("journal").exitCode()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void aKilledProcessOwnsNothingAlthoughItsParentHasNotNoticed() throws Exception {
        Process parent = new ProcessBuilder("sh", "-c", "sleep 120 & echo $!; exec cat").start();
        try (BufferedReader out = parent.inputReader()) {
            ProcessHandle owner =
                    ProcessHandle.of(Long.parseLong(out.readLine())).orElseThrow();
            Header header = new Header(ByteBuffer.allocate(Header.SIZE).order(Header.ORDER));
            header.bytes().put(Header.OWNER, JournalOwner.of(owner, "file"));

            eventually(() -> assertThat(JournalOwner.isAnother(header, "file")).isTrue());
            owner.destroyForcibly();
            eventually(() -> assertThat(JournalOwner.isAnother(header, "file")).isFalse());
        } finally {
            parent.destroyForcibly();
        }
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void theLockItselfComesBackWhileEventsArrive() throws Exception {
        appender("file", "file=~a.log", "delivery=journaled", "journal=~journal", "queue.size=4KB");
        String inode = ":" + Files.getAttribute(folder.resolve("journal"), "unix:ino") + " ";
        Files.copy(folder.resolve("journal"), folder.resolve("copy"));

        eventually(() -> {
            log.info("m");
            assertThat(Files.readAllLines(Path.of("/proc/locks"))).anyMatch(lock -> lock.contains(inode));
        });
    }
}
