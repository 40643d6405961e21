package io.plop.internal.spi.config;

import java.io.ByteArrayInputStream;
import java.io.CharConversionException;
import java.io.IOException;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import javax.xml.XMLConstants;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.parsers.SAXParser;
import javax.xml.parsers.SAXParserFactory;
import org.xml.sax.Attributes;
import org.xml.sax.Locator;
import org.xml.sax.SAXException;
import org.xml.sax.SAXParseException;
import org.xml.sax.helpers.DefaultHandler;
import org.xml.sax.helpers.LocatorImpl;

/** Builds a tree of {@link XmlElement}s with the JDK's own parser, which is given no access to anything outside the file. */
final class XmlParser extends DefaultHandler {
    private static final int DEEPEST = 32;
    private static final int MOST_ELEMENTS = 60_000;

    private final String fileName;
    private final XmlElement document = new XmlElement("", Map.of(), new StringBuilder(), new ArrayList<>(), "");
    private final Deque<XmlElement> open = new ArrayDeque<>(List.of(document));
    private Locator locator = new LocatorImpl();
    private int elements;
    private int skippedLines;
    private int line = 1;

    private XmlParser(String fileName) {
        this.fileName = fileName;
    }

    /** Returns the root. Throws {@code IllegalArgumentException}, with the file and line, if the file is not well-formed. */
    static XmlElement parse(byte[] bytes, String fileName) {
        return new XmlParser(fileName).parse(bytes);
    }

    private XmlElement parse(byte[] bytes) {
        // XML allows nothing before its declaration, but a pasted file often starts with a blank line.
        int start = 0;
        while (start + 1 < bytes.length && Character.isWhitespace(bytes[start]) && bytes[start + 1] != 0) {
            skippedLines += bytes[start++] == '\n' ? 1 : 0;
        }
        try {
            newParser().parse(new ByteArrayInputStream(bytes, start, bytes.length - start), this);
            return document.children().get(0);
        } catch (SAXException | IOException malformed) {
            int at = malformed instanceof SAXParseException located ? located.getLineNumber() : 0;
            // Where UTF-16 declares another encoding, the parser sees only text before the first element.
            boolean undecodable = malformed instanceof IOException
                    || malformed.getCause() instanceof CharConversionException
                    || (line == 1 && bytes.length > 3 && (bytes[2] == 0 || bytes[3] == 0));
            String advice = undecodable
                    ? " The file is not in the encoding that it declares, which is UTF-8 by default; save it as UTF-8"
                    : "";
            throw new IllegalArgumentException(origin(at) + ": " + malformed.getMessage() + advice, malformed);
        }
    }

    private static SAXParser newParser() {
        try {
            SAXParserFactory factory = SAXParserFactory.newDefaultInstance();
            factory.setFeature("http://xml.org/sax/features/external-general-entities", false);
            factory.setFeature("http://xml.org/sax/features/external-parameter-entities", false);
            factory.setFeature("http://apache.org/xml/features/nonvalidating/load-external-dtd", false);
            SAXParser parser = factory.newSAXParser();
            parser.setProperty(XMLConstants.ACCESS_EXTERNAL_DTD, "");
            // The defaults differ between Java versions, and some are too large for a small heap.
            parser.setProperty("jdk.xml.entityExpansionLimit", "2500");
            parser.setProperty("jdk.xml.totalEntitySizeLimit", "1000000");
            return parser;
        } catch (ParserConfigurationException | SAXException impossible) {
            throw new IllegalStateException(impossible);
        }
    }

    /** Inside an entity the parser counts that entity's lines, so the number never goes back. */
    private String origin(int parsersLine) {
        line = Math.max(line, parsersLine);
        return fileName + ":" + (skippedLines + line);
    }

    @Override
    public void setDocumentLocator(Locator locator) {
        this.locator = locator;
    }

    @Override
    public void startElement(String uri, String localName, String name, Attributes given) throws SAXException {
        if (open.size() > DEEPEST) {
            throw new SAXParseException("elements are nested more than " + DEEPEST + " deep", locator);
        }
        if (++elements > MOST_ELEMENTS) {
            throw new SAXParseException("the file has more than " + MOST_ELEMENTS + " elements", locator);
        }
        Map<String, String> attributes = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);
        for (int i = 0; i < given.getLength(); i++) {
            if (!given.getQName(i).equals("xmlns") && !given.getQName(i).contains(":")) {
                attributes.put(given.getQName(i), given.getValue(i));
            }
        }
        XmlElement element = new XmlElement(
                name.substring(name.indexOf(':') + 1),
                attributes,
                new StringBuilder(0),
                new ArrayList<>(),
                origin(locator.getLineNumber()));
        open.element().children().add(element);
        open.push(element);
    }

    @Override
    public void endElement(String uri, String localName, String name) {
        open.pop();
    }

    @Override
    public void characters(char[] text, int start, int length) {
        open.element().text().append(text, start, length);
    }

    @Override
    public void skippedEntity(String name) throws SAXException {
        throw new SAXParseException(
                "&" + name + "; is an external entity, which Plop never reads; use <include>", locator);
    }
}
