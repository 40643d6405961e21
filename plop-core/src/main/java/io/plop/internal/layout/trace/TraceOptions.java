package io.plop.internal.layout.trace;

import io.plop.Options;
import io.plop.internal.spi.text.LineBreaks;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * A layout's {@code stack-trace.*} keys.
 *
 * @param shortening null if no key shortens traces
 * @param packaging whether frames name their jar; null leaves that to the layout or the conversion word
 */
public record TraceOptions(
        @Nullable ShorteningOptions shortening, @Nullable Boolean packaging) {
    public static final TraceOptions NONE = new TraceOptions(null, null);

    public static TraceOptions from(Options options) {
        return new TraceOptions(
                ShorteningOptions.from(options),
                options.find("stack-trace.packaging-data", Boolean.class).orElse(null));
    }

    public boolean isEmpty() {
        return shortening == null && packaging == null;
    }

    /** The traces of a layout, whose frames name their jar if {@code extended}, unless a key says otherwise. */
    public StackTraces traces(boolean extended, LineBreaks lineBreaks) {
        return traces(Integer.MAX_VALUE, List.of(), extended, false, lineBreaks);
    }

    /** The traces of a conversion word, whose options lie over the keys. An {@code extended} one names jars unasked. */
    public StackTraces traces(
            int depth, List<String> skipped, boolean extended, boolean rootFirst, LineBreaks lineBreaks) {
        return shortening == null
                ? new PlainTraces(
                        depth, skipped, Objects.requireNonNullElse(packaging, extended), rootFirst, lineBreaks)
                : shortened(shortening.with(depth, skipped, rootFirst), lineBreaks);
    }

    public StackTraces shortened(ShorteningOptions how, LineBreaks lineBreaks) {
        return new ShortenedTraces(how, Boolean.TRUE.equals(packaging), lineBreaks);
    }
}
