package io.plop.internal.pipeline.assembly;

import io.plop.internal.appender.Destination;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.support.file.SpecialFiles;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Finds appenders that would write, roll or prune each other's files. */
final class PathClashes {

    private PathClashes() {}

    /** Gives each appender that wants a path which is taken, with the reason. */
    static void find(List<ConfiguredAppender> appenders, BiConsumer<String, String> refusal) {
        Map<Path, String> owners = new HashMap<>();
        for (ConfiguredAppender configured : appenders) {
            List<Path> paths = new ArrayList<>(
                    configured.destination().map(Destination::paths).orElse(List.of()));
            Optional.ofNullable(configured.delivery().journal()).ifPresent(paths::add);
            for (Path path : paths) {
                // A device such as /dev/stdout takes any number of writers.
                String owner = SpecialFiles.isStream(path) ? null : owners.putIfAbsent(real(path), configured.name());
                if (owner != null) {
                    refusal.accept(
                            configured.name(),
                            owner.equals(configured.name())
                                    ? path + " cannot be both its log and its journal"
                                    : "appenders '" + owner + "' and '" + configured.name() + "' both write " + path
                                            + "; give each its own path, or name one appender in both loggers");
                    break;
                }
            }
            configured
                    .destination()
                    .ifPresent(destination -> destination.avoid(() -> appenders.stream()
                            .flatMap(other -> regexes(other, !other.equals(configured)))
                            .toList()));
        }
    }

    /** An appender's journal with the files beside it, and perhaps its logs. */
    private static Stream<String> regexes(ConfiguredAppender configured, boolean withLogs) {
        return Stream.concat(
                Optional.ofNullable(configured.delivery().journal()).stream()
                        .map(journal -> Pattern.quote(FileNamePattern.slashed(journal)) + "(?:\\.[^/]*)?"),
                configured.destination().filter(any -> withLogs).stream().flatMap(each -> each.regexes().stream()));
    }

    /** With links followed as far as the path exists. */
    private static Path real(Path path) {
        try {
            return path.toRealPath();
        } catch (IOException notYet) {
            Path parent = path.getParent();
            return parent == null ? path : real(parent).resolve(path.getFileName());
        }
    }
}
