package io.plop.internal.plugin.logback;

import io.plop.internal.spi.text.FileNameWord;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Translates the appenders that write files. Each leaves {@code type} unset if it is of no use, which it has then reported. */
record FileAppenderElements(Encoders encoders) {
    private static final Pattern MDC_WORD = Pattern.compile("%X\\{[^}]*:-([^}]*)}");
    private static final Set<String> READ_THE_MDC = Set.of("file", "archive", "pattern");

    void file(Element appender, Keys keys) {
        Optional<Element> file = appender.childWithText("file");
        if (file.isEmpty()) {
            appender.passOver("is left out; give it a <file>");
            return;
        }
        boolean appends = appender.flag("append", true);
        if (!appends && !appender.flag("prudent", false)) {
            keys.set("append", false, appender.child("append").orElseThrow());
        }
        if (FileNameWord.hasDate(file.get().text())) {
            file.get()
                    .warn(
                            "its %d becomes the date, which Logback left as text; remove it for a name that stays the same");
        }
        keys.set("type", "file", appender).set("file", file.get().text(), file.get());
        common(appender, keys);
    }

    void rollingFile(Element appender, Keys keys) {
        Optional<Element> file = appender.childWithText("file");
        if (!appender.flag("append", true)) {
            appender.child("append")
                    .orElseThrow()
                    .passOver("is left out, as it is under Logback: a rolling file is always appended to");
        }
        Optional<Element> archive = new RollingPolicies(appender, keys).translate(file.isPresent());
        if (file.isEmpty() && archive.isEmpty()) {
            appender.passOver("is left out; give it a <file>, or a <rollingPolicy> with %d in its <fileNamePattern>");
            return;
        }
        // Processes that roll by time agree on the name without renaming a file.
        if (appender.flag("prudent", false)
                && archive.isPresent()
                && keys.get("min-index").isEmpty()) {
            file = Optional.empty();
        }
        keys.set("type", archive.isPresent() ? "rolling-file" : "file", appender);
        file.ifPresent(named -> keys.set("file", named.text(), named));
        if (archive.isPresent()) {
            Element pattern = file.isPresent() ? siftedAlike(archive.get(), file.get()) : archive.get();
            keys.set("archive", pattern.text(), pattern);
        }
        common(appender, keys);
    }

    private void common(Element appender, Keys keys) {
        if (appender.flag("prudent", false)) {
            keys.set("shared", true, appender.child("prudent").orElseThrow());
        }
        appender.ignore("immediateFlush", "bufferSize");
        encoders.translate(appender, keys);
    }

    /** Logback lets the files of a {@code <sift>} overwrite each other's archives. */
    private static Element siftedAlike(Element archive, Element file) {
        Matcher inFile = MDC_WORD.matcher(file.text());
        if (inFile.find() == MDC_WORD.matcher(archive.text()).find()) {
            return archive;
        }
        if (!MDC_WORD.matcher(archive.text()).find()) {
            file.warn(
                    "the <fileNamePattern> lacks the discriminator's variable, so each archive's name starts with its value; add it there");
            return archive.rewritten(text ->
                    text.replaceFirst("(?=[^/\\\\]*$)(?![^{]*})", Matcher.quoteReplacement(inFile.group() + "-")));
        }
        file.warn("lacks the discriminator's variable, so all events share this file and its archives; add it");
        return archive.rewritten(text -> MDC_WORD.matcher(text).replaceAll("$1"));
    }

    /** Inside {@code <sift>}, the discriminator's variable reads {@code %X{key:-default}} already. */
    void sifting(Element appender, Keys keys, BiConsumer<Element, Keys> nested) {
        Optional<Element> discriminator = appender.child("discriminator");
        Optional<Element> inner = appender.child("sift").flatMap(sift -> sift.child("appender"));
        if (discriminator.isEmpty() || inner.isEmpty()) {
            appender.passOver("is left out; give it a <discriminator>, and a <sift> with an <appender> in it");
            return;
        }
        if (isForeignDiscriminator(discriminator.get())) {
            discriminator.get().refuseClass();
            appender.ignore();
            return;
        }
        Optional<String> key = discriminator.get().text("key");
        Optional<String> fallback = discriminator.get().text("defaultValue");
        if (!discriminator.get().type().equals("ContextBasedDiscriminator") && (key.isEmpty() || fallback.isEmpty())) {
            appender.passOver(
                    "is left out, as it is under Logback; give its <discriminator> a <key> and a <defaultValue>");
            return;
        }
        nested.accept(inner.get(), keys);
        if (needsAnAppenderForEachValue(keys, Preprocessor.siftedWord(key.orElse(""), fallback.orElse("")))) {
            inner.get()
                    .refuse(
                            "Plop sifts events into files, and has the discriminator's variable only there and in patterns");
        }
        if (MDC_WORD.matcher(keys.get("file").or(() -> keys.get("archive")).orElse(""))
                .find()) {
            siftedFiles(appender, keys);
        } else {
            // One appender serves all values.
            appender.ignore("timeout", "maxAppenderCount");
        }
    }

    /** A mail would hold the events of other values, and an option such as a host cannot follow the MDC. */
    private static boolean needsAnAppenderForEachValue(Keys keys, String variable) {
        return keys.get("type").filter(type -> type.startsWith("mail")).isPresent()
                || keys.entries().stream()
                        .filter(entry -> entry.value().contains(variable))
                        .anyMatch(entry -> !READ_THE_MDC.contains(
                                entry.path().get(entry.path().size() - 1)));
    }

    /** Logback gives each value a file. Closing one early changes nothing, as the next event opens it again. */
    private static void siftedFiles(Element appender, Keys keys) {
        keys.set("too-many-files", "close-oldest", appender)
                .set("mask-file-names", false, appender)
                .set("reserve-archive-names", false, appender);
        Durations.copy(appender, "timeout", keys, "idle-timeout");
        appender.number("maxAppenderCount").ifPresent(most -> keys.set("max-open-files", Math.max(1, most), appender));
    }

    static boolean isForeignDiscriminator(Element discriminator) {
        return !Set.of("", "MDCBasedDiscriminator", "ContextBasedDiscriminator").contains(discriminator.type());
    }
}
