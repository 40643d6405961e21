package io.plop.spring.internal.file;

import io.plop.internal.spi.config.ConfigSource;
import io.plop.internal.spi.config.FileContent;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import java.util.List;

/** {@code plop.*} keys in YAML, or in JSON, which is YAML too. */
public final class YamlSource implements ConfigSource {

    /** Public for {@link java.util.ServiceLoader}. */
    public YamlSource() {}

    @Override
    public Match match(FileContent file) {
        return List.of("yml", "yaml", "json").contains(file.extension()) ? Match.CERTAIN : Match.NO;
    }

    @Override
    public Settings read(FileContent file, Placeholders placeholders) {
        // A class of its own, so that an application without SnakeYAML can still load this one.
        return new YamlReader(file.name(), placeholders).read(file.text());
    }
}
