package io.plop.internal.pipeline.scope;

import io.plop.internal.spi.settings.LoggerNames;
import java.util.Collections;
import java.util.List;

/**
 * Which good requests and jobs are written, and how much the others may hold meanwhile.
 *
 * @param share from 0 up to but not including 1
 * @param exempt the loggers that are never sampled, with those below them
 * @param source the setting that says so
 */
public record Sampling(double share, List<String> exempt, int maxEvents, long maxTotalSize, String source) {
    public boolean appliesTo(String logger) {
        return Collections.disjoint(exempt, LoggerNames.lineage(logger));
    }

    /**
     * Whether the work with that id is written whatever its outcome. Services that run different releases of Plop must
     * agree, so the arithmetic must never change.
     */
    public boolean chooses(String id) {
        // Tracers pad an id of 64 bits with zeros, or do not.
        int start = 0;
        while (start < id.length() && id.charAt(start) == '0') {
            start++;
        }
        // FNV-1a, and then MurmurHash3's finalizer, so that ids which merely count up are spread too.
        long hash = 0xcbf29ce484222325L;
        for (int i = start; i < id.length(); i++) {
            hash = (hash ^ Character.toLowerCase(id.charAt(i))) * 0x100000001b3L;
        }
        hash = (hash ^ (hash >>> 33)) * 0xff51afd7ed558ccdL;
        hash = (hash ^ (hash >>> 33)) * 0xc4ceb9fe1a85ec53L;
        hash ^= hash >>> 33;
        return (hash >>> 11) * 0x1p-53 < share;
    }
}
