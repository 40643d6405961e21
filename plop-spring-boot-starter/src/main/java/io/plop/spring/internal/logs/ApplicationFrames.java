package io.plop.spring.internal.logs;

import java.util.List;

/**
 * Tells the application's frames from those of libraries.
 *
 * @param packages those of the application's {@code @SpringBootApplication} classes
 */
record ApplicationFrames(List<String> packages) {
    private static final String AT = "at ";

    boolean has(StackTraceElement frame) {
        return hasClass(frame.getClassName());
    }

    /** Whether that line of a printed trace is one. */
    boolean hasLine(String line) {
        String frame = line.stripLeading();
        int method = frame.lastIndexOf('.', frame.indexOf('('));
        // A module or class loader comes before a slash.
        return line.startsWith("\t")
                && frame.startsWith(AT)
                && method > 0
                && hasClass(frame.substring(Math.max(AT.length(), frame.lastIndexOf('/', method) + 1), method));
    }

    private boolean hasClass(String name) {
        for (String each : packages) {
            if (each.isEmpty() ? name.indexOf('.') < 0 : name.startsWith(each) && name.startsWith(".", each.length())) {
                return !isGenerated(name);
            }
        }
        return false;
    }

    /** Proxies, lambdas and reflection's accessors come and go, or are numbered, while the code stays the same. */
    static boolean isGenerated(String className) {
        return className.contains("$$")
                || className.contains("$Proxy")
                || className.startsWith("jdk.internal.reflect.");
    }
}
