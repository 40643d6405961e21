package io.plop.internal.appender;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.Queues;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.support.status.Status;
import java.nio.charset.Charset;
import java.time.Clock;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The built-in appenders, by type. */
public record Appenders(OpenFiles files, Queues queues, Clock clock, Status status) {

    /** Writes simple lines to standard error, for events that have nowhere else to go. */
    public static InlineAppender lastResort(Status status) {
        return new RecordAppender(
                SimpleLayout.DEFAULT, UTF_8, new Console(Console.Target.STDERR, false, status), status);
    }

    public Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "console", this::console,
                "echo", this::echo,
                "file", options -> file(options, file -> null),
                "rolling-file",
                        options -> file(
                                options,
                                file -> new Rolling(
                                        options,
                                        file.path(),
                                        file.shared() ? file.companion(".archive.lock") : null,
                                        clock,
                                        status)),
                "daily-file", this::dailyFile,
                "discard", options -> (InlineAppender) event -> {},
                "jul", JulAppender::new);
    }

    private Appender console(Options options) {
        Console.Target target = options.get("target", Console.Target.class, Console.Target.STDOUT);
        Layout layout = layout(options);
        return records(
                options,
                layout instanceof ByteLayout own ? own.forConsole() : layout,
                new Console(target, false, status));
    }

    private Appender echo(Options options) {
        Layout layout = layout(options);
        boolean breaks = options.get("html-line-breaks", Boolean.class, false);
        return records(
                options,
                breaks ? new HtmlLineBreaks(layout) : layout,
                new Console(Console.Target.STDOUT, true, status));
    }

    private Appender file(Options options, Function<FileOptions, @Nullable Rolling> rolling) {
        Layout layout = layout(options);
        FileOptions file = FileOptions.read(options, layout);
        if (!file.lacksPath()) {
            OpenFiles.obstacle(file.path()).ifPresent(obstacle -> options.reject("file", obstacle));
        }
        return records(options, layout, new FileDestination(file, rolling.apply(file), files, clock));
    }

    private Appender dailyFile(Options options) {
        Layout layout = layout(options);
        return records(
                options,
                layout,
                new DailyFileDestination(options, FileOptions.read(options, layout), files, clock, status));
    }

    private static Layout layout(Options options) {
        return options.get("layout", Layout.class, SimpleLayout.DEFAULT);
    }

    private Appender records(Options options, Layout layout, Destination destination) {
        Charset charset = options.get("charset", Charset.class, UTF_8);
        if (!charset.canEncode()) {
            options.reject("charset", "can only be read, not written");
        } else if ("aa".getBytes(charset).length != 2 * "a".getBytes(charset).length) {
            options.reject(
                    "charset", "would put a byte-order mark before every record; name the order, as in UTF-16LE");
        } else if (layout instanceof ByteLayout own && own.needsUtf8() && !charset.equals(UTF_8)) {
            options.reject("charset", "must be UTF-8 for this layout");
        }
        return new RecordAppender(layout, charset, destination, status);
    }
}
