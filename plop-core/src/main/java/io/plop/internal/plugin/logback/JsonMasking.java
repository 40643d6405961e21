package io.plop.internal.plugin.logback;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Translates an encoder's {@code MaskingJsonGeneratorDecorator}s into its layout's {@code masks}, in the library's order. */
final class JsonMasking {
    private record Rule(String text, Element source, Optional<Element> mask) {}

    private JsonMasking() {}

    static void translate(List<Element> decorators, Keys layout) {
        for (Element decorator : decorators) {
            // Of two paths to one member, a bare name wins.
            rules(decorator, "path")
                    .sorted(Comparator.comparing(rule -> rule.text.contains("/") || rule.text.contains("*")))
                    .forEach(rule -> add("path", rule, layout));
            Stream.of("fieldMasker", "valueMasker", "pathMaskSupplier", "valueMaskSupplier")
                    .flatMap(name -> decorator.children(name).stream())
                    .forEach(Element::refuseClass);
        }
        // Each decorator wraps those before it, so the last sees a value first.
        List<Element> outermostFirst = new ArrayList<>(decorators);
        Collections.reverse(outermostFirst);
        outermostFirst.forEach(decorator -> rules(decorator, "value").forEach(rule -> add("value", rule, layout)));
    }

    /** Those with the default mask come first, wherever they stand. It is not the default of the others. */
    private static Stream<Rule> rules(Element decorator, String kind) {
        return Stream.concat(
                rules(decorator, kind, decorator.child("defaultMask")),
                decorator.children(kind + "Mask").stream().flatMap(group -> rules(group, kind, group.child("mask"))));
    }

    private static Stream<Rule> rules(Element owner, String kind, Optional<Element> mask) {
        return ThrowableConverters.items(owner, kind, kind + "s")
                .map(item -> new Rule(item.getKey(), item.getValue(), mask));
    }

    private static void add(String kind, Rule rule, Keys layout) {
        Keys item = layout.next("masks").set(kind, rule.text, rule.source);
        rule.mask.filter(mask -> !mask.text().isEmpty()).ifPresent(mask -> item.set("mask", mask.text(), mask));
    }
}
