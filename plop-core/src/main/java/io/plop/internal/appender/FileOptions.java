package io.plop.internal.appender;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.config.DeferredComponent;
import java.io.File;
import java.nio.file.Path;
import java.util.Objects;

/**
 * The options that every file appender has.
 *
 * @param path absolute; for a daily file, the template
 * @param lacksPath whether {@code file} is missing or wrong, which has been reported
 * @param shared whether other processes write the file too
 */
record FileOptions(Path path, boolean lacksPath, boolean append, boolean lazy, boolean shared, boolean fsync) {

    static FileOptions read(Options options, Layout layout) {
        Path given = options.require("file", Path.class);
        FileOptions read = new FileOptions(
                given.toAbsolutePath().normalize(),
                given.toString().isEmpty(),
                options.get("append", Boolean.class, true),
                options.get("lazy", Boolean.class, false),
                options.get("shared", Boolean.class, false),
                options.get("fsync", Boolean.class, false));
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

    /** A hidden file beside the log, such as {@code .app.log.journal}. It is the same for every day of a daily file. */
    Path companion(String ending) {
        Path folder = path.resolveSibling(".").normalize();
        while (folder.toString().contains("%s")) {
            folder = Objects.requireNonNull(folder.getParent());
        }
        String name = folder.relativize(path).toString().replace("%s", "").replace(File.separatorChar, '-');
        return folder.resolve("." + name + ending);
    }
}
