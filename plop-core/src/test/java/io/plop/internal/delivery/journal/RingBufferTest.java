package io.plop.internal.delivery.journal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.status.Status;
import java.io.IOException;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class RingBufferTest {
    private static final int CAPACITY = 1024;

    private final Batch batch = new Batch(new Batch.Progress() {});

    @TempDir
    Path folder;

    private RingBuffer journal() throws IOException {
        return Journals.open(folder.resolve("journal"), "text", CAPACITY, new Status(Clock.systemUTC()));
    }

    private static boolean append(RingBuffer ring, String text) throws IOException {
        byte[] bytes = text.getBytes(UTF_8);
        return ring.append(bytes, bytes.length, 0, true);
    }

    private static List<String> texts(Batch batch) {
        return batch.isGap()
                ? List.of(batch.describeGap())
                : IntStream.range(0, batch.size())
                        .mapToObj(i ->
                                new String(batch.bytes(), batch.start(i), batch.start(i + 1) - batch.start(i), UTF_8))
                        .toList();
    }

    private List<String> takeAll(RingBuffer ring) throws IOException {
        List<String> taken = new ArrayList<>();
        while (ring.head() < ring.tail()) {
            ring.read(batch);
            taken.addAll(texts(batch));
            ring.advance(batch.positionAfter(), batch.isGap() ? 0 : batch.size());
        }
        return taken;
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void givesBackWhatItTookInOrderLapAfterLap(boolean mapped) throws IOException {
        Random random = new Random(2);
        List<String> given = new ArrayList<>();
        List<String> taken = new ArrayList<>();
        try (RingBuffer ring = mapped ? journal() : RingBuffer.inMemory("text", CAPACITY)) {
            for (int i = 0; i < 2000; i++) {
                String text = i + "x".repeat(random.nextInt(i % 50 == 0 ? 3 * CAPACITY : 120));
                if (append(ring, text)) {
                    given.add(text);
                }
                assertThat(ring.pendingEvents()).isEqualTo(given.size() - taken.size());
                if (random.nextInt(8) == 0) {
                    taken.addAll(takeAll(ring));
                }
            }
            taken.addAll(takeAll(ring));

            assertThat(taken).isEqualTo(given).hasSizeBetween(1000, 1999);
            assertThat(ring.isIdle()).isTrue();
        }
    }

    @Test
    void fillsToItsLastByteAndPutsAGapWhereEventsWereDropped() throws IOException {
        RingBuffer ring = RingBuffer.inMemory("text", CAPACITY);
        String quarter = "q".repeat(CAPACITY / 4 - Records.FRAME);
        for (int i = 0; i < 4; i++) {
            assertThat(append(ring, quarter)).isTrue();
        }

        assertThat(append(ring, "")).isFalse();
        assertThat(ring.drop()).isTrue();
        assertThat(ring.drop()).isFalse();
        assertThat(takeAll(ring)).hasSize(4);
        assertThat(ring.isIdle()).isFalse();

        append(ring, "after");
        assertThat(takeAll(ring)).containsExactly("Plop dropped 2 events here: the queue was full", "after");
    }

    @Test
    void holdsOneRecordAtATimeThatIsLargerThanItself() throws IOException {
        RingBuffer ring = RingBuffer.inMemory("text", CAPACITY);
        String large = "L".repeat(2 * CAPACITY);

        assertThat(append(ring, large)).isTrue();
        assertThat(append(ring, large)).isFalse();
        assertThat(append(ring, "small")).isTrue();
        assertThat(takeAll(ring)).containsExactly(large, "small");
        assertThat(append(ring, large)).isTrue();
    }

    @Test
    void aJournalKeepsWhatWasNotTakenAndShowsItWithoutTakingIt() throws IOException {
        String large = "L".repeat(2 * CAPACITY);
        try (RingBuffer ring = journal()) {
            append(ring, "taken");
            takeAll(ring);
            append(ring, "left");
            append(ring, large);
        }

        try (RingBuffer ring = journal()) {
            List<String> shown = new ArrayList<>();
            ring.forEachBatch(each -> shown.addAll(texts(each)));

            assertThat(ring.pendingEvents()).isEqualTo(2);
            assertThat(append(ring, large)).isFalse();
            assertThat(takeAll(ring)).isEqualTo(shown).containsExactly("left", large);
        }
    }
}
