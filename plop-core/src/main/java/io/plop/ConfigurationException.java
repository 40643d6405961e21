package io.plop;

import java.util.List;

/** A configuration was refused. The one that was running still runs. */
public final class ConfigurationException extends RuntimeException {
    private static final long serialVersionUID = 1L;

    private final String[] mistakes;

    /** Takes one sentence for each mistake. */
    public ConfigurationException(List<String> mistakes) {
        super("Plop's configuration has " + (mistakes.size() == 1 ? "a mistake" : mistakes.size() + " mistakes")
                + ":\n\n  - " + String.join("\n  - ", mistakes));
        this.mistakes = mistakes.toArray(String[]::new);
    }

    /** Every mistake, each with its key, value and place as far as they are known. */
    public List<String> mistakes() {
        return List.of(mistakes);
    }
}
