package io.plop.spring.internal.structured;

import ch.qos.logback.classic.spi.IThrowableProxy;
import ch.qos.logback.classic.spi.ThrowableProxy;
import io.plop.internal.spi.event.RecordedThrowable;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A masked throwable in Logback's form. It has the originals' class names also where a {@link Namesake} could not. */
public final class MaskedThrowableProxy extends ThrowableProxy {
    private final String type;
    private final int commonFrames;
    private final @Nullable IThrowableProxy cause;
    private final IThrowableProxy[] suppressed;

    private MaskedThrowableProxy(ThrowableProxy plain) {
        super(plain.getThrowable());
        this.type = plain.getThrowable() instanceof Namesake namesake ? namesake.type() : plain.getClassName();
        this.commonFrames = plain.getCommonFrames();
        this.cause = plain.getCause() instanceof ThrowableProxy inner ? new MaskedThrowableProxy(inner) : null;
        this.suppressed = Stream.of(Objects.requireNonNullElse(plain.getSuppressed(), new IThrowableProxy[0]))
                .map(each -> new MaskedThrowableProxy((ThrowableProxy) each))
                .toArray(IThrowableProxy[]::new);
    }

    /** For an event's throwable, which is the caller's own if it has no secret. */
    public static ThrowableProxy of(Throwable throwable) {
        return throwable instanceof RecordedThrowable
                ? new MaskedThrowableProxy(new ThrowableProxy(Namesake.of(throwable)))
                : new ThrowableProxy(throwable);
    }

    @Override
    public String getClassName() {
        return type;
    }

    @Override
    public int getCommonFrames() {
        return commonFrames;
    }

    @Override
    public @Nullable IThrowableProxy getCause() {
        return cause;
    }

    @Override
    public IThrowableProxy[] getSuppressed() {
        return suppressed;
    }
}
