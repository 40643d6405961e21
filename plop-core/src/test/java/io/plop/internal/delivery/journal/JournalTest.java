package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Plop;
import io.plop.internal.bootstrap.RecoverCommand;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;
import java.util.zip.CRC32C;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

@SuppressWarnings("ByteBufferBackingArray") // They are all allocated here.
class JournalTest extends Rig {
    private static final int HEADER = 4096;

    private Path journal() {
        return folder.resolve(".app.log.journal");
    }

    private void start(String... options) {
        configure(config -> config.appender(
                "a",
                "file",
                it -> set(
                        it.set("file", folder.resolve("app.log"))
                                .set("delivery", "journaled")
                                .set("queue.size", "1KB")
                                .pattern("%m%n"),
                        options)));
    }

    /** A journal of version 1, written from its description in the manual. Its first record wraps around the ring's end. */
    private static ByteBuffer byTheManual(String... records) {
        int capacity = 1024;
        long head = 3L * capacity - 16;
        ByteBuffer file = ByteBuffer.allocate(HEADER + capacity).order(ByteOrder.LITTLE_ENDIAN);
        long tail = head;
        for (String record : records) {
            byte[] content = record.getBytes(UTF_8);
            int word = 1 << 30 | content.length;
            CRC32C crc = new CRC32C();
            crc.update(ByteBuffer.allocate(20)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putLong(tail)
                    .putLong(7)
                    .putInt(word)
                    .array());
            crc.update(content);
            byte[] framed = ByteBuffer.allocate((16 + content.length + 15) / 16 * 16)
                    .order(ByteOrder.LITTLE_ENDIAN)
                    .putInt(word)
                    .putInt((int) crc.getValue())
                    .putLong(7)
                    .put(content)
                    .array();
            for (byte each : framed) {
                file.put(HEADER + (int) (tail++ % capacity), each);
            }
        }
        return file.put(0, "PLOPJRNL".getBytes(UTF_8))
                .putLong(8, 1)
                .putLong(16, capacity)
                .put(24, "text".getBytes(UTF_8))
                .putLong(64, tail)
                .putLong(128, head)
                .putLong(136, -1);
    }

    private static ByteBuffer partialWriteAt(long offset, ByteBuffer journal) {
        return journal.putLong(136, journal.getLong(128))
                .putLong(144, offset)
                .putLong(152, 7)
                .put(160, "app.log".getBytes(UTF_8));
    }

    private void leave(ByteBuffer journal) {
        write(".app.log.journal", journal.array());
    }

    /** With Plop's classes alone, as from its jar. */
    private ChildJvm recover(Path journal) throws Exception {
        return ChildJvm.run(
                folder,
                List.of(
                        ChildJvm.java(),
                        "-cp",
                        Path.of("target/classes").toAbsolutePath().toString(),
                        RecoverCommand.class.getName(),
                        "recover",
                        journal.toString()));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"delivery=journaled", "fsync=true", "queue.size=64KB", "delivery=queued", "journal=~new.journal"
            })
    void whatWasLeftIsInTheFileBeforeTheStartReturns(String option) {
        leave(byTheManual("one\n", "two\n").putLong(72, 5));
        start(option);
        assertThat(read("app.log")).isEqualTo("one\ntwo\nPlop dropped 5 events here: the queue was full\n");
        log.info("new");
        engine.shutdown();
        start(option);

        assertThat(read("app.log")).isEqualTo("one\ntwo\nPlop dropped 5 events here: the queue was full\nnew\n");
        assertThat(err()).isEmpty();
    }

    @Test
    void aWriteThatWasCutAtAnyByteIsFinishedAndNotRepeated() {
        String whole = "old\nsame\nsame\nZoë\n";
        for (int cut = 4; cut <= whole.getBytes(UTF_8).length; cut++) {
            write("app.log", Arrays.copyOf(whole.getBytes(UTF_8), cut));
            leave(partialWriteAt(4, byTheManual("same\n", "same\n", "Zoë\n")));
            start();
            engine.shutdown();
            assertThat(read("app.log")).as("cut at " + cut).isEqualTo(whole);
        }
    }

    @Test
    void aFileThatWasReplacedMeanwhileGetsTheWholeWrite() {
        write("app.log", "another's line\n".getBytes(UTF_8));
        leave(partialWriteAt(0, byTheManual("one\n", "two\n")));
        start();

        assertThat(read("app.log")).isEqualTo("another's line\none\ntwo\n");
    }

    @Test
    void aDamagedRecordIsMarkedAndTheOthersAreReplayed() throws Exception {
        ByteBuffer damaged = byTheManual("one\n", "two\n", "three\n").put(HEADER + 33, (byte) '?');
        leave(damaged);
        assertThat(recover(journal()))
                .isEqualTo(new ChildJvm(
                        1,
                        "one\nthree\n",
                        "Plop lost events here: this part of the journal is damaged\n2 events are pending\n"));
        start();

        assertThat(read("app.log"))
                .isEqualTo("one\nPlop lost events here: this part of the journal is damaged\nthree\n");
        assertThat(err()).contains("is damaged", ".app.log.journal.set-aside-1");
        assertThat(folder.resolve(".app.log.journal.set-aside-1")).hasBinaryContent(damaged.array());
    }

    @Test
    void noDamageStopsTheStartOrInventsALine() throws IOException {
        Random random = new Random(11);
        for (int round = 0; round < 300; round++) {
            ByteBuffer journal = partialWriteAt(0, byTheManual("one\n", "two\n", "three\n"));
            journal.put(random.nextBoolean() ? random.nextInt(168) : HEADER + (1008 + random.nextInt(96)) % 1024, (byte)
                    random.nextInt());
            leave(journal);
            Files.deleteIfExists(folder.resolve("app.log"));
            start();
            log.info("new");
            engine.shutdown();

            assertThat(read("app.log").lines().filter(line -> !line.startsWith("Plop ")))
                    .as("round " + round)
                    .isSubsetOf("one", "two", "three", "new")
                    .doesNotHaveDuplicates()
                    .endsWith("new");
        }
    }

    static Stream<Arguments> unreadable() {
        return Stream.of(
                Arguments.of(byTheManual("one\n").putLong(8, 2).array(), "has version 2, and needs a newer Plop"),
                Arguments.of(byTheManual("one\n").putLong(64, 1 << 20).array(), "is damaged"),
                Arguments.of(byTheManual("one\n").putLong(0, 0).array(), "is damaged"),
                Arguments.of(Arrays.copyOf(byTheManual("one\n").array(), HEADER + 100), "is damaged"),
                Arguments.of(
                        byTheManual("one\n").put(24, "event".getBytes(UTF_8)).array(),
                        "holds the events of another type of appender"),
                Arguments.of(byTheManual("one\n").put(0, new byte[512]).array(), "is damaged"),
                Arguments.of("some other file".getBytes(UTF_8), "is no journal"));
    }

    @ParameterizedTest
    @MethodSource("unreadable")
    void oneThatCannotBeReadIsSetAsideAndReported(byte[] content, String why) {
        write(".app.log.journal.set-aside-1", new byte[0]);
        write(".app.log.journal", content);
        start();
        log.info("new");
        engine.flush();

        assertThat(err()).contains(why, "is kept as " + journal() + ".set-aside-2");
        assertThat(folder.resolve(".app.log.journal.set-aside-2")).hasBinaryContent(content);
        assertThat(read("app.log")).isEqualTo("new\n");
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void itIsPrivateAndItsBlocksAreAllocated() throws Exception {
        start("queue.size=1MB");

        assertThat(PosixFilePermissions.toString(Files.getPosixFilePermissions(journal())))
                .isEqualTo("rw-------");
        String blocks = ChildJvm.run(
                        folder, List.of("stat", "-c", "%b", journal().toString()))
                .out()
                .strip();
        assertThat(Long.parseLong(blocks) * 512).isGreaterThanOrEqualTo(HEADER + (1 << 20));
    }

    @Test
    void itsSizeFollowsTheConfiguration() {
        for (int size : new int[] {8192, 65536, 2048}) {
            start("queue.size=" + size);
            log.info("m");
            eventually(() -> assertThat(journal()).hasSize(HEADER + size));
        }
        engine.flush();
        assertThat(read("app.log")).isEqualTo("m\nm\nm\n");
    }

    static final class Second {
        private Second() {}

        public static void main(String[] args) {
            Plop.configure(config ->
                    config.appender("a", "file", it -> it.set("file", "app.log").set("delivery", "journaled")));
        }
    }

    @Test
    void aSecondProcessIsRefusedEvenAfterAReconfiguration() throws Exception {
        start();
        start("queue.max-wait=2s");

        assertThat(ChildJvm.run(folder, Second.class).err()).contains("is in use by another process");
        assertThat(recover(journal()).err()).contains("is in use by another process");
    }

    @Test
    void aJournalThatIsDeletedWithItsFolderIsMadeAgain() throws IOException {
        start();
        Files.delete(journal());
        Files.delete(folder.resolve("app.log"));

        eventually(() -> {
            log.info("m");
            assertThat(journal()).exists();
        });
        errWith("was deleted or truncated, and has been made again");
        engine.flush();
        assertThat(counters().dropped() + counters().failed()).isZero();
    }

    @Test
    void recoverPrintsWhatIsNotInTheFileAndChangesNothing() throws Exception {
        ByteBuffer journal = partialWriteAt(0, byTheManual("one\n", "two\n", "three\n"));
        leave(journal);
        write("app.log", "one\ntw".getBytes(UTF_8));

        assertThat(recover(journal())).isEqualTo(new ChildJvm(0, "two\nthree\n", "2 events are pending\n"));
        assertThat(journal()).hasBinaryContent(journal.array());
        assertThat(read("app.log")).isEqualTo("one\ntw");
        assertThat(recover(folder.resolve("app.log")).err()).endsWith("app.log is damaged, or is no journal\n");
        assertThat(recover(folder.resolve("none")).exitCode()).isEqualTo(1);
    }

    @Test
    void anEventLargerThanTheRingIsKeptForTheNextStartToo() throws Exception {
        configure(config -> config.appender(
                "a",
                event -> {
                    throw new IOException("down");
                },
                it -> set(it, "delivery=journaled", "journal=~j", "queue.size=1KB")));
        log.info("before");
        log.info("x".repeat(5000));
        log.info("after");
        engine.shutdown();

        assertThat(recover(folder.resolve("j")).out().lines().map(line -> line.split(" - ", 2)[1]))
                .containsExactly("before", "x".repeat(5000), "after");
    }

    /** The stored file must open in every later release. */
    @Test
    void aJournalOfEventsInVersionOneOpens() throws Exception {
        Path journal = Files.copy(Path.of("src/test/resources/journal/events-1.journal"), folder.resolve("j"));

        assertThat(recover(journal).out()).isEqualTo("""
                2024-07-04T03:05:09.007123456Z ERROR [main] com.acme.Shop - Zoë owes 2 id=r-1 s=t i=1 j=2 d=0.5 t=true f=false n=null
                \tjava.lang.IllegalStateException: outer
                \t\tat com.acme.Shop.pay(Shop.java:7)
                \t\tSuppressed: java.lang.Error
                \tCaused by: java.io.IOException: inner
                """);
    }

    @Test
    void aRemoteAppendersJournalInVersionOneOpens() throws Exception {
        leave(byTheManual("\5\0\0\0@text\2\0\0\0hi\3\0\0\0key\1\0\0\0k", "\1\0\0\0a\1\0\0\0x\1\0\0\0b\0\0\0\0")
                .put(24, "kafka".getBytes(UTF_8)));

        assertThat(recover(journal()).out()).isEqualTo("hi\na=x\tb=\n");
    }
}
