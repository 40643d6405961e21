package io.plop.internal.appender.file;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

import io.plop.Options;
import io.plop.internal.appender.LabelledDestination;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.support.status.AppenderCounters;
import io.plop.internal.support.status.ScheduledTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file for each value of an MDC key, as Logback's {@code SiftingAppender} gives. A value that cannot have one gets the default's. */
final class SiftingDestination implements LabelledDestination {
    private static final int MOST_REFUSED = 1024;

    private final FileDestinations maker;
    private final MdcToken token;
    private final FileDestination anyValue;
    private final FileDestination usual;
    private final SiftedFiles files;
    private final ScheduledTask alarm;
    private final String unsafe;
    private final String taken;
    private final String tooMany;
    private final String unopened;
    private final AppenderCounters counters;
    private final boolean masksNames;
    private final boolean reservesArchiveNames;

    /** Values that have lately been found to name another's file, which takes long to find. */
    private final Set<String> refused = ConcurrentHashMap.newKeySet();

    private volatile TakenNames takenNames;
    private volatile Frame frame = Frame.NONE;
    private volatile boolean closed;

    SiftingDestination(Options options, FileDestinations maker) {
        this.maker = maker;
        this.counters = maker.status().counters(maker.options().appender());
        this.token = maker.names().token().orElseThrow();
        this.anyValue = maker.of(TakenNames.ANY_VALUE);
        this.usual = maker.of(token.fallback());
        this.files = new SiftedFiles(options, token.fallback(), maker.status());
        this.alarm = new ScheduledTask("plop-roller", maker.clock(), now -> {
            refused.clear();
            return files.tend(now);
        });
        if (!options.get("lazy", Boolean.class, true)) {
            options.reject(
                    "lazy", "cannot be false with %X{...} in the name: a value's file is made for its first event");
        }
        this.masksNames = options.get("mask-file-names", Boolean.class, true);
        this.reservesArchiveNames = options.get("reserve-archive-names", Boolean.class, true);
        this.takenNames = new TakenNames(regexes(), List.of());
        // The value is logged text, and stays out of the reports, which are limited by their wording.
        String subject =
                "an event went to " + usual.paths().get(0) + " because its MDC value for '" + token.key() + "' ";
        this.unsafe = subject + "is not safe in a file's name";
        this.taken = subject + "would name a file that is not its own";
        this.tooMany = subject + "is one too many; raise max-open-files, or lower idle-timeout";
        this.unopened = subject + "names a file that cannot be opened";
    }

    @Override
    public String labelOf(LogEvent event) {
        String[] mdc = masksNames ? event.mdcEntries() : event.givenMdc();
        return SiftLabels.of(Mdc.valueOf(mdc, token.key()), event.markers());
    }

    @Override
    public RecordOutput open(Frame frame) {
        this.frame = frame;
        closed = false;
        return this;
    }

    @Override
    public void catchUp() {
        maker.files().replayOrphansBeside(defaultJournal().orElseThrow());
        alarm.start(files.tend(maker.clock().millis()));
        if (maker.rolling() != null) {
            anyValue.rolling().orElseThrow().aside(this::finishLeftovers);
        }
    }

    private void finishLeftovers() {
        try {
            for (String value : SiftedLeftovers.find(anyValue.paths().get(0), takenNames)) {
                FileDestination own = maker.of(value);
                // One that is open has seen to its own, and none is opened meanwhile.
                synchronized (files) {
                    if (!files.isOpen(value)
                            && own.rolling().isPresent()
                            && isFree(own, value, maker.clock().millis())) {
                        own.rolling().get().finishLeftovers(maker.options().shared());
                    }
                }
            }
        } catch (IOException failure) {
            maker.status().report("could not finish the archives of " + paths().get(0), failure);
        }
    }

    @Override
    public void write(byte[] record, int length, long millis) throws IOException {
        write("", record, length, millis);
    }

    @Override
    public void write(String label, byte[] record, int length, long millis) throws IOException {
        SiftedFiles.Entry entry = enter(SiftLabels.valueOf(label), millis, 1);
        try {
            entry.file().write(record, length, millis);
        } finally {
            leave(entry, label);
        }
    }

    @Override
    public void write(Batch batch) throws IOException {
        while (batch.hasNext()) {
            String label = batch.label(batch.next());
            int end = batch.endOfLabel();
            SiftedFiles.Entry entry = enter(SiftLabels.valueOf(label), batch.millis(batch.next()), end - batch.next());
            try {
                entry.file().write(batch, end);
            } finally {
                leave(entry, label);
            }
        }
    }

    private SiftedFiles.Entry enter(String value, long millis, int events) throws IOException {
        if (value.isEmpty() || value.equals(token.fallback())) {
            return enterDefault(millis);
        }
        SiftedFiles.Entry entry = files.enter(value, millis);
        if (entry != null) {
            return entry;
        }
        String trouble = !MdcToken.isSafe(value) ? unsafe : refused.contains(value) ? taken : null;
        Exception cause = null;
        try {
            entry = trouble == null ? openIfAllowed(value, millis) : null;
        } catch (IOException | InvalidPathException failure) {
            trouble = unopened;
            cause = failure;
        }
        if (entry == null) {
            entry = enterDefault(millis);
            counters.addDiverted(events);
            maker.status().report(trouble != null ? trouble : refused.contains(value) ? taken : tooMany, cause);
        }
        return entry;
    }

    private SiftedFiles.@Nullable Entry openIfAllowed(String value, long millis) throws IOException {
        synchronized (files) {
            SiftedFiles.Entry opened = files.enter(value, millis);
            if (opened != null || !files.makeRoom(millis)) {
                return opened;
            }
            FileDestination own = maker.of(value);
            if (isFree(own, value, millis)) {
                return files.open(value, own, frame, millis);
            }
            if (refused.size() >= MOST_REFUSED) {
                refused.clear();
            }
            refused.add(value);
            return null;
        }
    }

    private boolean isFree(FileDestination own, String value, long millis) {
        Path file = own.firstFile();
        Optional<Path> archive = own.rolling().flatMap(rolling -> rolling.sampleArchive(millis));
        // A link or a pipe that happens to have the name would lead out of the log's folder.
        return (Files.isRegularFile(file, NOFOLLOW_LINKS) || !Files.exists(file, NOFOLLOW_LINKS))
                && Stream.concat(Stream.of(file), archive.stream())
                        .noneMatch(path -> takenNames.has(path, value, this::ownsItsNames));
    }

    /** Whether no longer value may have a file that is named like one of this value's archives. */
    private boolean ownsItsNames(String value) {
        return reservesArchiveNames
                || value.equals(token.fallback())
                || files.isOpen(value)
                || (MdcToken.isSafe(value)
                        && Files.isRegularFile(maker.of(value).firstFile()));
    }

    private SiftedFiles.Entry enterDefault(long millis) throws IOException {
        SiftedFiles.Entry entry = files.enter(token.fallback(), millis);
        if (entry != null) {
            return entry;
        }
        synchronized (files) {
            entry = files.enter(token.fallback(), millis);
            return entry != null ? entry : files.open(token.fallback(), maker.of(token.fallback()), frame, millis);
        }
    }

    private void leave(SiftedFiles.Entry entry, String label) {
        // After shutdown nobody is left to close the file later.
        files.leave(entry, closed || SiftLabels.endsSession(label));
    }

    @Override
    public void close() {
        alarm.stop();
        closed = true;
        files.closeAll();
        // One thread works for all values.
        anyValue.rolling().ifPresent(Rolling::await);
    }

    @Override
    public void flush() {
        anyValue.flush();
    }

    @Override
    public List<Path> paths() {
        return Stream.of(anyValue, usual)
                .flatMap(each -> each.paths().stream())
                .map(path -> Path.of(path.toString().replace(TakenNames.ANY_VALUE, "%X")))
                .toList();
    }

    @Override
    public List<String> regexes() {
        return Stream.of(anyValue, usual)
                .flatMap(each -> each.regexes().stream())
                .toList();
    }

    @Override
    public void avoid(Supplier<List<String>> regexes) {
        takenNames = new TakenNames(regexes(), regexes.get());
    }

    /** One for all values, in the last folder that they have in common. */
    @Override
    public Optional<Path> defaultJournal() {
        String[] around = FileNamePattern.slashed(anyValue.name()).split(TakenNames.ANY_VALUE, 2);
        String rest = ("MDC" + around[1]).replace(TakenNames.ANY_VALUE, "MDC").replace('/', '-');
        return Optional.of(FileOptions.companion(Path.of(around[0] + rest), ".journal"));
    }

    @Override
    public Optional<String> journalObstacle() {
        return usual.journalObstacle();
    }
}
