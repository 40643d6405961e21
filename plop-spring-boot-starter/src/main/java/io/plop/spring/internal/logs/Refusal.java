package io.plop.spring.internal.logs;

import org.jspecify.annotations.Nullable;

/** Becomes an answer with that status, which gives the reason. */
final class Refusal extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final int status;
    final @Nullable String parameter;

    Refusal(int status, @Nullable String parameter, String reason) {
        super(reason, null, false, false);
        this.status = status;
        this.parameter = parameter;
    }

    static Refusal ofParameter(String name, String problem) {
        return new Refusal(400, name, name + " " + problem);
    }
}
