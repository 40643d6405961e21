package io.plop.internal.spi.text;

import java.io.IOException;
import java.io.OutputStream;
import java.util.zip.GZIPOutputStream;

/** The JDK's stream, which lets only a subclass choose the level of compression. */
public final class Gzip extends GZIPOutputStream {
    public Gzip(OutputStream out, int bufferSize, int level) throws IOException {
        super(out, bufferSize);
        def.setLevel(level);
    }
}
