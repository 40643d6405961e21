package io.plop.internal.plugin.logback;

import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Spelling;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** Fits the application's keys under {@code plop.appenders} to the appenders of a Logback file. */
final class Overrides {
    private Overrides() {}

    /**
     * A key reaches an appender by any spelling of its name, dots and all, or by the name of its async wrapper. One for
     * an appender that only other profiles have, or that no logger names, has nothing to change.
     */
    static Settings fit(Settings own, TranslatedFile file, Consumer<String> warnings) {
        Set<String> declared = own.all().stream()
                .filter(setting -> isAppenderKey(setting)
                        && !setting.isBlank()
                        && Set.of("type", "bean")
                                .contains(String.join(
                                        ".",
                                        setting.path().subList(2, setting.path().size()))))
                .map(setting -> setting.path().get(1))
                .collect(Collectors.toSet());
        List<String> mistakes = new ArrayList<>();
        Set<String> names = file.appenderNames();
        Settings fitted = own.flatMap(setting -> {
            if (!isAppenderKey(setting) || declared.contains(setting.path().get(1))) {
                return Stream.of(setting);
            }
            List<String> path = setting.path();
            for (int end = path.size() - 1; end > 1; end--) {
                List<String> option = path.subList(end, path.size());
                Optional<String> name = spelledAs(String.join(".", path.subList(1, end)), names);
                if (name.isPresent()) {
                    file.logbackPart().elements().stream()
                            .filter(element -> AppenderElements.nameOf(element).equals(name.get()))
                            .forEach(element -> mistakes.add(setting.key() + " cannot change the appender at "
                                    + element.origin() + ", as Logback runs that; remove the key"));
                    return file.targets(name.get()).stream()
                            .map(target ->
                                    setting.withPath(Stream.concat(Stream.of("appenders", target), option.stream())
                                            .toList()));
                }
            }
            if (file.hasUnseenAppenders()) {
                warnings.accept(setting.key() + " has no effect, as no appender of that name is in use");
                return Stream.empty();
            }
            return Stream.of(setting);
        });
        mistakes.forEach(fitted::mistake);
        return fitted;
    }

    static boolean isAppenderKey(Setting setting) {
        return setting.path().size() > 1 && setting.path().get(0).equalsIgnoreCase("appenders");
    }

    private static Optional<String> spelledAs(String name, Set<String> names) {
        return names.contains(name)
                ? Optional.of(name)
                : names.stream()
                        .filter(each -> Spelling.relaxed(each).equals(Spelling.relaxed(name)))
                        .sorted()
                        .findFirst();
    }
}
