package io.plop.internal.appender.console;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.spi.status.Status;
import java.util.Map;
import java.util.function.Function;

/** The appenders that write to standard output or error, by type. */
public record ConsoleAppenders(Status status) {

    /** Writes simple lines to standard error, for events that have nowhere else to go. */
    public static InlineAppender lastResort(Status status) {
        return new RecordAppender(
                SimpleLayout.DEFAULT, UTF_8, new Console(Console.Target.STDERR, false, status), status);
    }

    /** What {@code type: console} gives without options. */
    public static Appender standard(Status status) {
        return new RecordAppender(
                SimpleLayout.DEFAULT, UTF_8, new Console(Console.Target.STDOUT, false, status), status);
    }

    public Map<String, Function<Options, Appender>> types() {
        return Map.of("console", this::console, "echo", this::echo);
    }

    private Appender console(Options options) {
        Console.Target target = options.get("target", Console.Target.class, Console.Target.STDOUT);
        Layout layout = RecordAppender.layout(options);
        return RecordAppender.from(
                options,
                layout instanceof ByteLayout own ? own.forConsole() : layout,
                new Console(target, false, status),
                status);
    }

    private Appender echo(Options options) {
        Layout layout = RecordAppender.layout(options);
        boolean breaks = options.get("html-line-breaks", Boolean.class, false);
        return RecordAppender.from(
                options,
                breaks ? new HtmlLineBreaks(layout) : layout,
                new Console(Console.Target.STDOUT, true, status),
                status);
    }
}
