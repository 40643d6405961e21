package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.appender.JulAppender;
import io.plop.internal.appender.console.ConsoleAppenders;
import io.plop.internal.appender.file.FileAppenders;
import io.plop.internal.delivery.InlineAppender;
import io.plop.internal.filter.Filters;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.layout.HtmlLayout;
import io.plop.internal.layout.PercentLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.TtccLayout;
import io.plop.internal.layout.XmlLayout;
import io.plop.internal.layout.json.JsonFormats;
import io.plop.internal.layout.pattern.HtmlTableLayout;
import io.plop.internal.layout.pattern.PatternLayout;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.host.Modules;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Plop's own types, registered as any plugin's are. */
record BuiltIns(Host host, FileAppenders files, FloodFilters floods) implements Plugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        Map<String, Function<Options, Appender>> types = new HashMap<>(files.types());
        types.putAll(new ConsoleAppenders(files.status()).types());
        types.put("discard", options -> (InlineAppender) event -> {});
        // No method reference, which would load the class and the module that it needs.
        types.put("jul", options -> {
            Modules.require("java.logging", "it");
            return new JulAppender(options);
        });
        return types;
    }

    @Override
    public Map<String, Function<Options, Layout>> layouts() {
        Map<String, Function<Options, Layout>> types = new HashMap<>(new JsonFormats(host).types());
        types.put("simple", SimpleLayout::new);
        types.put("pattern", options -> PatternLayout.from(options, host));
        types.put("ttcc", TtccLayout::new);
        types.put("percent", PercentLayout::new);
        types.put("xml", XmlLayout::new);
        types.put(
                "html",
                options -> options.find("pattern", String.class)
                        .map(pattern -> HtmlTableLayout.from(pattern, options, host))
                        .orElseGet(() -> new HtmlLayout(options)));
        return types;
    }

    @Override
    public Map<String, Function<Options, Filter>> filters() {
        return Filters.types(floods);
    }
}
