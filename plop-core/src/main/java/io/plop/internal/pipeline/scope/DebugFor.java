package io.plop.internal.pipeline.scope;

import io.plop.internal.event.context.Mdc;
import java.util.Set;

/** Lowers the level while the MDC has one of these values. */
public record DebugFor(String key, Set<String> values, LevelOverride override) {
    public boolean matches(String[] mdc) {
        String value = Mdc.valueOf(mdc, key);
        return value != null && values.contains(value);
    }
}
