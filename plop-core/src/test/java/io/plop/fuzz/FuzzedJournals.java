package io.plop.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Reads sound journals and records that a fuzzer's input has damaged. */
final class FuzzedJournals {
    private static final int CAPACITY = 1024;
    private static final List<String> RECORDS = List.of("one", "two".repeat(30), "three");

    private FuzzedJournals() {}

    private static byte[] damaged(byte[] sound, byte[] input) {
        for (int i = 0; i + 2 < input.length; i += 3) {
            sound[((input[i] & 0xFF) << 8 | (input[i + 1] & 0xFF)) % sound.length] = input[i + 2];
        }
        return sound;
    }

    /** Whatever is read, by the command {@code recover} or by a start, is a record that was written. */
    static void damageFile(Path folder, byte[] input, Status status) throws IOException {
        Path journal = Files.createDirectories(folder.resolve("journals")).resolve("journal");
        for (File earlier : journal.getParent().toFile().listFiles()) {
            Files.delete(earlier.toPath());
        }
        try (RingBuffer ring = Journals.open(journal, "text", CAPACITY, status)) {
            for (String record : RECORDS) {
                assertThat(ring.append(record.getBytes(UTF_8), record.length(), 1, true))
                        .isTrue();
                ring.drop();
            }
        }
        Files.write(journal, damaged(Files.readAllBytes(journal), input));

        List<String> read = new ArrayList<>();
        try {
            Journals.readPending(journal, (format, batch) -> addRecords(batch, read));
        } catch (IOException refusal) {
            assertThat(refusal).hasMessageMatching(".* (is damaged|has version).*");
        }
        try (RingBuffer ring = Journals.open(journal, "text", CAPACITY, status)) {
            ring.forEachBatch(batch -> addRecords(batch, read));
        }
        assertThat(read).isSubsetOf(RECORDS);
    }

    private static void addRecords(Batch batch, List<String> records) {
        for (int i = batch.next(); !batch.isGap() && i < batch.size(); i++) {
            records.add(new String(batch.bytes(), batch.start(i), batch.start(i + 1) - batch.start(i), UTF_8));
        }
    }

    /** A remote appender's record, with a whole event inside. */
    static void damageRecord(byte[] input, Buffer event) throws IOException {
        RemoteRecord record = new RemoteRecord();
        record.put(RemoteRecord.EVENT, event);
        byte[] bytes = damaged(record.encoded().copy(0), input);
        try (RingBuffer ring = RingBuffer.inMemory("socket", 1 << 16)) {
            assertThat(ring.append(bytes, bytes.length, 1, true)).isTrue();
            ring.forEachBatch(batch -> assertThat(RemoteRecord.read(batch.bytes(), batch.start(0), batch.start(1))
                            .toString())
                    .isNotNull());
        } catch (IllegalArgumentException refusal) {
            assertThat(refusal).hasMessage("the record is damaged");
        }
    }
}
