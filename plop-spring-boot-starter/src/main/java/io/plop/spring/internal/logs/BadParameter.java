package io.plop.spring.internal.logs;

/** Becomes an answer of 400 that names the parameter. */
final class BadParameter extends RuntimeException {
    private static final long serialVersionUID = 1L;

    final String parameter;

    BadParameter(String parameter, String problem) {
        super(parameter + " " + problem, null, false, false);
        this.parameter = parameter;
    }
}
