package io.plop.internal.spi.logback;

import io.plop.internal.spi.settings.Setting;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What Spring Boot adds to Logback's language. */
public interface BootExtensions {
    /** Throws {@code IllegalArgumentException} if an expression is malformed. */
    boolean acceptsProfiles(List<String> expressions);

    /** A property of Spring's environment. */
    @Nullable
    String property(String key);

    /**
     * The values that Spring fills into these properties and into those under {@code logging}, by the names of their
     * placeholders. The members that {@code logging.structured.json.add} adds are among them.
     */
    Map<String, String> placeholders(List<String> keys);

    /** Whether Boot sets the variable, as it does {@code LOG_FILE}. Only {@link #variable} then gives its value. */
    boolean setsVariable(String name);

    @Nullable
    String variable(String name);

    /** The layout for a format of Boot's structured encoder, by keys below {@code layout}; empty if there is none. */
    List<Setting> structuredLayout(String format);
}
