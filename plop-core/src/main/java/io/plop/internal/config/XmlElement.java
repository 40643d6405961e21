package io.plop.internal.config;

import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * An element of an XML file.
 *
 * @param name without its prefix
 * @param attributes by name in any letter case, less those with a prefix
 * @param origin the file and line
 */
public record XmlElement(
        String name, Map<String, String> attributes, StringBuilder text, List<XmlElement> children, String origin) {

    /** Parses text that is decoded already. */
    public static XmlElement parse(String text, String fileName, boolean expandsEntities) {
        return XmlParser.parse(text.replaceFirst("<\\?xml\\s[^>\n]*>", "").getBytes(StandardCharsets.UTF_8), fileName);
    }

    public boolean is(String... names) {
        return Stream.of(names).anyMatch(name::equalsIgnoreCase);
    }
}
