package io.plop.internal.plugin.logback;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.internal.spi.factory.LogbackPatterns;
import io.plop.internal.spi.logback.BootExtensions;
import io.plop.internal.spi.settings.Setting;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Translates encoders and layouts. */
record Encoders(
        Variables variables,
        Map<String, String> conversionRules,
        Set<String> evaluators,
        boolean packagingData,
        @Nullable BootExtensions boot) {
    /** For an appender without an encoder or a pattern, with which Logback writes nothing. */
    private static final String STAND_IN = "%d %-5level [%thread] %logger - %msg%n";

    private static final String WITH_STAND_IN = "its appender writes plain lines";

    /** Gives a console, file or socket the {@code layout} and {@code charset} that its encoder says. */
    void translate(Element appender, Keys keys) {
        Optional<Element> encoder = appender.child("encoder");
        Optional<Element> layout = appender.child("layout");
        if (encoder.isPresent()) {
            layout.ifPresent(Element::ignore);
            encoder(encoder.get(), keys);
        } else if (layout.isPresent()) {
            layout(layout.get(), keys.at("layout"));
            charset(appender, keys);
        } else {
            appender.warn("has no <encoder>, so " + WITH_STAND_IN + "; add one with a <pattern>");
            pattern(STAND_IN, appender, keys.at("layout"));
        }
    }

    private void encoder(Element encoder, Keys appender) {
        Keys layout = appender.at("layout");
        // Plop writes each record at once, and faster than Logback writes it to a buffer.
        encoder.ignore("immediateFlush");
        switch (encoder.type()) {
            case "", "PatternLayoutEncoder" -> patternLayout(encoder, layout);
            case "LayoutWrappingEncoder" ->
                encoder.child("layout")
                        .ifPresentOrElse(inner -> layout(inner, layout), () -> patternLayout(encoder, layout));
            case "EchoEncoder" -> pattern("[%level] %msg%n%nopex", encoder, layout);
            case "StructuredLogEncoder" -> {
                structured(encoder, layout);
                appender.copy(encoder, "charset", "charset");
                return;
            }
            default -> {
                if (!new JsonEncoders(this).translate(encoder, layout)) {
                    encoder.refuseClass();
                }
                return;
            }
        }
        charset(encoder, appender);
    }

    /** Logback's default is the JVM's. UTF-8 prints all that ASCII does, and keeps the other letters too. */
    private static void charset(Element encoder, Keys appender) {
        if (!List.of(UTF_8, US_ASCII).contains(Charset.defaultCharset())
                && !appender.get("layout.type").orElse("").equals("json")) {
            appender.set("charset", Charset.defaultCharset().name(), encoder);
        }
        appender.copy(encoder, "charset", "charset");
    }

    void layout(Element layout, Keys keys) {
        switch (layout.type()) {
            case "", "PatternLayout" -> patternLayout(layout, keys);
            case "TTLLLayout" -> pattern("%d{HH:mm:ss.SSS} [%thread] %level %logger -- %msg%n", layout, keys);
            case "HTMLLayout" -> {
                pattern(
                        layout.text("pattern").orElse("%date%thread%level%logger%mdc%msg"),
                        layout.child("pattern").orElse(layout),
                        keys);
                keys.set("type", "html", layout).copy(layout, "title", "title");
                layout.child("cssBuilder")
                        .filter(css -> !css.type().equals("DefaultCssBuilder"))
                        .ifPresent(css ->
                                css.passOver("changes only the looks, and the page has Plop's style; remove it"));
                layout.refuseClassOf("throwableRenderer", "DefaultThrowableRenderer");
            }
            default -> {
                if (!new JsonEncoders(this).translate(layout, keys)) {
                    layout.refuseClass();
                }
            }
        }
    }

    private void patternLayout(Element owner, Keys layout) {
        Optional<String> pattern = owner.text("pattern");
        if (pattern.isEmpty()) {
            owner.warn("has no <pattern>, so " + WITH_STAND_IN + "; add one");
        }
        pattern(pattern.orElse(STAND_IN), owner.child("pattern").orElse(owner), layout);
        if (owner.is("layout")) {
            joined(owner, "fileHeader", "presentationHeader").ifPresent(header -> layout.set("header", header, owner));
            joined(owner, "presentationFooter", "fileFooter").ifPresent(footer -> layout.set("footer", footer, owner));
        }
        if (owner.flag("outputPatternAsHeader", false)) {
            layout.set("header", "#logback.classic pattern: " + pattern.orElse(STAND_IN), owner);
        }
    }

    private static Optional<String> joined(Element owner, String... children) {
        return Stream.of(children).flatMap(child -> owner.text(child).stream()).reduce(String::concat);
    }

    /** Makes the layout one that prints a pattern of Logback's. */
    void pattern(String pattern, Element source, Keys layout) {
        layout.set("type", "pattern", source)
                .set("dialect", "logback", source)
                .set("pattern", pattern(pattern, source), source);
        if (packagingData) {
            layout.set("stack-trace.packaging-data", true, source);
        }
    }

    /** The same pattern for {@code dialect: logback}, which knows nothing of this file's rules and properties. */
    String pattern(String pattern, Element source) {
        return new LogbackPatterns(variables.contextName(), variables::property, conversionRules, evaluators)
                .translate(pattern, source::warn, source::refuse);
    }

    private void structured(Element encoder, Keys layout) {
        String format = encoder.text("format").orElse("");
        List<Setting> settings = boot == null ? List.of() : boot.structuredLayout(format);
        settings.forEach(setting -> layout.at(setting.path()).set("", setting.text(), encoder));
        if (settings.isEmpty() && format.contains(".")) {
            encoder.refuseClass(format);
        } else if (settings.isEmpty()) {
            encoder.warn("needs Spring Boot and a <format> of ecs, logstash or gelf, so " + WITH_STAND_IN
                    + "; use one of these under Boot, or another encoder");
            pattern(STAND_IN, encoder, layout);
        }
    }
}
