package io.plop.testing;

import java.io.IOException;
import java.util.Arrays;

/** Throwables with fixed frames. */
public final class Throwables {

    private Throwables() {}

    /** Each frame is {@code Class.method:line}, in the package {@code com.example}. */
    public static <T extends Throwable> T at(T throwable, String... frames) {
        throwable.setStackTrace(Arrays.stream(frames)
                .map(frame -> frame.split("[.:]", -1))
                .map(parts -> new StackTraceElement(
                        "com.example." + parts[0], parts[1], parts[0] + ".java", Integer.parseInt(parts[2])))
                .toArray(StackTraceElement[]::new));
        return throwable;
    }

    /** One with a cause and a suppressed throwable. */
    public static Throwable couldNotSave() {
        Throwable cause = at(
                new IOException("disk \"full\""),
                "Store.write:7",
                "OrderService.save:55",
                "OrderService.place:42",
                "Main.main:10");
        Throwable top = at(
                new IllegalStateException("could not save", cause),
                "OrderService.save:57",
                "OrderService.place:42",
                "Main.main:10");
        top.addSuppressed(at(
                new IllegalArgumentException("close failed"),
                "Store.close:19",
                "OrderService.save:56",
                "OrderService.place:42",
                "Main.main:10"));
        return top;
    }
}
