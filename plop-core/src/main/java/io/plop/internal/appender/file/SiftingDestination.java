package io.plop.internal.appender.file;

import io.plop.Options;
import io.plop.internal.appender.Destination.Frame;
import io.plop.internal.appender.LabelledDestination;
import io.plop.internal.appender.RecordOutput;
import io.plop.internal.appender.file.rolling.FileNamePattern;
import io.plop.internal.appender.file.rolling.Rolling;
import io.plop.internal.delivery.journal.Batch;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.spi.status.AppenderCounters;
import io.plop.internal.support.file.Folders;
import io.plop.internal.support.file.SpecialFiles;
import io.plop.internal.support.status.ScheduledTask;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A file for each value of an MDC key, as Logback's {@code SiftingAppender} gives. A value that cannot have one gets the default's. */
final class SiftingDestination implements LabelledDestination {
    private static final int MOST_REFUSED = 1024;
    private static final int MOST_WRITTEN = 10_000;

    private final FileOptions options;
    private final FileAppenders appenders;
    private final MdcToken token;
    private final FileDestination anyValue;
    private final FileDestination fallback;
    private final SiftedFiles files;
    private final ScheduledTask timer;
    private final String diversion;
    private final AppenderCounters counters;
    private final boolean masksNames;
    private final boolean reservesArchiveNames;

    /** The values that have lately been refused by {@link TakenNames}, whose check is slow. */
    private final Set<String> refused = ConcurrentHashMap.newKeySet();

    /** The values whose files were opened here, the latest last. It is guarded by the lock of {@link #files}. */
    private final Set<String> written = new LinkedHashSet<>();

    private volatile TakenNames takenNames;
    private volatile Frame frame = Frame.NONE;
    private volatile boolean closed;

    SiftingDestination(Options all, FileOptions options, FileAppenders appenders) {
        this.options = options;
        this.appenders = appenders;
        counters = appenders.status().counters(options.appender());
        token = options.names().token().orElseThrow();
        anyValue = destinationOf(TakenNames.ANY_VALUE);
        fallback = destinationOf(token.fallback());
        files = new SiftedFiles(all, token.fallback(), appenders.status());
        timer = new ScheduledTask(appenders.clock(), now -> {
            refused.clear();
            return files.rollAndCloseIdle(now);
        });
        masksNames = all.get("mask-file-names", Boolean.class, true);
        reservesArchiveNames = all.get("reserve-archive-names", Boolean.class, true);
        takenNames = new TakenNames(regexes(), List.of());
        // A report leaves the value out: it is logged text, and only equal reports are rate-limited.
        diversion = "an event went to " + fallback.paths().get(0) + " because its MDC value for '" + token.key() + "' ";
    }

    private FileDestination destinationOf(String value) {
        return new FileDestination(options, options.names().of(value), appenders);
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
        appenders.files().replayOrphansBeside(defaultJournal().orElseThrow());
        timer.start(files.rollAndCloseIdle(appenders.clock().millis()));
        anyValue.rolling().ifPresent(rolling -> rolling.inBackground(this, this::finishLeftovers));
    }

    /** Finishes the archiving that an exit has cut short, also for values that are never logged again. */
    private void finishLeftovers() {
        try {
            for (String value : valuesWith(file -> file.endsWith(".tmp") || file.contains(".rolled"))) {
                FileDestination own = destinationOf(value);
                Rolling rolling = own.rolling().orElse(null);
                // An open file has finished its own archives, and the lock keeps this one from being opened now.
                synchronized (files) {
                    if (rolling != null
                            && !files.isOpen(value)
                            && isFree(own, value, appenders.clock().millis())) {
                        rolling.finishLeftovers();
                    }
                }
            }
        } catch (IOException failure) {
            appenders.status().report("could not finish the archives of " + paths().get(0), failure);
        }
    }

    /** The values that have such a file, of this run or an earlier one. */
    private Set<String> valuesWith(Predicate<String> wanted) throws IOException {
        Path template = anyValue.paths().get(0);
        Path folder = template;
        while (folder.toString().contains(TakenNames.ANY_VALUE)
                || (folder.toString().contains("%d") && !Files.isDirectory(folder))) {
            folder = Objects.requireNonNull(folder.getParent());
        }
        Set<String> values = new HashSet<>();
        // The folder itself may be a link, but no link below it is followed.
        Folders.walk(folder.resolve("."), template.getNameCount() - folder.getNameCount(), (file, attributes) -> {
            if (wanted.test(file.toString())) {
                takenNames.valuesOf(file.normalize()).filter(MdcToken::isSafe).forEach(values::add);
            }
        });
        return values;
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
        if (!MdcToken.isSafe(value)) {
            return divert("is masked, or is not safe in a file's name", null, millis, events);
        }
        try {
            entry = refused.contains(value) ? null : openIfAllowed(value, millis);
        } catch (IOException | InvalidPathException failure) {
            return divert("names a file that cannot be opened", failure, millis, events);
        }
        String reason = refused.contains(value)
                ? "would name a file that is not its own"
                : "is one too many; raise max-open-files, or lower idle-timeout";
        return entry != null ? entry : divert(reason, null, millis, events);
    }

    private SiftedFiles.Entry divert(String reason, @Nullable Exception cause, long millis, int events)
            throws IOException {
        SiftedFiles.Entry entry = enterDefault(millis);
        counters.addDiverted(events);
        appenders.status().report(diversion + reason, cause);
        return entry;
    }

    private SiftedFiles.@Nullable Entry openIfAllowed(String value, long millis) throws IOException {
        synchronized (files) {
            SiftedFiles.Entry opened = files.enter(value, millis);
            if (opened != null || !files.makeRoom(millis)) {
                return opened;
            }
            FileDestination own = destinationOf(value);
            if (isFree(own, value, millis)) {
                SiftedFiles.Entry entry = files.open(value, own, frame, millis);
                rememberWritten(value);
                return entry;
            }
            if (refused.size() >= MOST_REFUSED) {
                refused.clear();
            }
            refused.add(value);
            return null;
        }
    }

    private void rememberWritten(String value) {
        written.remove(value);
        written.add(value);
        if (written.size() > MOST_WRITTEN) {
            written.remove(written.iterator().next());
        }
    }

    private boolean wasWritten(String value) {
        synchronized (files) {
            return files.isOpen(value) || written.contains(value);
        }
    }

    private boolean isFree(FileDestination own, String value, long millis) {
        Path file = own.firstFile();
        Optional<Path> archive = own.rolling().flatMap(rolling -> rolling.sampleArchive(millis));
        // A link or a pipe that happens to have the name would lead out of the log's folder.
        return !(Files.isSymbolicLink(file) || Files.isDirectory(file) || SpecialFiles.isStream(file))
                && Stream.concat(Stream.of(file), archive.stream())
                        .noneMatch(path -> takenNames.has(path, value, this::ownsItsNames));
    }

    /** Whether no longer value may have a file that is named like one of this value's archives. */
    private boolean ownsItsNames(String value) {
        return reservesArchiveNames
                || value.equals(token.fallback())
                || files.isOpen(value)
                || (MdcToken.isSafe(value)
                        && Files.isRegularFile(destinationOf(value).firstFile()));
    }

    private SiftedFiles.Entry enterDefault(long millis) throws IOException {
        SiftedFiles.Entry entry = files.enter(token.fallback(), millis);
        return entry != null ? entry : files.open(token.fallback(), destinationOf(token.fallback()), frame, millis);
    }

    private void leave(SiftedFiles.Entry entry, String label) {
        // After shutdown nobody is left to close the file later.
        files.leave(entry, closed || SiftLabels.endsSession(label));
    }

    @Override
    public void close() {
        timer.stop();
        closed = true;
        files.closeAll();
        // All values share one ArchiveWorker.
        anyValue.rolling().ifPresent(Rolling::await);
    }

    @Override
    public void flush() {
        anyValue.flush();
    }

    @Override
    public Map<Path, List<Path>> logs() throws IOException {
        Map<Path, List<Path>> logs = new HashMap<>(fallback.logs());
        for (String value : valuesWith(file -> true)) {
            FileDestination own = destinationOf(value);
            // A name that fits the pattern proves nothing: gc.log fits %X{tenant}.log.
            if (wasWritten(value) && isFree(own, value, appenders.clock().millis())) {
                logs.putAll(own.logs());
            }
        }
        return logs;
    }

    @Override
    public List<Path> paths() {
        return Stream.of(anyValue, fallback)
                .flatMap(each -> each.paths().stream())
                .map(path -> Path.of(path.toString().replace(TakenNames.ANY_VALUE, "%X")))
                .toList();
    }

    @Override
    public List<String> regexes() {
        return Stream.of(anyValue, fallback)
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
        return Optional.of(FileDestination.companion(Path.of(around[0] + rest), ".journal"));
    }

    @Override
    public Optional<String> journalObstacle() {
        return fallback.journalObstacle();
    }
}
