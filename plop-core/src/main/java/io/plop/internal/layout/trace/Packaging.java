package io.plop.internal.layout.trace;

import java.security.CodeSource;
import java.util.Objects;

/** The {@code ~[jar:version]} behind a stack frame. */
final class Packaging {
    private static final String UNKNOWN = " ~[na:na]";
    private static final FrameCache<String> KNOWN = new FrameCache<>(8192);

    private Packaging() {}

    static String of(StackTraceElement frame) {
        String known = KNOWN.get(frame);
        if (known == null) {

            known = lookUp(frame.getClassName());
            KNOWN.put(frame, known);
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
