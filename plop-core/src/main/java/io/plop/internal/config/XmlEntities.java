package io.plop.internal.config;

import io.plop.internal.source.FileText;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Expands the entities whose text a DOCTYPE itself holds. The parser never sees them, so it has nothing to fetch. */
final class XmlEntities {

    private static final int MOST_REFERENCES = 10_000;
    private static final int DEEPEST = 32;

    /** Its groups are the name, and the text in either quotes unless the entity is external. */
    private static final Pattern DECLARATION =
            Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<!ENTITY\\s++([\\w.:-]++)\\s++(?:\"([^\"]*+)\"|'([^']*+)')?");

    private static final Pattern REFERENCE =
            Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<!\\[CDATA\\[.*?(?:]]>|\\z)|&([\\w.:-]++);");

    private final Map<String, Optional<String>> declared = new HashMap<>();
    private final StringBuilder out = new StringBuilder();
    private int references;

    XmlEntities(String doctype) {
        DECLARATION
                .matcher(doctype)
                .results()
                .filter(found -> found.group(1) != null && !found.group(1).matches("lt|gt|amp|quot|apos"))
                .forEach(found -> declared.putIfAbsent(
                        found.group(1),
                        Optional.ofNullable(found.group(2) != null ? found.group(2) : found.group(3))
                                .map(XmlEntities::onOneLine)));
    }

    /** So that the lines of the file keep their numbers, and a quote does not end an attribute. */
    private static String onOneLine(String text) {
        return text.contains("<")
                ? text.replaceAll("\\R", " ")
                : text.replaceAll("\\R", "&#10;").replace("\"", "&quot;").replace("'", "&apos;");
    }

    /** Throws {@code IllegalArgumentException}, whose message starts with the line. */
    String expand(String text) {
        expand(text, 0);
        return out.toString();
    }

    private void expand(String text, int depth) {
        int copied = 0;
        for (Matcher reference = REFERENCE.matcher(text); reference.find(); ) {
            if (!declared.containsKey(reference.group(1))) {
                continue;
            }
            Optional<String> entity = declared.getOrDefault(reference.group(1), Optional.empty());
            out.append(text, copied, reference.start());
            copied = reference.end();
            if (entity.isEmpty()) {
                throw refusal(reference.group() + " is an external entity, which Plop never reads; use <include>");
            }
            if (depth >= DEEPEST || ++references > MOST_REFERENCES || out.length() > FileText.LARGEST) {
                throw refusal("its entities expand to more than 1 MB or " + MOST_REFERENCES
                        + " references, or are nested more than " + DEEPEST + " deep");
            }
            expand(entity.get(), depth + 1);
        }
        out.append(text, copied, text.length());
    }

    private IllegalArgumentException refusal(String reason) {
        return new IllegalArgumentException(
                (1 + out.chars().filter(c -> c == '\n').count()) + ": " + reason);
    }
}
