package io.plop.internal.plugin.socket;

import io.plop.Appender;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.event.Severities;
import io.plop.internal.spi.event.ThrowableData;
import io.plop.internal.spi.factory.Layouts;
import io.plop.internal.spi.host.ProcessInfo;
import io.plop.internal.spi.remote.Fragments;
import io.plop.internal.spi.remote.RemoteOptions;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.Columns;
import io.plop.internal.spi.text.Escaper;
import io.plop.internal.spi.text.LineBreaks;
import io.plop.internal.spi.text.LineEnds;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;

/** The {@code syslog} type: the messages of RFC 5424 and RFC 3164. */
final class Syslog {
    /** RFC 5612 sets this enterprise number aside for examples, so it is no one else's. */
    private static final String USUAL_DATA_ID = "mdc@32473";

    private static final Escaper PARAMETERS = new Escaper("\"\\]") {
        @Override
        protected void appendEscaped(int codePoint, int next, Buffer out) {
            appendUnchanged(
                    codePoint, codePoint == '"' || codePoint == '\\' || codePoint == ']' ? out.append('\\') : out);
        }
    };

    private final boolean modern;
    private final boolean marksUtf8;
    private final int facility;
    private final @Nullable Priority priority;
    private final DateTimeFormatter time;
    private final String origin;
    private final String dataId;
    private final Layout message;
    private final @Nullable Layout tracePrefix;

    private enum Format {
        RFC5424,
        RFC3164
    }

    /** In the order of their numbers. */
    private enum Facility {
        KERN,
        USER,
        MAIL,
        DAEMON,
        AUTH,
        SYSLOG,
        LPR,
        NEWS,
        UUCP,
        CRON,
        AUTHPRIV,
        FTP,
        NTP,
        AUDIT,
        ALERT,
        CLOCK,
        LOCAL0,
        LOCAL1,
        LOCAL2,
        LOCAL3,
        LOCAL4,
        LOCAL5,
        LOCAL6,
        LOCAL7
    }

    /** In the order of their numbers. */
    private enum Priority {
        EMERG,
        ALERT,
        CRIT,
        ERR,
        WARNING,
        NOTICE,
        INFO,
        DEBUG
    }

    private Syslog(RemoteOptions setup) {
        ComponentOptions options = setup.options();
        modern = options.get("format", Format.class, Format.RFC5424) == Format.RFC5424;
        marksUtf8 = options.get("byte-order-mark", Boolean.class, modern);
        facility = facility(options);
        priority = options.find("priority", Priority.class).orElse(null);
        time = DateTimeFormatter.ofPattern(
                        modern ? "uuuu-MM-dd'T'HH:mm:ss.SSSSSSXXX" : "MMM ppd HH:mm:ss", Locale.ENGLISH)
                .withZone(setup.zone());
        String application = setup.host().applicationName();
        String ident = options.verbatim("ident", application.isEmpty() ? ProcessInfo.name() : application);
        String host = printable(options.get("hostname", String.class, ProcessInfo.host()), 255, "");
        boolean pid = options.get("include-pid", Boolean.class, true);
        origin = modern
                ? " " + host + " " + printable(ident, 48, "") + " " + (pid ? ProcessInfo.PID : "-") + " - "
                : ident.isEmpty() && !pid
                        ? " " + host + " "
                        : " " + host + " " + printable(ident, 32, "[]:") + (pid ? "[" + ProcessInfo.PID + "]" : "")
                                + ": ";
        dataId = options.get("structured-data-id", String.class, USUAL_DATA_ID);
        if (!modern && options.isSet("structured-data-id")) {
            options.reject("structured-data-id", "is used only with format: rfc5424");
        } else if (!dataId.equals(name(dataId)) || !dataId.matches("[^@]+@\\d+(\\.\\d+)*")) {
            options.reject(
                    "structured-data-id", "must be a name, @ and an enterprise number, of at most 32 characters");
        }
        message = setup.layout();
        tracePrefix = options.find("stack-trace-pattern", String.class)
                .map(pattern -> Fragments.inLogbackDialect(setup, setup.zone()).of("stack-trace-pattern", pattern))
                .orElse(null);
    }

    static Appender from(Options options) {
        RemoteOptions setup = RemoteOptions.of(options);
        Syslog format = new Syslog(setup);
        Protocol protocol = options.get("protocol", Protocol.class, Protocol.UDP);
        SocketAppender.Address address = SocketAppender.Address.checked(
                setup,
                protocol,
                options.get("host", String.class, "localhost"),
                options.get("port", Integer.class, protocol == Protocol.TLS ? 6514 : 514));
        Framing framing =
                options.get("framing", Framing.class, protocol == Protocol.UDP ? Framing.NONE : Framing.OCTET_COUNTING);
        if (protocol != Protocol.UDP && framing == Framing.NONE) {
            options.reject("framing", "would run the messages of a stream together");
        }
        // RFC 3164 allows 1024 bytes. Receivers should take 2048 over UDP (RFC 5426) and 8192 over TLS (RFC 5425).
        int limit = !format.modern ? 1024 : protocol == Protocol.UDP ? 2048 : 8096;
        return new SocketAppender("syslog", setup, address, framing, format.layout(), format, setup.recordLimit(limit));
    }

    private static int facility(Options options) {
        String text = options.get("facility", String.class, "").strip();
        return text.matches("1?\\d|2[0-3]")
                ? Integer.parseInt(text)
                : options.get("facility", Facility.class, Facility.USER).ordinal();
    }

    /** A header field: printable ASCII without spaces, and never empty. */
    private static String printable(String text, int longest, String forbidden) {
        StringBuilder out = new StringBuilder();
        text.chars()
                .limit(longest)
                .forEach(c -> out.append(c > ' ' && c <= '~' && forbidden.indexOf(c) < 0 ? (char) c : '_'));
        return out.isEmpty() ? "-" : out.toString();
    }

    private static String name(String key) {
        return printable(key, 32, "=]\"");
    }

    Layout layout() {
        return layout(message, "");
    }

    /** With {@code stack-trace-pattern}, a further message for each line of the event's trace, as Logback sends them. */
    List<Layout> traceMessages(DetailedEvent event) {
        ThrowableData thrown = event.thrown();
        Layout prefix = tracePrefix;
        if (thrown == null || prefix == null) {
            return List.of();
        }
        List<Layout> messages = new ArrayList<>();
        for (ThrowableData each : thrown.chain()) {
            messages.add(
                    layout(prefix, (messages.isEmpty() ? "" : "Caused by: ") + each.type() + ": " + each.message()));
            for (StackTraceElement frame : each.frames()) {
                messages.add(layout(prefix, "at " + frame));
            }
        }
        return messages;
    }

    private Layout layout(Layout content, String traceLine) {
        return Layouts.of((event, out) -> encode(event, content, traceLine, out));
    }

    private void encode(DetailedEvent event, Layout content, String traceLine, Buffer out) {
        int severity = priority != null ? priority.ordinal() : Severities.syslog(event.level());
        out.append('<').appendNumber(facility * 8L + severity).append(modern ? ">1 " : ">");
        out.append(time.format(event.time())).append(origin);
        if (modern) {
            writeData(event, out);
        }
        int start = out.length();
        Layouts.formatInto(content, event, out);
        int lineStart = out.length();
        LineBreaks.INDENT.guard(out.append(traceLine), lineStart);
        LineEnds.strip(out, start);
        // RFC 5424 has UTF-8 declared by this mark. ASCII is valid without it.
        if (marksUtf8 && Columns.codePoints(out, start) < out.length() - start) {
            String text = out.cut(start);
            out.append('\uFEFF').append(text);
        }
    }

    private void writeData(DetailedEvent event, Buffer out) {
        int start = out.length();
        int empty = out.append('[').append(dataId).length();
        event.forEachEntry((key, value) -> {
            int text = out.append(' ').append(name(key)).append("=\"").length();
            event.renderers().writeArgument(value, out);
            LineBreaks.ESCAPE.guard(out, text);
            PARAMETERS.escape(out, text);
            out.append('"');
        });
        if (out.length() == empty) {
            out.truncate(start);
            out.append("- ");
        } else {
            out.append("] ");
        }
    }
}
