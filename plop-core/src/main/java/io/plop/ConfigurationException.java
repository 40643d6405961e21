package io.plop;

import io.plop.internal.spi.problem.Problems;
import java.util.List;

/** A configuration was refused. The one that was running still runs. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 2L;

    private final Problems mistakes;

    /** Takes one sentence for each mistake. */
    public ConfigurationException(List<String> mistakes) {
        super("Plop's configuration has " + (mistakes.size() == 1 ? "a mistake" : mistakes.size() + " mistakes")
                + ":\n\n  - " + String.join("\n  - ", mistakes));
        this.mistakes = Problems.of(mistakes);
    }

    /** Every mistake, each with its key, value and place as far as they are known. */
    public List<String> mistakes() {
        return mistakes;
    }
}
