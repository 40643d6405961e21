package io.plop.internal.spi.config;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.host.Modules;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a configuration file held when it was read. */
public final class FileContent {
    /** Matches bytes, so it passes over a byte order mark and the zeros of UTF-16. */
    private static final Pattern STARTS_WITH_TAG = Pattern.compile("[\\xEF\\xBB\\xBF\\xFE\\xFF\\x00\\s]*+<(?!\\?php)");

    private final String name;
    private final byte[] bytes;
    private @Nullable XmlElement root;

    public FileContent(String name, byte[] bytes) {
        this.name = name;
        this.bytes = bytes;
    }

    /** What messages call the file. */
    public String name() {
        return name;
    }

    /** In lower case, and without the dot. */
    public String extension() {
        return name.substring(name.lastIndexOf('.') + 1).strip().toLowerCase(Locale.ROOT);
    }

    /** The caller must not change them. */
    public byte[] bytes() {
        return bytes;
    }

    /** Whether its name or its first character says that it is XML. */
    public boolean isXml() {
        return extension().equals("xml")
                || STARTS_WITH_TAG.matcher(new String(bytes, ISO_8859_1)).lookingAt();
    }

    /** The root element. Throws {@code IllegalArgumentException}, with the file and line, if it is not well-formed. */
    public XmlElement xml() {
        if (root == null) {
            Modules.require("java.xml", name);
            root = XmlParser.parse(bytes, name);
        }
        return root;
    }

    /**
     * The text, without a byte order mark and with {@code \n} for every line end. A no-break space, as in text that
     * was pasted from a web page, is a space. Throws {@code IllegalArgumentException}, with the file and line, if it is not UTF-8.
     */
    public String text() {
        for (int i = 0; i < bytes.length; i++) {
            if (bytes[i] == 0) {
                throw notUtf8(i, "it has zero bytes, as UTF-16 (\"Unicode\" on Windows) does");
            }
        }
        ByteBuffer input = ByteBuffer.wrap(bytes);
        try {
            String text = UTF_8.newDecoder().decode(input).toString();
            return text.replaceFirst("^\uFEFF+", "").replaceAll("\r\n?", "\n").replace('\u00A0', ' ');
        } catch (CharacterCodingException malformed) {
            throw notUtf8(
                    input.position(),
                    "the byte 0x%02X is of another encoding, such as Windows-1252 or GBK"
                            .formatted(bytes[input.position()]));
        }
    }

    private IllegalArgumentException notUtf8(int position, String cause) {
        long line = new String(bytes, 0, position + 1, ISO_8859_1).lines().count();
        return new IllegalArgumentException(
                name + ":" + line + ": is not UTF-8: " + cause + "; save the file as UTF-8");
    }
}
