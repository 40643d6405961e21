package io.plop.internal.source;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** Decodes a configuration file however it was saved. */
public final class FileText {
    public static final int LARGEST = 1024 * 1024;

    private static final Charset WINDOWS_LATIN = Charset.forName("windows-1252");

    private static final Pattern XML_ENCODING =
            Pattern.compile("\\s*+<\\?xml[^>]{0,100}encoding\\s*+=\\s*+[\"']([A-Za-z][\\w.-]*+)");

    private FileText() {}

    /** The text, with no byte-order mark and with {@code \n} for every kind of line end. A no-break space
     * beside a separator, as pasted from a web page, is a space. Throws {@code IllegalArgumentException} for mixed encodings.
     */
    public static String decode(byte[] bytes) {
        return new String(bytes, charsetOf(bytes))
                .replaceFirst("^\uFEFF+", "")
                .replaceAll("\r+\n|\r", "\n")
                .replaceAll("(?m)(?<=^|[=,])\u00A0|\u00A0(?=$|[=,])", " ");
    }

    private static Charset charsetOf(byte[] bytes) {
        // With or without a mark, the zero bytes beside ASCII characters tell the width and order.
        if (startsWith(bytes, 0xFF, 0xFE, 0, 0) || startsWith(bytes, -1, 0, 0, 0)) {
            return Charset.forName("UTF-32LE");
        }
        if (startsWith(bytes, 0, 0)) {
            return Charset.forName("UTF-32BE");
        }
        if (startsWith(bytes, 0xFF, 0xFE) || startsWith(bytes, -1, 0)) {
            return UTF_16LE;
        }
        if (startsWith(bytes, 0xFE, 0xFF) || startsWith(bytes, 0)) {
            return UTF_16BE;
        }
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            UTF_8.newDecoder().decode(input);
            return UTF_8;
        } catch (CharacterCodingException notUtf8) {
            Matcher declared = XML_ENCODING.matcher(new String(bytes, ISO_8859_1));
            boolean usable = declared.lookingAt()
                    && Charset.isSupported(declared.group(1))
                    && !declared.group(1).matches("(?i)utf.*|us-ascii|iso-8859-1");
            if (!usable && new String(bytes, UTF_8).chars().anyMatch(c -> c > 0x7F && c != 0xFFFD)) {
                long line = 1
                        + IntStream.range(0, input.position())
                                .filter(i -> bytes[i] == '\n')
                                .count();
                throw new IllegalArgumentException(
                        line + ": is not UTF-8, although other parts of the file are; save it as UTF-8");
            }
            return usable ? Charset.forName(declared.group(1)) : WINDOWS_LATIN;
        }
    }

    /** -1 stands for any byte. */
    private static boolean startsWith(byte[] bytes, int... start) {
        return bytes.length >= start.length
                && IntStream.range(0, start.length).allMatch(i -> start[i] == -1 || start[i] == (bytes[i] & 0xFF));
    }
}
