package io.plop.internal.spi.config;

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

    public boolean is(String... names) {
        return Stream.of(names).anyMatch(name::equalsIgnoreCase);
    }
}
