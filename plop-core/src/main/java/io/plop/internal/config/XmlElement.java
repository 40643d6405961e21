package io.plop.internal.config;

import java.io.StringReader;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** An element of an XML file, without its prefix, and with its line. */
public record XmlElement(
        String name, Map<String, String> attributes, StringBuilder text, List<XmlElement> children, String origin) {
    private static final int DEEPEST = 32;
    private static final Pattern DECLARATION = Pattern.compile("\\A\\s*+<\\?xml\\s[^>]*+>");

    /** Parses a whole file. Throws {@code IllegalArgumentException}, with the line, if it is not well-formed. */
    public static XmlElement parse(String text, String fileName, boolean expandsEntities) {
        // The JDK's own parser, whatever the class path offers.
        XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
        factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
        factory.setProperty(XMLInputFactory.IS_SUPPORTING_EXTERNAL_ENTITIES, false);
        factory.setProperty(XMLInputFactory.IS_NAMESPACE_AWARE, false);
        XmlElement document = new XmlElement("", Map.of(), new StringBuilder(), new ArrayList<>(), fileName);
        Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
        String body = body(text, fileName, expandsEntities);
        int line = 1;
        try {
            XMLStreamReader reader = factory.createXMLStreamReader(new StringReader(body));
            while (reader.hasNext()) {
                reader.next();
                line = Math.max(line, reader.getLocation().getLineNumber());
                if (reader.isStartElement()) {
                    if (open.size() > DEEPEST) {
                        throw new XMLStreamException("elements are nested more than " + DEEPEST + " deep");
                    }
                    XmlElement element = start(reader, fileName + ":" + line);
                    open.element().children.add(element);
                    open.push(element);
                } else if (reader.isEndElement()) {
                    open.pop();
                } else if (reader.isCharacters()) {
                    open.element().text.append(reader.getText());
                }
            }
            return document.children.get(0);
        } catch (XMLStreamException | RuntimeException malformed) {
            if (malformed instanceof XMLStreamException located && located.getLocation() != null) {
                line = Math.max(line, located.getLocation().getLineNumber());
            }
            String message = String.valueOf(malformed.getMessage()).replaceFirst("(?s)^ParseError.*?Message: ", "");
            throw new IllegalArgumentException(fileName + ":" + line + ": " + message, malformed);
        }
    }

    private static String body(String text, String fileName, boolean expands) {
        StringBuilder doctype = new StringBuilder();
        String body = withoutProlog(text, doctype);
        try {
            return expands && !doctype.isEmpty() ? new XmlEntities(doctype.toString()).expand(body) : body;
        } catch (IllegalArgumentException refused) {
            throw new IllegalArgumentException(fileName + ":" + refused.getMessage(), refused);
        }
    }

    private static XmlElement start(XMLStreamReader reader, String origin) {
        Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < reader.getAttributeCount(); i++) {
            String name = reader.getAttributeLocalName(i);
            if (reader.getAttributeName(i).getPrefix().isEmpty() && !name.equals("xmlns") && !name.contains(":")) {
                attributes.put(name, reader.getAttributeValue(i));
            }
        }
        String name = reader.getLocalName();
        return new XmlElement(
                name.substring(name.indexOf(':') + 1), attributes, new StringBuilder(), new ArrayList<>(), origin);
    }

    /**
     * Blanks out the declaration, as the text is decoded already, and any DOCTYPE, so that the parser has nothing to
     * fetch and no entity to expand. Line breaks stay.
     */
    private static String withoutProlog(String text, StringBuilder doctype) {
        StringBuilder kept = new StringBuilder(text);
        Matcher declaration = DECLARATION.matcher(text);
        if (declaration.find()) {
            blank(kept, 0, declaration.end());
        }
        int at = text.indexOf('<');
        while (at >= 0 && (text.startsWith("<?", at) || text.startsWith("<!", at))) {
            int end = endOfMarkup(text, at);
            if (text.regionMatches(true, at, "<!DOCTYPE", 0, 9)) {
                doctype.append(text, at, end);
                blank(kept, at, end);
            }
            at = text.indexOf('<', end);
        }
        return kept.toString();
    }

    /** The end of a comment, instruction or declaration, with any that are inside it. */
    private static int endOfMarkup(String text, int start) {
        int depth = 0;
        int at = start;
        do {
            char c = text.charAt(at);
            String closer = text.startsWith("<!--", at)
                    ? "-->"
                    : text.startsWith("<?", at) ? "?>" : c == '"' || c == '\'' ? String.valueOf(c) : "";
            if (closer.isEmpty()) {
                depth += c == '<' ? 1 : c == '>' ? -1 : 0;
                at++;
            } else {
                int end = text.indexOf(closer, at + 1);
                at = end < 0 ? text.length() : end + closer.length();
            }
        } while (depth > 0 && at < text.length());
        return at;
    }

    private static void blank(StringBuilder text, int start, int end) {
        for (int i = start; i < end; i++) {
            text.setCharAt(i, text.charAt(i) == '\n' ? '\n' : ' ');
        }
    }
}
