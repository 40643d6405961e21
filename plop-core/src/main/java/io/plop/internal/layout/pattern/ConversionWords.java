package io.plop.internal.layout.pattern;

import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;

/** The conversion words of one dialect. A word says what is wrong with its options in an IllegalArgumentException. */
final class ConversionWords {
    private final Map<String, Words> words = new HashMap<>();
    private final Map<String, String> fullNames = new HashMap<>();
    private final Set<String> enclosing = new HashSet<>();
    private final Set<String> throwables = new HashSet<>();
    private boolean printsThrowable;

    /** Several words behind one switch, because the JVM would link a lambda for each at start-up, used or not. */
    @FunctionalInterface
    interface Words {
        List<PatternPart> parts(String fullName, Conversion use);
    }

    /** Defines words, in place of any earlier meaning. Commas stand between words, and spaces between one's names. */
    void define(String table, Words meaning) {
        add(table, meaning);
    }

    /** Defines words that take a pattern in parentheses. */
    void defineEnclosing(String table, Words meaning) {
        enclosing.addAll(add(table, meaning));
    }

    /** Defines words that take over printing the throwable. */
    void defineThrowable(String table, Words meaning) {
        throwables.addAll(add(table, meaning));
    }

    private List<String> add(String table, Words meaning) {
        List<String> added = new ArrayList<>();
        for (String word : table.split(",", -1)) {
            String[] names = word.strip().split(" ", -1);
            for (String name : names) {
                fullNames.put(name, names[0]);
                words.put(name, meaning);
                added.add(name);
            }
        }
        return added;
    }

    /** For the default branch of a switch in {@link Words}, which only a missing case can reach. */
    static IllegalStateException undefined(String fullName) {
        return new IllegalStateException("%" + fullName + " has no meaning");
    }

    /** The first of the word's names. */
    String fullName(String name) {
        return fullNames.getOrDefault(name, name);
    }

    boolean encloses(String name) {
        return enclosing.contains(name);
    }

    boolean isThrowable(String name) {
        return throwables.contains(name);
    }

    /** Whether a word used so far has taken over printing the throwable. */
    boolean printsThrowable() {
        return printsThrowable;
    }

    List<PatternPart> use(String name, Conversion conversion) {
        Words word = words.get(name);
        if (word == null) {
            throw new IllegalArgumentException(unknown(name, words.keySet()));
        }
        printsThrowable |= isThrowable(name);
        return word.parts(fullName(name), conversion);
    }

    Set<String> names() {
        return words.keySet();
    }

    static String unknown(String name, Set<String> known) {
        return "%" + name + " is not a conversion word"
                + Spelling.hint(name, Spelling.nearest(name, known).stream().toList());
    }
}
