package io.plop.internal.layout.pattern;

import io.plop.internal.support.text.Spelling;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Stream;

/** The conversion words of one dialect. A word says what is wrong with its options in an IllegalArgumentException. */
final class ConversionWords {
    private final Map<String, Function<Conversion, List<PatternPart>>> words = new HashMap<>();
    private final Map<String, String> fullNames = new HashMap<>();
    private final Set<String> enclosing = new HashSet<>();
    private boolean printsThrowable;

    /** Defines a word under each of its space-separated names, in place of any earlier meaning. */
    void define(String names, Function<Conversion, PatternPart> word) {
        String[] aliases = names.split(" ", -1);
        String longest =
                Stream.of(aliases).max(Comparator.comparingInt(String::length)).orElseThrow();
        for (String name : aliases) {
            fullNames.put(name, longest);
            words.put(name, conversion -> List.of(word.apply(conversion)));
        }
    }

    /** Defines a word that takes a pattern in parentheses. */
    void defineEnclosing(String name, Function<Conversion, List<PatternPart>> word) {
        words.put(name, word);
        enclosing.add(name);
    }

    /** Defines a word that takes over printing the throwable. */
    void defineThrowable(String names, Function<Conversion, PatternPart> word) {
        define(names, conversion -> {
            printsThrowable = true;
            return word.apply(conversion);
        });
    }

    /** The longest of the word's names. */
    String fullName(String name) {
        return fullNames.getOrDefault(name, name);
    }

    boolean encloses(String name) {
        return enclosing.contains(name);
    }

    /** Whether a word used so far has taken over printing the throwable. */
    boolean printsThrowable() {
        return printsThrowable;
    }

    List<PatternPart> use(String name, Conversion conversion) {
        Function<Conversion, List<PatternPart>> word = words.get(name);
        if (word == null) {
            List<String> nearest =
                    Spelling.nearest(name, words.keySet()).stream().toList();
            throw new IllegalArgumentException("%" + name + " is not a conversion word" + Spelling.hint(name, nearest));
        }
        return word.apply(conversion);
    }
}
