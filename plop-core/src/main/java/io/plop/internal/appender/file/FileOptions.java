package io.plop.internal.appender.file;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.support.file.SpecialFiles;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options that every file appender has, beside its names.
 *
 * @param shared whether other processes write the file too
 * @param appender the name under which lost events are counted
 */
record FileOptions(boolean append, boolean lazy, boolean shared, boolean fsync, String appender) {

    static FileOptions read(Options options, Layout layout) {
        FileOptions read = new FileOptions(
                options.get("append", Boolean.class, true),
                options.get("lazy", Boolean.class, false),
                options.get("shared", Boolean.class, false),
                options.get("fsync", Boolean.class, false),
                ((ComponentOptions) options).ownName().orElse(""));
        if (read.shared && !read.append) {
            options.reject("append", "would wipe what other processes have written to a shared file");
        }
        if (read.shared
                && !(layout instanceof DeferredComponent)
                && !layout.footer().isEmpty()) {
            options.reject(
                    "shared", "needs a layout without a footer, which one process would write while others go on");
        }
        return read;
    }

    /** What one appender wants of a log. {@code name} is what its lock file is named after. */
    Claim claim(Destination.Frame frame, boolean appending, @Nullable Rolling rolling, Path name) {
        boolean locks = shared ? !SpecialFiles.isStream(name) : rolling != null && rolling.takesFileAway();
        return new Claim(frame, appending, rolling, locks ? lock(name, ".lock") : null, fsync, appender);
    }

    ProcessLock.Name lock(Path log, String ending) {
        return new ProcessLock.Name(companion(log, ending), shared);
    }

    /** A hidden file beside the log, such as {@code .app.log.journal}. A stored journal is found by this name. */
    static Path companion(Path log, String ending) {
        return log.resolveSibling("." + String.valueOf(log.getFileName()).replace("%s", "") + ending);
    }

    Optional<String> journalObstacle(Path log) {
        if (shared) {
            return Optional.of("it is shared, and each process needs its own journal");
        }
        return SpecialFiles.isStream(log)
                ? Optional.of(log + " is a pipe, a device or a standard stream")
                : Optional.empty();
    }
}
