package io.plop.spring.internal.settings;

import io.plop.internal.spi.text.Spelling;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.springframework.boot.logging.StackTracePrinter;
import org.springframework.boot.logging.StandardStackTracePrinter;
import org.springframework.boot.util.Instantiator;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.Environment;

/** The printer that {@code logging.structured.json.stacktrace.*} asks for. */
final class BootTracePrinter {
    private static final String PREFIX = "structured.json.stacktrace.";

    private BootTracePrinter() {}

    /** Empty where the logging system's own is wanted. */
    static Optional<Function<Throwable, String>> from(ConfigurableEnvironment environment) {
        return printer(environment).map(printer -> printer::printStackTraceToString);
    }

    private static Optional<StackTracePrinter> printer(ConfigurableEnvironment environment) {
        LoggingKeys keys = new LoggingKeys(environment);
        String name = keys.text(PREFIX + "printer").orElse("");
        boolean tuned = Stream.of(
                        "root", "max-length", "max-throwable-depth", "include-common-frames", "include-hashes")
                .anyMatch(key -> keys.find(PREFIX + key).isPresent());
        if (Spelling.relaxed(name).equals("loggingsystem") || (name.isEmpty() && !tuned)) {
            return Optional.empty();
        }
        StandardStackTracePrinter standard = standard(keys);
        if (name.isEmpty() || name.equalsIgnoreCase("standard")) {
            return Optional.of(standard);
        }
        return Optional.ofNullable(new Instantiator<StackTracePrinter>(StackTracePrinter.class, parameters -> {
                    parameters.add(StandardStackTracePrinter.class, standard);
                    parameters.add(Environment.class, environment);
                })
                .instantiate(name));
    }

    private enum Root {
        FIRST,
        LAST
    }

    private static StandardStackTracePrinter standard(LoggingKeys keys) {
        StandardStackTracePrinter printer = keys.as(PREFIX + "root", Root.class).orElse(Root.LAST) == Root.FIRST
                ? StandardStackTracePrinter.rootFirst()
                : StandardStackTracePrinter.rootLast();
        printer = keys.as(PREFIX + "max-length", Integer.class)
                .map(printer::withMaximumLength)
                .orElse(printer);
        printer = keys.as(PREFIX + "max-throwable-depth", Integer.class)
                .map(printer::withMaximumThrowableDepth)
                .orElse(printer);
        printer = keys.as(PREFIX + "include-common-frames", Boolean.class).orElse(false)
                ? printer.withCommonFrames()
                : printer;
        return keys.as(PREFIX + "include-hashes", Boolean.class).orElse(false) ? printer.withHashes() : printer;
    }
}
