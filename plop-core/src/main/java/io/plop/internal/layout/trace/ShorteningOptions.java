package io.plop.internal.layout.trace;

import io.plop.Options;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.regex.PatternSyntaxException;
import org.jspecify.annotations.Nullable;

/**
 * How stack traces are shortened. The options are those of logstash-logback-encoder's {@code
 * ShortenedThrowableConverter}.
 *
 * @param maxDepth the most frames for each throwable
 * @param maxLength the most characters in all
 * @param classNameLength the length that class names are abbreviated to, or -1
 * @param exclude a frame is left out if one of these is found in its {@code class.method}
 * @param truncateAfter a throwable's frames end after the first in which one of these is found
 * @param inlineHash whether each throwable of the chain of causes is preceded by its {@link StackHash}
 */
public record ShorteningOptions(
        int maxDepth,
        int classNameLength,
        int maxLength,
        boolean rootFirst,
        boolean omitCommonFrames,
        boolean inlineHash,
        String lineSeparator,
        List<Pattern> exclude,
        List<Pattern> truncateAfter) {

    public static final int UNLIMITED = Integer.MAX_VALUE;
    public static final ShorteningOptions DEFAULTS = new ShorteningOptions(
            UNLIMITED, -1, UNLIMITED, false, true, false, System.lineSeparator(), List.of(), List.of());

    /** Null if none of the keys is set. */
    static @Nullable ShorteningOptions from(Options options) {
        Keys keys = new Keys(options);
        ShorteningOptions read = new ShorteningOptions(
                keys.number("max-depth", 1, DEFAULTS.maxDepth),
                keys.number("class-name-length", 0, DEFAULTS.classNameLength),
                keys.number("max-length", 1, DEFAULTS.maxLength),
                keys.get("root-first", Boolean.class, DEFAULTS.rootFirst),
                keys.get("omit-common-frames", Boolean.class, DEFAULTS.omitCommonFrames),
                keys.get("inline-hash", Boolean.class, DEFAULTS.inlineHash),
                keys.get("line-separator", String.class, DEFAULTS.lineSeparator),
                keys.expressions("exclude"),
                keys.expressions("truncate-after"));
        return keys.anySet ? read : null;
    }

    /** With the options of a word such as {@code %ex{5, org.junit}}. */
    ShorteningOptions with(int depth, List<String> skipped, boolean reversed) {
        List<Pattern> all = new ArrayList<>(exclude);
        for (String text : skipped) {
            all.add(Pattern.compile(text, Pattern.LITERAL));
        }
        return new ShorteningOptions(
                depth == UNLIMITED ? maxDepth : depth,
                classNameLength,
                maxLength,
                rootFirst || reversed,
                omitCommonFrames,
                inlineHash,
                lineSeparator,
                all,
                truncateAfter);
    }

    /** Throws {@code IllegalArgumentException}, with a message of one line, if it is malformed. */
    public static Pattern expression(String regex) {
        try {
            return Pattern.compile(regex);
        } catch (PatternSyntaxException wrong) {
            throw new IllegalArgumentException(
                    "'" + regex + "' is not a regular expression: " + wrong.getDescription(), wrong);
        }
    }

    /** Reads an option that lists regular expressions. */
    public static List<Pattern> expressions(Options options, String name) {
        List<Pattern> all = new ArrayList<>();
        for (String regex : options.list(name, String.class)) {
            try {
                all.add(expression(regex));
            } catch (IllegalArgumentException wrong) {
                options.reject(name, String.valueOf(wrong.getMessage()));
            }
        }
        return all;
    }

    /** Whether one of the expressions is found in the frame's {@code class.method}. */
    public static boolean isFound(List<Pattern> expressions, StackTraceElement frame) {
        String method = frame.getClassName() + "." + frame.getMethodName();
        return expressions.stream().anyMatch(each -> each.matcher(method).find());
    }

    private static final class Keys {
        private static final String PREFIX = "stack-trace.";

        private final Options options;
        private boolean anySet;

        Keys(Options options) {
            this.options = options;
        }

        <T> T get(String name, Class<T> type, T fallback) {
            Optional<T> value = options.find(PREFIX + name, type);
            anySet |= value.isPresent();
            return value.orElse(fallback);
        }

        /** -1 turns a limit off, as a profile may have to. */
        int number(String name, int least, int none) {
            int value = get(name, Integer.class, -1);
            if (value < least && value != -1) {
                options.reject(PREFIX + name, "must be at least " + least + ", or -1 for no limit");
            }
            return value < least ? none : value;
        }

        List<Pattern> expressions(String name) {
            List<Pattern> all = ShorteningOptions.expressions(options, PREFIX + name);
            anySet |= !all.isEmpty();
            return all;
        }
    }
}
