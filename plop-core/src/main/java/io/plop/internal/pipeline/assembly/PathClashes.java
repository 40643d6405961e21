package io.plop.internal.pipeline.assembly;

import io.plop.internal.appender.Destination;
import io.plop.internal.pipeline.ConfiguredAppender;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;

/** Finds appenders that would write, roll or prune each other's files. */
final class PathClashes {

    private PathClashes() {}

    /** Gives each appender that wants a path which is taken, with the reason. */
    static void find(List<ConfiguredAppender> outlets, BiConsumer<String, String> refusal) {
        Map<Path, String> owners = new HashMap<>();
        for (ConfiguredAppender outlet : outlets) {
            List<Path> paths =
                    new ArrayList<>(outlet.destination().map(Destination::paths).orElse(List.of()));
            outlet.queued().map(queued -> queued.options().journal()).ifPresent(paths::add);
            for (Path path : paths) {
                // A device such as /dev/stdout takes any number of writers.
                boolean isDevice = (Files.exists(path) && !Files.isRegularFile(path))
                        || path.toString().matches("/dev/(stdout|stderr|fd/.*)|/proc/.*");
                String owner = isDevice ? null : owners.putIfAbsent(real(path), outlet.name());
                if (owner != null) {
                    refusal.accept(
                            outlet.name(),
                            owner.equals(outlet.name())
                                    ? path + " cannot be both its log and its journal"
                                    : "appenders '" + owner + "' and '" + outlet.name() + "' both write " + path
                                            + "; give each its own path, or name one appender in both loggers");
                    break;
                }
            }
        }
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
