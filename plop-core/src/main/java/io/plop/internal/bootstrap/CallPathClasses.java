package io.plop.internal.bootstrap;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.support.status.Polling;
import io.plop.internal.support.status.Threads;
import java.io.IOException;
import java.io.InputStream;
import java.lang.reflect.Field;
import java.time.Instant;
import java.time.temporal.ChronoField;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;

/**
 * Initialises the classes that a log call or a background thread may be the first to use. That call may come when the
 * stack or the heap is full, and a class whose initialiser has failed once stays broken until the JVM ends.
 */
final class CallPathClasses implements Runnable {
    /** Names each class that has an initialiser, Plop's without {@code io.plop.internal}. A test keeps it complete. */
    static final String LIST = "call-path-classes.txt";

    private static final long LONGEST_NANOS = 5_000_000_000L;

    private final Thread thread = Threads.daemon("plop-initializer", this);

    /** Beside the reading of the configuration, which takes longer. */
    void start() {
        thread.start();
    }

    void await() {
        Polling.until(() -> !thread.isAlive(), System.nanoTime() + LONGEST_NANOS);
    }

    static List<String> names() throws IOException {
        List<String> names = new ArrayList<>();
        // A native image has no such resource.
        try (InputStream in = CallPathClasses.class.getResourceAsStream(LIST)) {
            for (String line : in == null ? new String[0] : new String(in.readAllBytes(), UTF_8).split("\n", -1)) {
                if (!line.isBlank() && !line.startsWith("#")) {
                    names.add((line.startsWith(".") ? "io.plop.internal" : "") + line.strip());
                }
            }
        }
        return names;
    }

    @Override
    public void run() {
        try {
            for (String name : names()) {
                initialize(name);
            }
            useTheJdk();
        } catch (IOException | ReflectiveOperationException | RuntimeException unusual) {
            // What is left is initialised when it is first used.
        }
    }

    private static void initialize(String name) {
        try {
            Class.forName(name, true, CallPathClasses.class.getClassLoader());
        } catch (ClassNotFoundException | LinkageError absent) {
            // It is another Java's, or needs a module that this runtime lacks.
        }
    }

    /** For the classes behind these, which differ from one Java to the next. */
    @SuppressWarnings("ReturnValueIgnored")
    private void useTheJdk() throws ReflectiveOperationException {
        Instant.now().get(ChronoField.NANO_OF_SECOND);
        TimeUnit.SECONDS.convert(1, TimeUnit.MILLISECONDS);
        Double.toString(0.1);
        Float.toString(0.1f);
        StackWalker.getInstance(StackWalker.Option.RETAIN_CLASS_REFERENCE)
                .walk(frames -> frames.findFirst().map(StackWalker.StackFrame::toStackTraceElement));
        new Throwable().getStackTrace()[0].toString();
        ArrayList.class.getGenericSuperclass();
        Field field = CallPathClasses.class.getDeclaredField("thread");
        field.get(this);
    }
}
