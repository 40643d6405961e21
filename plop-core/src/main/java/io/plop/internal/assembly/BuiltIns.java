package io.plop.internal.assembly;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.OpenFiles;
import io.plop.internal.filter.Filters;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.pattern.PatternLayout;
import io.plop.internal.status.Status;
import java.util.Map;
import java.util.function.Function;

/** Plop's own types, registered as any plugin's are. */
record BuiltIns(Surroundings surroundings, OpenFiles files, Status status) implements Plugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        return new Appenders(files, status).types();
    }

    @Override
    public Map<String, Function<Options, Layout>> layouts() {
        return Map.of(
                "simple", options -> new SimpleLayout(TextLayout.lineBreaks(options)),
                "pattern", options -> PatternLayout.from(options, surroundings));
    }

    @Override
    public Map<String, Function<Options, Filter>> filters() {
        return Filters.types();
    }
}
