package io.plop.internal.plugin.logback;

import java.util.Comparator;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Translates the converter that prints a JSON encoder's stack traces. */
final class ThrowableConverters {
    private static final Map<String, String> WORDS = Map.of(
            "RootCauseFirstThrowableProxyConverter", "%rEx",
            "WhitespaceThrowableProxyConverter", "%wex",
            "ExtendedWhitespaceThrowableProxyConverter", "%wEx",
            "NopThrowableInformationConverter", "%nopex");

    private static final Pattern TRACE_WORD =
            Pattern.compile("%[-.\\d]*+(?:[xrw]?(?i:ex|exception|throwable)|rootException)\\b");

    private ThrowableConverters() {}

    /** How many providers and patterns below the element print the trace. */
    static long countIn(Element parent) {
        return parent.children().stream()
                .mapToLong(child -> printsTrace(child, parent) ? 1 : countIn(child))
                .sum();
    }

    private static boolean printsTrace(Element element, Element parent) {
        return (parent.is("providers") && element.is("stackTrace"))
                || element.className().endsWith(".StackTraceJsonProvider")
                || TRACE_WORD.matcher(element.value().text()).find();
    }

    /** The conversion word that prints the same, if there is one. */
    static Optional<String> word(Element converter) {
        return Optional.ofNullable(WORDS.get(converter.type()));
    }

    /** Gives the {@code stack-trace} keys of a converter that has no word to a layout or a member. */
    static void translate(Element converter, Keys owner) {
        switch (converter.type()) {
            case "ShortenedThrowableConverter" -> shortened(converter, owner.at("stack-trace"));
            case "ThrowableProxyConverter", "ExtendedThrowableProxyConverter" -> {}
            default -> {
                if (!WORDS.containsKey(converter.type())) {
                    converter.refuseClass();
                }
            }
        }
    }

    private static void shortened(Element converter, Keys keys) {
        // Even without any option it prints in a way of its own, which any one key chooses.
        keys.set("omit-common-frames", converter.flag("omitCommonFrames", true), converter)
                .copy(converter, "maxDepthPerThrowable", "max-depth")
                .copy(converter, "maxLength", "max-length")
                .copy(converter, "rootCauseFirst", "root-first")
                .copy(converter, "inlineHash", "inline-hash");
        int length = JsonProviders.abbreviation(converter, "shortenedClassNameLength", "classNameAbbreviator");
        if (length >= 0) {
            keys.set("class-name-length", length, converter);
        }
        converter
                .child("lineSeparator")
                .ifPresent(each -> keys.set("line-separator", JsonProviders.separator(each), each));
        list(converter, "exclude", "exclusions", keys, "exclude");
        list(converter, "truncateAfter", "truncateAfters", keys, "truncate-after");
        converter.children("evaluator").forEach(FilterElements::refuse);
    }

    /** Adds to a list from a pair of options such as {@code <exclude>}, with one item, and {@code <exclusions>}. */
    static void list(Element owner, String one, String several, Keys keys, String list) {
        items(owner, one, several).forEach(item -> keys.next(list).set("", item.getKey(), item.getValue()));
    }

    /** Each item with its element, in the file's order. Among several, a comma that follows a backslash is a part of the item. */
    static Stream<Map.Entry<String, Element>> items(Element owner, String one, String several) {
        return Stream.concat(
                        owner.children(one).stream().map(each -> Map.entry(each.text(), each)),
                        owner.children(several).stream()
                                .flatMap(each -> Stream.of(each.text().split("(?<!\\\\),"))
                                        .map(item -> Map.entry(item.strip().replace("\\,", ","), each))))
                .filter(item -> !item.getKey().isEmpty())
                .sorted(Comparator.comparing(item -> owner.children().indexOf(item.getValue())));
    }
}
