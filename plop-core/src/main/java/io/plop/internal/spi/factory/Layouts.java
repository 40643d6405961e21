package io.plop.internal.spi.factory;

import io.plop.Event;
import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.event.LogEvent;
import io.plop.internal.layout.ByteLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.SizeLimit;
import io.plop.internal.layout.pattern.PatternLayout;
import io.plop.internal.spi.event.DetailedEvent;
import io.plop.internal.spi.host.LayoutHost;
import io.plop.internal.spi.status.Status;
import io.plop.internal.spi.text.Buffer;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.function.BiConsumer;

/** Makes layouts, and runs them. */
public final class Layouts {
    private Layouts() {}

    /** The layout of an appender that is given none. */
    public static Layout simple() {
        return SimpleLayout.DEFAULT;
    }

    /** Spring Boot's line, which has one pattern for consoles and one for all else. */
    public static Layout forBoot(
            String pattern, String consolePattern, boolean isUsers, Options options, LayoutHost host) {
        return PatternLayout.forBoot(pattern, consolePattern, isUsers, options, host);
    }

    /** A layout that writes bytes. A record that is too long is written again with shorter values, and is never cut. */
    public static Layout of(BiConsumer<DetailedEvent, Buffer> writer) {
        return new ByteLayout() {
            @Override
            protected void encode(LogEvent event, Buffer out) {
                writer.accept(event, out);
            }
        };
    }

    public static boolean isPattern(Layout layout) {
        return layout instanceof PatternLayout;
    }

    /** Lets any layout write, for one that wraps it. */
    public static void formatInto(Layout inner, Event event, Buffer out) {
        try {
            inner.format(event, out);
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    /** The record within the limit, in the event's own buffer. If the layout fails, the simple one takes its place. */
    public static Buffer render(Event event, Layout layout, int limit, Status status) throws IOException {
        return SizeLimit.formatOrSimple(LogEvent.of(event), layout, limit, status);
    }
}
