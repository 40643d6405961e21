package io.plop.internal.pipeline.assembly;

import io.plop.internal.appender.Destination;
import io.plop.internal.config.Section;
import io.plop.internal.delivery.DeliveryOptions.Mode;
import io.plop.internal.spi.settings.Setting;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * {@code plop.delivery}: the delivery of every file appender that does not name its own.
 *
 * @param journals the paths of the appender that has claimed each journal
 */
record FileDelivery(@Nullable Mode mode, @Nullable Setting setting, Map<Path, List<Path>> journals) {

    /** {@code earlier} is that of the configuration which is being changed. */
    static FileDelivery read(Section key, @Nullable Mode earlier) {
        return new FileDelivery(key.as(Mode.class).orElse(earlier), key.value(), new HashMap<>());
    }

    /** Why the destination cannot have the journal that lies beside it. Otherwise no other can have that from now on. */
    Optional<String> claim(Destination destination, Path journal) {
        return destination
                .journalObstacle()
                .or(() -> DeliveryKeys.obstacle(journal).map(why -> journal + " " + why))
                .or(() -> journals.computeIfAbsent(journal, free -> destination.paths())
                                .equals(destination.paths())
                        ? Optional.empty()
                        : Optional.of(journal + " is another appender's journal"));
    }
}
