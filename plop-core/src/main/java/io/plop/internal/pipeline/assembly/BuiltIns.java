package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.Filter;
import io.plop.Layout;
import io.plop.Options;
import io.plop.Plugin;
import io.plop.internal.appender.Appenders;
import io.plop.internal.appender.remote.SocketAppender;
import io.plop.internal.appender.remote.Syslog;
import io.plop.internal.appender.remote.jdbc.JdbcAppender;
import io.plop.internal.filter.Filters;
import io.plop.internal.filter.FloodFilters;
import io.plop.internal.layout.HtmlLayout;
import io.plop.internal.layout.PercentLayout;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.Surroundings;
import io.plop.internal.layout.TextLayout;
import io.plop.internal.layout.TtccLayout;
import io.plop.internal.layout.XmlLayout;
import io.plop.internal.layout.json.JsonFormats;
import io.plop.internal.layout.pattern.PatternLayout;
import java.util.HashMap;
import java.util.Map;
import java.util.function.Function;

/** Plop's own types, registered as any plugin's are. */
record BuiltIns(Surroundings surroundings, Appenders appenderTypes, FloodFilters floods) implements Plugin {

    @Override
    public Map<String, Function<Options, Appender>> appenders() {
        Map<String, Function<Options, Appender>> types = new HashMap<>(appenderTypes.types());
        types.put("socket", SocketAppender::from);
        types.put("syslog", Syslog::from);
        types.put("jdbc", JdbcAppender::from);
        return types;
    }

    @Override
    public Map<String, Function<Options, Layout>> layouts() {
        return Map.of(
                "simple", options -> new SimpleLayout(TextLayout.lineBreaks(options)),
                "pattern", options -> PatternLayout.from(options, surroundings),
                "ttcc", TtccLayout::new,
                "percent", PercentLayout::new,
                "xml", XmlLayout::new,
                "html", HtmlLayout::new,
                "ecs", options -> new JsonFormats(surroundings).ecs(options),
                "logstash", options -> new JsonFormats(surroundings).logstash(options),
                "gelf", options -> new JsonFormats(surroundings).gelf(options));
    }

    @Override
    public Map<String, Function<Options, Filter>> filters() {
        return Filters.types(floods);
    }
}
