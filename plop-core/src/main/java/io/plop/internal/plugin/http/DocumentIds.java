package io.plop.internal.plugin.http;

import java.nio.ByteBuffer;
import java.security.SecureRandom;
import java.util.Arrays;
import java.util.Base64;

/** Makes ids that no other process makes, as Elasticsearch's answer to a known id is read as "already stored". */
final class DocumentIds {
    /** Copies of a process that are restored from one snapshot share all its fields, but not the system's next random number. */
    private static final long REDRAW_MILLIS = 1000;

    private final SecureRandom random = new SecureRandom();
    private long instance = random.nextLong();
    private long drawnAt;
    private int sequence;

    /** It starts with the event's time, as ids that share their start are faster to index. */
    synchronized String next(long millis) {
        if (Math.abs(millis - drawnAt) >= REDRAW_MILLIS) {
            instance = random.nextLong();
            drawnAt = millis;
        }
        byte[] id = ByteBuffer.allocate(2 * Long.BYTES + Integer.BYTES)
                .putLong(millis)
                .putLong(instance)
                .putInt(++sequence)
                .array();
        return Base64.getUrlEncoder().encodeToString(Arrays.copyOfRange(id, 2, id.length));
    }
}
