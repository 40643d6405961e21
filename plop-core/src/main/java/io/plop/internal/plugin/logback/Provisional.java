package io.plop.internal.plugin.logback;

import io.plop.internal.spi.logback.LogbackReader;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

/** See {@link LogbackReader#provisional}. */
public final class Provisional {
    private static final Set<String> DELETING =
            Set.of("append", "maxhistory", "maxage", "totalsizecap", "pruneonstart");

    private Provisional() {}

    public static Settings of(Settings settings) {
        return settings.flatMap(setting -> Overrides.isAppenderKey(setting) ? harmless(setting) : Stream.of(setting));
    }

    private static Stream<Setting> harmless(Setting setting) {
        List<String> path = setting.path();
        String option = Spelling.relaxed(path.get(path.size() - 1));
        if (path.size() != 3 || !option.equals("type") || !setting.text().endsWith("file")) {
            return DELETING.contains(option) ? Stream.empty() : Stream.of(setting);
        }
        Setting lazy =
                setting.withPath(List.of("appenders", path.get(1), "lazy")).withValue(true);
        Setting keeps = setting.withPath(List.of("appenders", path.get(1), "prune-on-start"))
                .withValue(false);
        return setting.text().equals("rolling-file") ? Stream.of(setting, lazy, keeps) : Stream.of(setting, lazy);
    }
}
