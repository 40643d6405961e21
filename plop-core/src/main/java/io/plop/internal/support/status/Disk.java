package io.plop.internal.support.status;

import java.io.IOException;
import java.nio.channels.FileChannel;
import java.nio.file.Path;

/** What it takes for a file to survive a power cut. */
public final class Disk {

    private Disk() {}

    /** A new file survives only if its name does. */
    public static void syncFolderOf(Path file) {
        boolean interrupted = Thread.interrupted();
        try (FileChannel folder = FileChannel.open(file.resolveSibling(".").normalize())) {
            folder.force(true);
        } catch (IOException notOnThisSystem) {
            // Windows cannot open a folder, and has no need to.
        } finally {
            if (interrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }
}
