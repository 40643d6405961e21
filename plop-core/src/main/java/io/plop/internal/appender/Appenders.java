package io.plop.internal.appender;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.status.Status;
import java.nio.charset.Charset;
import java.util.Map;
import java.util.function.Function;

/** The built-in appenders, by type. */
public final class Appenders {
    private final OpenFiles files;
    private final Status status;

    public Appenders(OpenFiles files, Status status) {
        this.files = files;
        this.status = status;
    }

    /** Writes simple lines to standard error, for events that have nowhere else to go. */
    public static InlineAppender lastResort(Status status) {
        return new RecordAppender(SimpleLayout.DEFAULT, UTF_8, new Console(Console.Target.STDERR), status);
    }

    public Map<String, Function<Options, Appender>> types() {
        return Map.of(
                "console", this::console,
                "file", options -> records(options, new FileDestination(options, files)),
                "discard", options -> (InlineAppender) event -> {});
    }

    private Appender console(Options options) {
        return records(options, new Console(options.get("target", Console.Target.class, Console.Target.STDOUT)));
    }

    private Appender records(Options options, Destination destination) {
        Charset charset = options.get("charset", Charset.class, UTF_8);
        if (!charset.canEncode()) {
            options.reject("charset", "can only be read, not written");
        } else if ("aa".getBytes(charset).length != 2 * "a".getBytes(charset).length) {
            options.reject(
                    "charset", "would put a byte-order mark before every record; name the order, as in UTF-16LE");
        }
        Layout layout = options.get("layout", Layout.class, SimpleLayout.DEFAULT);
        if (destination instanceof Console && layout instanceof ByteLayout own) {
            layout = own.forConsole();
        }
        return new RecordAppender(layout, charset, destination, status);
    }
}
