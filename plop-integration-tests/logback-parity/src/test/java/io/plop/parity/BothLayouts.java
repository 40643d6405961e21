package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.html.HTMLLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.classic.spi.LoggingEvent;
import ch.qos.logback.classic.util.LogbackMDCAdapter;
import ch.qos.logback.core.CoreConstants;
import ch.qos.logback.core.Layout;
import ch.qos.logback.core.OutputStreamAppender;
import ch.qos.logback.core.encoder.LayoutWrappingEncoder;
import ch.qos.logback.core.pattern.DynamicConverter;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.spi.factory.LogbackPatterns;
import io.plop.testing.Rig;
import java.io.ByteArrayOutputStream;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import net.logstash.logback.stacktrace.ShortenedThrowableConverter;
import org.slf4j.Logger;
import org.slf4j.spi.MDCAdapter;
import org.springframework.boot.logging.logback.ColorConverter;
import org.springframework.boot.logging.logback.CorrelationIdConverter;
import org.springframework.boot.logging.logback.EnclosedInSquareBracketsConverter;
import org.springframework.boot.logging.logback.ExtendedWhitespaceThrowableProxyConverter;
import org.springframework.boot.logging.logback.WhitespaceThrowableProxyConverter;

/** Makes the same log calls, from the same line, through a layout of Logback's and through one of Plop's. */
abstract class BothLayouts extends Rig {
    private static final Map<String, Supplier<DynamicConverter<ILoggingEvent>>> CONVERTERS = Map.of(
            "clr", ColorConverter::new,
            "correlationId", CorrelationIdConverter::new,
            "esb", EnclosedInSquareBracketsConverter::new,
            "wex", WhitespaceThrowableProxyConverter::new,
            "wEx", ExtendedWhitespaceThrowableProxyConverter::new,
            "stack", ShortenedThrowableConverter::new);

    final LoggerContext context = new LoggerContext();
    final List<String> problems = new ArrayList<>();
    final List<MDCAdapter> mdcs = List.of(new LogbackMDCAdapter(), Mdc.INSTANCE);
    String loggerName = "com.example.shop.OrderService";

    record Texts(String logback, String plop) {
        void areTheSame(Object what) {
            assertThat(plop).as("%s", what).isEqualTo(logback);
        }
    }

    BothLayouts() {
        context.setName("shop");
        context.putProperty("region", "north (50%)");
        context.putObject(CoreConstants.PATTERN_RULE_REGISTRY_FOR_SUPPLIERS, CONVERTERS);
        context.setMDCAdapter(mdcs.get(0));
    }

    final void put(String key, String value) {
        mdcs.forEach(mdc -> mdc.put(key, value));
    }

    final String translated(String pattern) {
        Map<String, String> rules = new HashMap<>();
        CONVERTERS.forEach(
                (word, converter) -> rules.put(word, converter.get().getClass().getName()));
        return new LogbackPatterns(context.getName(), context::getProperty, rules, Set.of())
                .translate(pattern, problems::add, problems::add);
    }

    final PatternLayout patternLayout(String pattern) {
        PatternLayout layout = new PatternLayout();
        layout.setPattern(pattern);
        return started(layout);
    }

    final HTMLLayout htmlLayout(String pattern) {
        HTMLLayout layout = new HTMLLayout();
        layout.setPattern(pattern);
        return started(layout);
    }

    private <T extends Layout<ILoggingEvent>> T started(T layout) {
        layout.setContext(context);
        layout.start();
        return layout;
    }

    /** The pattern of a Logback file, under Logback and translated. */
    final Texts print(String pattern, Consumer<Logger> calls) {
        return print(patternLayout(pattern), "pattern", logback(translated(pattern)), calls);
    }

    static Map<String, Object> logback(String pattern) {
        return new HashMap<>(Map.of("pattern", pattern, "dialect", "logback", "line-breaks", "keep"));
    }

    final Texts print(Layout<ILoggingEvent> layout, String type, Map<String, ?> options, Consumer<Logger> calls) {
        ByteArrayOutputStream written = new ByteArrayOutputStream();
        OutputStreamAppender<ILoggingEvent> appender = appender(layout, written);
        ch.qos.logback.classic.Logger theirs = context.getLogger(loggerName);
        theirs.setLevel(ch.qos.logback.classic.Level.TRACE);
        theirs.addAppender(appender);
        layout(type, options);
        for (Logger logger : List.of(theirs, engine.logger(loggerName))) {
            calls.accept(logger);
        }
        theirs.detachAndStopAllAppenders();
        if (!layout.getContentType().equals("text/plain")) {
            // For the footer.
            appender("discard");
        }
        return new Texts(written.toString(UTF_8).replace(System.lineSeparator(), "\n"), out());
    }

    private OutputStreamAppender<ILoggingEvent> appender(Layout<ILoggingEvent> layout, ByteArrayOutputStream into) {
        LayoutWrappingEncoder<ILoggingEvent> encoder = new LayoutWrappingEncoder<>();
        encoder.setContext(context);
        encoder.setLayout(layout);
        encoder.setCharset(UTF_8);
        encoder.start();
        OutputStreamAppender<ILoggingEvent> appender = new OutputStreamAppender<>() {
            @Override
            protected void append(ILoggingEvent event) {
                ((LoggingEvent) event).setInstant(clock.instant());
                super.append(event);
            }
        };
        appender.setContext(context);
        appender.setEncoder(encoder);
        appender.setOutputStream(into);
        appender.start();
        return appender;
    }
}
