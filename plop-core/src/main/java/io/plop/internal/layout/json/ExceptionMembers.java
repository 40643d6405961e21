package io.plop.internal.layout.json;

import io.plop.Options;
import io.plop.internal.layout.trace.ShorteningOptions;
import io.plop.internal.layout.trace.StackHash;
import io.plop.internal.render.ThrowableSnapshot;
import java.util.HexFormat;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/** The members of the layout {@code json} that say one thing about the exception or its root cause. */
final class ExceptionMembers {

    private ExceptionMembers() {}

    static Member className(String name, boolean ofRoot, Options options) {
        boolean simple = options.get("simple-name", Boolean.class, false);
        return EventMembers.ofThrown(name, thrown -> {
            String type = (ofRoot ? root(thrown) : thrown).type();
            return simple ? type.substring(type.lastIndexOf('.') + 1) : type;
        });
    }

    static Member message(String name, boolean ofRoot) {
        return EventMembers.ofThrown(name, thrown -> (ofRoot ? root(thrown) : thrown).message())
                .omitting(Omit.NULL);
    }

    private static ThrowableSnapshot root(ThrowableSnapshot thrown) {
        List<ThrowableSnapshot> chain = thrown.chain();
        return chain.get(chain.size() - 1);
    }

    static Member stackHash(String name, Options options) {
        List<Pattern> excluded = ShorteningOptions.expressions(options, "exclude");
        Predicate<StackTraceElement> counts = frame -> !ShorteningOptions.isFound(excluded, frame);
        return EventMembers.ofThrown(
                name, thrown -> HexFormat.of().toHexDigits(StackHash.of(thrown.chain(), counts)[0]));
    }
}
