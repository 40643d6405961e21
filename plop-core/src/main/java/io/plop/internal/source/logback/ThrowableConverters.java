package io.plop.internal.source.logback;

import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates the converter that prints a JSON encoder's stack traces. */
final class ThrowableConverters {
    private static final Map<String, String> WORDS = Map.of(
            "RootCauseFirstThrowableProxyConverter", "%rEx",
            "WhitespaceThrowableProxyConverter", "%wex",
            "ExtendedWhitespaceThrowableProxyConverter", "%wEx",
            "NopThrowableInformationConverter", "%nopex");

    private ThrowableConverters() {}

    /** Gives the conversion word that prints the same, unless the layout's {@code stack-trace} keys now do. */
    static Optional<String> translate(Element converter, Keys layout) {
        switch (converter.type()) {
            case "ShortenedThrowableConverter" -> shortened(converter, layout.at("stack-trace"));
            case "ThrowableProxyConverter", "ExtendedThrowableProxyConverter" -> {}
            default -> {
                if (!WORDS.containsKey(converter.type())) {
                    converter.reportClass("whole stack traces are written");
                }
            }
        }
        return Optional.ofNullable(WORDS.get(converter.type()));
    }

    private static void shortened(Element converter, Keys keys) {
        if (!keys.entries().isEmpty()) {
            converter.report("is left out, as the encoder's first one shortens all of its stack traces; remove it");
            return;
        }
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
        converter.children("evaluator").forEach(evaluator -> evaluator.reportClass("every stack trace is written"));
    }

    /** Adds to a list from an option that has one item, and from one that has several. */
    static void list(Element owner, String one, String several, Keys keys, String list) {
        items(owner, one, several).forEach(item -> keys.next(list).set("", item.getKey(), item.getValue()));
    }

    /** Each item with its element. Among several, a comma that follows a backslash is a part of the item. */
    static Stream<Map.Entry<String, Element>> items(Element owner, String one, String several) {
        return Stream.concat(
                        owner.children(one).stream().map(each -> Map.entry(each.text(), each)),
                        owner.children(several).stream()
                                .flatMap(each -> Stream.of(each.text().split("(?<!\\\\),"))
                                        .map(item -> Map.entry(item.strip().replace("\\,", ","), each))))
                .filter(item -> !item.getKey().isEmpty());
    }
}
