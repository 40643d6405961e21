package io.plop.internal.source.logback;

import io.plop.internal.support.text.Passwords;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/**
 * Translates {@code MaskingJsonGeneratorDecorator} into {@code plop.masking}, which hides at least as much: in every
 * appender, at any depth, and the whole of each match.
 */
record JsonMasking(Keys layout) {

    void translate(Element decorator) {
        // Plop has one mask.
        decorator.ignore("defaultMask");
        Stream.concat(Stream.of(decorator), decorator.children("pathMask").stream())
                .flatMap(owner -> items(owner, "path"))
                .forEach(path -> hidePath(path.getKey(), path.getValue()));
        Stream.concat(Stream.of(decorator), decorator.children("valueMask").stream())
                .flatMap(owner -> items(owner, "value"))
                .forEach(value -> add("patterns", value.getKey(), value.getValue()));
        Stream.of("fieldMasker", "valueMasker", "pathMaskSupplier", "valueMaskSupplier")
                .flatMap(name -> decorator.children(name).stream())
                .forEach(masker -> masker.reportClass(
                        "what it hides is now WRITTEN IN THE CLEAR unless plop.masking.keys or patterns names it"));
    }

    private static Stream<Map.Entry<String, Element>> items(Element owner, String name) {
        owner.ignore("mask");
        return ThrowableConverters.items(owner, name, name + "s");
    }

    /** The path's last name is hidden wherever it stands, with all that lies below it. */
    private void hidePath(String path, Element source) {
        String name = Stream.of(path.split("/"))
                .filter(token -> token.codePoints().anyMatch(Character::isLetter) && !token.contains("*"))
                .reduce("", (first, second) -> second)
                .replace("~1", "/")
                .replace("~0", "~");
        if (name.isEmpty()) {
            source.note("'" + path + "' names no member, so what it hides is now WRITTEN IN THE CLEAR; list the names"
                    + " in plop.masking.keys");
            return;
        }
        add("keys", name, source);
        // Masking goes by the event's own keys, and knows nothing of the names that a layout gives.
        layout.at("members").entries().stream()
                .filter(entry -> entry.value().equals(name))
                .forEach(entry -> hideMember(entry.path(), source));
    }

    /** {@code key} is that of the member's {@code name}, or of an entry in its {@code rename}. */
    private void hideMember(List<String> key, Element source) {
        String last = key.get(key.size() - 1);
        if (key.get(key.size() - 2).equals("rename")) {
            Keys member = at(key.subList(0, key.size() - 2));
            if (member.get("type")
                    .filter(List.of("caller", "throw-site")::contains)
                    .isPresent()) {
                member.next("exclude").set("", last, source);
            } else if (member.get("type").isPresent()) {
                add("keys", last, source);
            }
        } else if (last.equals("name") && at(key).get("").isPresent()) {
            Keys member = at(key.subList(0, key.size() - 1));
            member.entries().stream()
                    .filter(entry -> !entry.path().equals(key))
                    .forEach(entry -> at(entry.path()).clear());
            member.set("value", Passwords.HIDDEN, source);
        }
    }

    private Keys at(List<String> path) {
        return path.isEmpty()
                ? layout.top()
                : at(path.subList(0, path.size() - 1)).named(path.get(path.size() - 1));
    }

    private void add(String list, String item, Element source) {
        Keys masking = layout.top().at("masking");
        if (masking.at(list).entries().stream().noneMatch(entry -> entry.value().equals(item))) {
            masking.next(list).set("", item, source);
        }
    }
}
