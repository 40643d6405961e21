package io.plop.internal.layout.trace;

import java.security.CodeSource;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;

/** The {@code ~[jar:version]} behind a stack frame. */
final class Packaging {
    private static final String UNKNOWN = " ~[na:na]";
    private static final int MOST_REMEMBERED = 10_000;
    private static final Map<String, String> BY_CLASS = new ConcurrentHashMap<>();

    private Packaging() {}

    static String of(StackTraceElement frame) {
        String known = BY_CLASS.get(frame.getClassName());
        if (known == null) {
            if (BY_CLASS.size() >= MOST_REMEMBERED) {
                BY_CLASS.clear();
            }
            known = lookUp(frame.getClassName());
            BY_CLASS.put(frame.getClassName(), known);
        }
        return known;
    }

    private static String lookUp(String className) {
        try {
            ClassLoader loader = Objects.requireNonNullElse(
                    Thread.currentThread().getContextClassLoader(), Packaging.class.getClassLoader());
            Class<?> type = Class.forName(className, false, loader);
            CodeSource source = type.getProtectionDomain().getCodeSource();
            String url = source == null || source.getLocation() == null
                    ? "na"
                    : source.getLocation().toString();
            String version = type.getPackage().getImplementationVersion();
            return " ~[" + url.substring(url.lastIndexOf('/', url.length() - 2) + 1) + ":"
                    + Objects.requireNonNullElse(version, "na") + "]";
        } catch (ClassNotFoundException | LinkageError | RuntimeException unknown) {
            return UNKNOWN;
        }
    }
}
