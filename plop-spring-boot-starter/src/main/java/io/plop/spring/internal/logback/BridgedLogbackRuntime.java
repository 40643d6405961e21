package io.plop.spring.internal.logback;

import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.logback.LogbackRuntime;
import io.plop.internal.spi.logback.LogbackRuntime.SpanIds;
import io.plop.spring.internal.otel.Instrumentation;
import io.plop.spring.internal.settings.BootVariables;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Lends the reader of Logback's XML the Logback that SLF4J is bound to. */
public final class BridgedLogbackRuntime implements LogbackRuntime {

    @Override
    public void addSpanIds(List<SpanIds> keys, ClassLoader loader) {
        Instrumentation.followWrappers(keys, loader);
    }

    @Override
    public boolean isPresent() {
        return LogbackSupport.connect();
    }

    @Override
    public Map<String, String> properties(String xml, Consumer<String> errors) {
        return StartedUnit.propertiesSetBy(xml, errors);
    }

    @Override
    public List<Message> run(Part part, @Nullable BootExtensions boot, @Nullable Consumer<List<Message>> rest) {
        return LogbackBridge.installed()
                .apply(part, boot instanceof BootVariables variables ? variables.environment() : null, rest);
    }
}
