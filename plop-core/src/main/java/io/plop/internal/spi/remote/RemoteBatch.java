package io.plop.internal.spi.remote;

import java.io.IOException;
import java.util.List;

/** What an appender can ask about the oldest records of its queue, while it sends some of them. */
public interface RemoteBatch {
    int MOST_RECORDS = 4096;

    /** One record alone may be larger. */
    int MOST_BYTES = 256 * 1024;

    /** Whether its one record is Plop's notice of dropped events. */
    boolean isGap();

    /** Whether the queue is filling up, so that the appender should not take its time. */
    boolean isFillingUp();

    /**
     * Copies of the next records after that position, which may be none although there are some. They stay in the queue,
     * and are offered in their turn.
     */
    List<PendingRecord> readAhead(long position) throws IOException;
}
