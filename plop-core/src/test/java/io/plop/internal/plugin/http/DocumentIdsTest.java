package io.plop.internal.plugin.http;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.ByteBuffer;
import java.util.Base64;
import org.junit.jupiter.api.Test;

class DocumentIdsTest {
    private final DocumentIds ids = new DocumentIds();

    private static long randomPartOf(String id) {
        return ByteBuffer.wrap(Base64.getUrlDecoder().decode(id)).getLong(6);
    }

    @Test
    void eventsOfOneMillisecondDiffer() {
        assertThat(ids.next(5000)).isNotEqualTo(ids.next(5000));
    }

    @Test
    void aProcessThatIsRestoredLaterDoesNotGoOnWithTheSnapshotsRandomPart() {
        long beforeTheSnapshot = randomPartOf(ids.next(5000));

        assertThat(randomPartOf(ids.next(5001))).isEqualTo(beforeTheSnapshot);
        assertThat(randomPartOf(ids.next(6000))).isNotEqualTo(beforeTheSnapshot);
    }
}
