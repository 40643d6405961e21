package io.plop.internal.pipeline.assembly;

import io.plop.Appender;
import io.plop.BatchAppender;
import io.plop.internal.appender.Destination;
import io.plop.internal.appender.RecordAppender;
import io.plop.internal.appender.file.OpenFiles;
import io.plop.internal.config.Section;
import io.plop.internal.delivery.DeliveryOptions;
import io.plop.internal.delivery.DeliveryOptions.Mode;
import io.plop.internal.delivery.QueueOptions;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.spi.remote.RemoteAppender;
import io.plop.internal.spi.settings.Setting;
import io.plop.internal.spi.settings.Values;
import io.plop.internal.spi.text.Spelling;
import io.plop.internal.support.file.WorkingFolder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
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

    private enum Overflow {
        BLOCK,
        DROP
    }

    DeliveryKeys(Section section) {
        this.section = section;
        mode = section.child("delivery").as(Mode.class);
        journal = section.child("journal")
                .as(Path.class, value -> WorkingFolder.resolve(Values.convert(value, Path.class)));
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

    DeliveryOptions deliveryFor(Appender appender, FileDelivery files) {
        Optional<Destination> destination =
                appender instanceof RecordAppender records ? Optional.of(records.destination()) : Optional.empty();
        Optional<Path> beside = destination.flatMap(Destination::defaultJournal);
        boolean remote = appender instanceof BatchAppender || appender instanceof RemoteAppender;
        Mode own = mode.orElse(remote ? Mode.QUEUED : Mode.DIRECT);
        boolean follows = beside.isPresent() && follows(files, own, destination.orElseThrow(), beside.get());
        Mode chosen = follows ? Objects.requireNonNull(files.mode()) : own;
        Setting decider = follows ? files.setting() : section.child("delivery").value();
        if (remote && chosen == Mode.DIRECT) {
            section.child("delivery").reject("would make log calls wait for the network; choose queued or journaled");
        }
        if (mode.isEmpty() && isSet("delivery")) {
            return DeliveryOptions.DIRECT;
        }
        if (chosen != Mode.JOURNALED) {
            rejectIfSet("journal", decider, "is used only with delivery: journaled");
            if (fsync && beside.isEmpty()) {
                section.child("fsync").reject("needs a file to act on: a file appender, or delivery: journaled");
            }
        }
        if (chosen == Mode.DIRECT && !follows && beside.isPresent() && isLeftTo(files)) {
            // Its queue's keys were meant for the delivery that it could not take.
            return DeliveryOptions.DIRECT;
        }
        if (chosen == Mode.DIRECT) {
            Stream.of("size", "overflow", "max-wait", "drain-timeout", "include-caller")
                    .forEach(key ->
                            rejectIfSet("queue." + key, decider, "is used only with delivery: queued or journaled"));
            return DeliveryOptions.DIRECT;
        }
        Path path = chosen == Mode.JOURNALED ? journal.or(() -> beside).orElse(null) : null;
        if (path != null) {
            obstacle(path).ifPresent(obstacle -> section.child("journal").reject(path + " " + obstacle));
        } else if (chosen == Mode.JOURNALED && !isSet("journal")) {
            section.child("delivery")
                    .reject("needs 'journal', the path of a file, as this appender has no file of its own");
        }
        boolean drops = overflow.orElse(Overflow.BLOCK) == Overflow.DROP;
        if (drops) {
            rejectIfSet(
                    "queue.max-wait",
                    section.child("queue.overflow").value(),
                    "is used only with queue.overflow: block");
        }
        if (appender instanceof RemoteAppender || destination.isPresent()) {
            rejectIfSet(
                    "queue.include-caller",
                    decider,
                    "is not needed: this appender finds the caller if its layout prints it");
        }
        QueueOptions usual = QueueOptions.DEFAULT;
        return new DeliveryOptions(
                chosen,
                path,
                new QueueOptions(
                        size.orElse(usual.size()),
                        drops ? Duration.ZERO : maxWait.orElse(usual.maxWait()),
                        drainTimeout.orElse(usual.drainTimeout()),
                        fsync),
                caller.orElse(false),
                follows && chosen == Mode.JOURNALED && journal.isEmpty() ? own : null);
    }

    /** A Logback file's asynchronous appender gives way to {@code plop.delivery} too. */
    private boolean isLeftTo(FileDelivery files) {
        Setting stated = section.child("delivery").value();
        return files.mode() != null && (stated == null || stated.isDefault());
    }

    private boolean follows(FileDelivery files, Mode own, Destination destination, Path beside) {
        if (!isLeftTo(files)) {
            return false;
        }
        Optional<String> obstacle = files.mode() == Mode.JOURNALED && journal.isEmpty()
                ? files.claim(destination, beside)
                : Optional.empty();
        obstacle.ifPresent(
                why -> section.warn("stays " + Spelling.dashed(own) + " although plop.delivery is journaled: " + why
                        + "; give it a 'journal', or a 'delivery' of its own"));
        return obstacle.isEmpty();
    }

    static Optional<String> obstacle(Path journal) {
        return OpenFiles.obstacle(journal)
                .or(() -> Optional.of("is not an ordinary file")
                        .filter(why -> Files.exists(journal) && !Files.isRegularFile(journal)));
    }

    private boolean isSet(String key) {
        return section.child(key).value() != null;
    }

    /** When a profile changes the delivery, the keys that weaker sources gave the old one are no mistake. */
    private void rejectIfSet(String key, @Nullable Setting decider, String reason) {
        Setting setting = section.child(key).value();
        if (setting != null && (decider == null || setting.rank() <= decider.rank())) {
            section.child(key).reject(reason);
        }
    }
}
