package io.plop.internal.layout.json;

import io.plop.Options;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;

/**
 * The options that leave out and rename members, by their dotted paths before any renaming.
 *
 * @param include empty for all; a nested member needs its parents included too
 */
record MemberSelection(Set<String> include, Set<String> exclude, Map<String, String> rename) {
    static final MemberSelection ALL = new MemberSelection(Set.of(), Set.of(), Map.of());

    MemberSelection(Options options) {
        this(
                Set.copyOf(options.list("include", String.class)),
                Set.copyOf(options.list("exclude", String.class)),
                options.map("rename"));
    }

    /** For members whose names are fixed. */
    void refuseAllBut(List<String> names, Options options) {
        BiConsumer<String, Set<String>> check = (option, used) -> used.stream()
                .filter(name -> !names.contains(name))
                .forEach(name -> options.reject(option, "there is no '" + name + "'" + Spelling.hint(name, names)));
        check.accept("include", include);
        check.accept("exclude", exclude);
        check.accept("rename", rename.keySet());
    }

    /** The chosen members under their final names, none of which is in {@code taken}. Adds those names to it. */
    List<Member> apply(List<Member> members, String parentPath, Set<String> taken) {
        List<Member> chosen = new ArrayList<>();
        for (Member member : members) {
            String path = parentPath + member.given();
            if (member.entries() != null) {
                chosen.add(member);
            } else if (!member.isEmpty() && !exclude.contains(path) && (include.isEmpty() || include.contains(path))) {
                String name = Json.unique(rename.getOrDefault(path, member.name()), taken::add);
                chosen.add(member.with(name, apply(member.children(), path + ".", new HashSet<>())));
            }
        }
        return chosen;
    }
}
