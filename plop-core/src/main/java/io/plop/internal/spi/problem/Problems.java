package io.plop.internal.spi.problem;

import java.io.Serializable;
import java.util.AbstractList;
import java.util.Collection;
import java.util.List;

/**
 * Problems, seen as the list of their texts. That is the form in which {@code ConfigurationException} takes and gives
 * them, so {@code Problems.of(refusal.mistakes())} has the data and the API shows none of it.
 */
public final class Problems extends AbstractList<String> implements Serializable {
    private static final long serialVersionUID = 1L;

    private final Problem[] problems;

    public Problems(Collection<Problem> problems) {
        this.problems = problems.toArray(Problem[]::new);
    }

    /** The problems behind these texts. A mere text is an invalid value of no known key. */
    public static Problems of(List<String> texts) {
        return texts instanceof Problems problems
                ? problems
                : new Problems(texts.stream()
                        .map(text -> Problem.of(Problem.Kind.INVALID, text))
                        .toList());
    }

    public List<Problem> all() {
        return List.of(problems);
    }

    @Override
    public String get(int index) {
        return problems[index].text();
    }

    @Override
    public int size() {
        return problems.length;
    }
}
