package io.plop.internal.appender.file;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.RollingOptions;
import io.plop.internal.spi.host.DeferredComponent;
import io.plop.internal.spi.settings.ComponentOptions;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * The options of a file appender.
 *
 * @param rolling null if its files never roll
 * @param shared whether other processes write the file too
 * @param appender the name under which lost events are counted
 */
record FileOptions(
        FileNames names,
        @Nullable RollingOptions rolling,
        boolean append,
        boolean lazy,
        boolean shared,
        boolean fsync,
        String appender) {

    static FileOptions read(Options options, FileNames names, FileType type, Layout layout) {
        Optional<FileNamePattern> pattern = names.usual().pattern();
        boolean sifted = names.token().isPresent();
        FileOptions read = new FileOptions(
                names,
                type == FileType.ROLLING
                        ? RollingOptions.read(
                                options, names.zone(), pattern, !names.file().isEmpty())
                        : pattern.map(dated -> RollingOptions.keepingAll(names.zone(), dated))
                                .orElse(null),
                options.get("append", Boolean.class, true),
                options.get("lazy", Boolean.class, sifted),
                options.get("shared", Boolean.class, false),
                options.get("fsync", Boolean.class, false),
                ComponentOptions.of(options).ownName().orElse(""));
        if (sifted && !read.lazy) {
            options.reject(
                    "lazy", "cannot be false with %X{...} in the name: a value's file is made for its first event");
        }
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
}
