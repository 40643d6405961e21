package io.plop.internal.plugin.log4php;

import io.plop.internal.spi.config.ConfigSource;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.config.XmlElement;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.nio.charset.StandardCharsets;
import java.util.Map;
import java.util.Optional;

/** log4php's three forms of configuration: XML, INI and the array. */
public final class Log4phpSource implements ConfigSource {

    /** Public for {@link java.util.ServiceLoader}. */
    public Log4phpSource() {}

    @Override
    public Match match(FileContent file) {
        if (isPhp(file)) {
            return Match.CERTAIN;
        }
        if (file.isXml()) {
            return file.xml().children().stream().anyMatch(Log4phpSource::isLog4phps) ? Match.CERTAIN : Match.POSSIBLE;
        }
        return IniReader.recognises(file.text()) ? Match.CERTAIN : Match.NO;
    }

    private static boolean isPhp(FileContent file) {
        return file.extension().equals("php")
                || new String(file.bytes(), StandardCharsets.UTF_8)
                        .stripLeading()
                        .startsWith("<?php");
    }

    private static boolean isLog4phps(XmlElement child) {
        return child.attributes().getOrDefault("class", "").matches("(?i)Logger\\w+")
                || child.children().stream().anyMatch(inner -> inner.is("appender_ref"));
    }

    @Override
    public Settings read(FileContent file, Placeholders placeholders) {
        if (isPhp(file)) {
            throw new IllegalArgumentException(
                    file.name()
                            + ": Java cannot run a PHP file; pass its array to Plop.configureLog4php, or write it as log4php XML");
        }
        return file.isXml()
                ? XmlReader.read(file.xml(), placeholders)
                : IniReader.read(file.text(), file.name(), placeholders);
    }

    @Override
    public Optional<Settings> readArray(Map<String, ?> array, Placeholders placeholders) {
        return Optional.of(ArrayTranslator.read(array, placeholders));
    }
}
