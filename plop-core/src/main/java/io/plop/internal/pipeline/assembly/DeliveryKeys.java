package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.internal.appender.OpenFiles;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.config.Section;
import io.plop.internal.config.Setting;
import io.plop.internal.delivery.Delivery;
import io.plop.internal.delivery.EventSink;
import io.plop.internal.delivery.QueueOptions;
import io.plop.internal.delivery.Queues;
import io.plop.internal.delivery.Sink;
import io.plop.internal.delivery.journal.RingBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The keys that say how events get to an appender. They are read before it is made, and judged after. */
final class DeliveryKeys {
    private static final long LEAST_BYTES = 1024;
    private static final Duration LONGEST_WAIT = Duration.ofHours(1);

    private final Section section;
    private final Optional<Mode> mode;
    private final Optional<Path> journal;
    private final Optional<Integer> size;
    private final Optional<Overflow> overflow;
    private final Optional<Duration> maxWait;
    private final Optional<Duration> drainTimeout;
    private final Optional<Boolean> caller;
    private final boolean fsync;
    private final int maxEventSize;

    private enum Mode {
        DIRECT,
        QUEUED,
        JOURNALED
    }

    private enum Overflow {
        BLOCK,
        DROP
    }

    DeliveryKeys(Section section) {
        this.section = section;
        mode = section.child("delivery").as(Mode.class);
        journal = section.child("journal")
                .as(Path.class)
                .map(path -> path.toAbsolutePath().normalize());
        size = bytes(section.child("queue.size"), RingBuffer.MOST_BYTES, "1GB")
                .map(bytes -> bytes & -RingBuffer.ALIGNMENT);
        overflow = section.child("queue.overflow").as(Overflow.class);
        maxWait = wait(section.child("queue.max-wait"));
        drainTimeout = wait(section.child("queue.drain-timeout"));
        caller = section.child("queue.include-caller").as(Boolean.class);
        fsync = section.child("fsync").as(Boolean.class).orElse(false);
        maxEventSize = maxEventSize(section).orElse(0);
    }

    static Optional<Integer> maxEventSize(Section parent) {
        return bytes(parent.child("max-event-size"), 256 << 20, "256MB");
    }

    private static Optional<Integer> bytes(Section key, int most, String mostInWords) {
        Optional<Long> bytes = key.asSize();
        if (bytes.isPresent() && (bytes.get() < LEAST_BYTES || bytes.get() > most)) {
            key.reject("must be from 1KB to " + mostInWords);
            return Optional.empty();
        }
        return bytes.map(Long::intValue);
    }

    private static Optional<Duration> wait(Section key) {
        Optional<Duration> wait = key.as(Duration.class);
        if (wait.isPresent() && (wait.get().isNegative() || wait.get().compareTo(LONGEST_WAIT) > 0)) {
            key.reject("must be from 0ms to 1h");
            return Optional.empty();
        }
        return wait;
    }

    int maxEventSize() {
        return maxEventSize;
    }

    /** Null for direct delivery. */
    @Nullable
    Delivery deliveryFor(String name, Appender appender, Queues queues) {
        Optional<Path> beside = appender instanceof RecordAppender records
                ? records.destination().defaultJournal()
                : Optional.empty();
        boolean remote = appender instanceof Sink sink && sink.isRemote();
        Mode chosen = mode.orElse(remote ? Mode.QUEUED : Mode.DIRECT);
        if (remote && chosen == Mode.DIRECT) {
            section.child("delivery").reject("would make log calls wait for the network; choose queued or journaled");
        }
        if (mode.isEmpty() && isSet("delivery")) {
            return null;
        }
        if (chosen != Mode.JOURNALED) {
            rejectIfSet("journal", "delivery", "is used only with delivery: journaled");
            if (fsync && beside.isEmpty()) {
                section.child("fsync").reject("needs a file to act on: a file appender, or delivery: journaled");
            }
        }
        if (chosen == Mode.DIRECT) {
            Stream.of("size", "overflow", "max-wait", "drain-timeout", "include-caller")
                    .forEach(key ->
                            rejectIfSet("queue." + key, "delivery", "is used only with delivery: queued or journaled"));
            return null;
        }
        Path path = chosen == Mode.JOURNALED ? journal.or(() -> beside).orElse(null) : null;
        if (path != null) {
            OpenFiles.obstacle(path)
                    .or(() -> Optional.of("is not an ordinary file")
                            .filter(why -> Files.exists(path) && !Files.isRegularFile(path)))
                    .ifPresent(obstacle -> section.child("journal").reject(path + " " + obstacle));
        } else if (chosen == Mode.JOURNALED && !isSet("journal")) {
            section.child("delivery")
                    .reject("needs 'journal', the path of a file, as this appender has no file of its own");
        }
        boolean drops = overflow.orElse(remote ? Overflow.DROP : Overflow.BLOCK) == Overflow.DROP;
        if (drops) {
            rejectIfSet("queue.max-wait", "queue.overflow", "is used only with queue.overflow: block");
        }
        if (appender instanceof Sink) {
            rejectIfSet(
                    "queue.include-caller",
                    "delivery",
                    "is not needed: this appender finds the caller if its layout prints it");
        }
        QueueOptions usual = QueueOptions.DEFAULT;
        return queues.delivery(
                name,
                appender instanceof Sink own ? own : new EventSink(appender, caller.orElse(false)),
                new QueueOptions(
                        path,
                        size.orElse(usual.size()),
                        drops ? Duration.ZERO : maxWait.orElse(usual.maxWait()),
                        drainTimeout.orElse(usual.drainTimeout()),
                        fsync));
    }

    private boolean isSet(String key) {
        Setting setting = section.child(key).value();
        return setting != null && !setting.text().isBlank();
    }

    /** When a profile changes the delivery, the keys that weaker sources gave the old one are no mistake. */
    private void rejectIfSet(String key, String decidingKey, String reason) {
        Setting setting = section.child(key).value();
        Setting decider = section.child(decidingKey).value();
        if (setting != null && isSet(key) && (decider == null || setting.rank() <= decider.rank())) {
            section.child(key).reject(reason);
        }
    }
}
