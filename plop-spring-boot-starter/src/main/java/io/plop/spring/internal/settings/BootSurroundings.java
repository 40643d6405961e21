package io.plop.spring.internal.settings;

import io.plop.internal.layout.RequestPart;
import io.plop.internal.layout.Surroundings;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ansi.AnsiColor;
import org.springframework.boot.ansi.AnsiOutput;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.util.ClassUtils;

/** What Boot knows that patterns ask for. */
public final class BootSurroundings implements Surroundings {
    private static final boolean HAS_SERVLETS = Stream.of(
                    "jakarta.servlet.http.HttpServletRequest",
                    "org.springframework.web.context.request.RequestContextHolder")
            .allMatch(name -> ClassUtils.isPresent(name, BootSurroundings.class.getClassLoader()));

    private final ConfigurableEnvironment environment;
    private final boolean terminalDetected;

    public BootSurroundings(ConfigurableEnvironment environment) {
        this.environment = environment;
        this.terminalDetected = !AnsiOutput.encode(AnsiColor.RED).isEmpty();
    }

    /** Boot exports the application's name as a system property too, but only for the first one in a JVM. */
    @Override
    public @Nullable String property(String name) {
        return switch (name) {
            case "APPLICATION_NAME" -> ifIncluded("name");
            case "APPLICATION_GROUP" -> ifIncluded("group");
            default -> environment.getProperty(name);
        };
    }

    private @Nullable String ifIncluded(String what) {
        return environment.getProperty("logging.include-application-" + what, Boolean.class, true)
                ? environment.getProperty("spring.application." + what)
                : null;
    }

    @Override
    public String applicationName() {
        return environment.getProperty("spring.application.name", "");
    }

    @Override
    public String applicationVersion() {
        return environment.getProperty("spring.application.version", "");
    }

    @Override
    public Optional<Function<Throwable, String>> jsonTracePrinter() {
        return BootTracePrinter.from(environment).map(printer -> printer::printStackTraceToString);
    }

    @Override
    public Map<String, ?> request(RequestPart part) {
        return HAS_SERVLETS ? ServletRequests.current(part) : Map.of();
    }

    /** Boot's output capture turns colours off for the length of a test. */
    @Override
    public boolean wantsColors() {
        AnsiOutput.Enabled enabled = AnsiOutput.getEnabled();
        return enabled == AnsiOutput.Enabled.ALWAYS || (enabled == AnsiOutput.Enabled.DETECT && terminalDetected);
    }
}
