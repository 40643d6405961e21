package io.plop.internal.spi.config;

import java.io.IOException;
import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Remembers what the files of one reading held. It compares their bytes, since a time or a size tells nothing where a
 * link is moved to another file, as Kubernetes does for a ConfigMap.
 */
public final class SeenFiles {
    /** Null for a file that could not be read. By identity, as the first {@code hashCode} of a record costs a start 40 ms. */
    private final IdentityHashMap<ConfigFile, byte @Nullable []> seen = new IdentityHashMap<>();

    /** Reads as {@link ConfigFile#read} does. A file that is missing is watched too. */
    public synchronized FileContent read(ConfigFile file) throws IOException {
        seen.put(file, null);
        FileContent content = file.read();
        seen.put(file, content.bytes());
        return content;
    }

    /** Whether a file on disk differs from what the reading, or the last call of this method, saw. */
    public synchronized boolean haveChanged() {
        boolean changed = false;
        for (Map.Entry<ConfigFile, byte @Nullable []> each : seen.entrySet()) {
            if (each.getKey().path() != null) {
                byte[] now = bytesOf(each.getKey());
                changed |= !Arrays.equals(each.setValue(now), now);
            }
        }
        return changed;
    }

    private static byte @Nullable [] bytesOf(ConfigFile file) {
        try {
            return file.read().bytes();
        } catch (IOException gone) {
            return null;
        }
    }
}
