package io.plop.internal.appender.file;

import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.appender.file.rolling.Rolling;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one appender wants of a log. During a reload the old and the new appender each have a claim on it.
 *
 * @param lock null unless the log is shared, or a roll takes its file away
 * @param appender the name under which lost events are counted
 */
record Claim(
        Frame frame,
        boolean append,
        @Nullable Rolling rolling,
        ProcessLock.@Nullable Name lock,
        boolean fsync,
        String appender) {

    /** The newest of the claims, with the rolling of the newest that rolls. */
    static Claim inForce(List<Claim> oldestFirst) {
        Rolling rolling = null;
        for (Claim claim : oldestFirst) {
            rolling = claim.rolling == null ? rolling : claim.rolling;
        }
        Claim newest = oldestFirst.get(oldestFirst.size() - 1);
        return new Claim(newest.frame, newest.append, rolling, newest.lock, newest.fsync, newest.appender);
    }
}
