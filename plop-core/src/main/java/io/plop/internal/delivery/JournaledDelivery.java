package io.plop.internal.delivery;

import io.plop.internal.delivery.DeliveryOptions.Mode;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.internal.support.status.Status;
import io.plop.internal.support.text.Spelling;
import java.io.IOException;
import java.nio.file.Path;
import org.jspecify.annotations.Nullable;

/** A queue whose ring is a mapped file, so that the next start delivers what this run could not. */
public final class JournaledDelivery extends QueuedDelivery {
    private final Path journal;
    private final @Nullable Mode withoutJournal;
    private boolean direct;

    /** {@code withoutJournal} is the mode to go on with if the journal cannot be opened; null to fail then. */
    public JournaledDelivery(
            DirectDelivery direct,
            Sink sink,
            Path journal,
            @Nullable Mode withoutJournal,
            QueueOptions options,
            Queues queues) {
        super(direct, sink, options, queues);
        this.journal = journal;
        this.withoutJournal = withoutJournal;
    }

    /** A console or file that has no queue is written directly. */
    @Override
    public void open(long start) throws IOException {
        try {
            super.open(start);
            direct = false;
        } catch (IOException unusable) {
            goOnAs(Mode.DIRECT, unusable);
            direct = true;
        }
    }

    @Override
    public void takeOver() {
        if (!direct) {
            super.takeOver();
        }
    }

    private void goOnAs(Mode mode, IOException cause) throws IOException {
        if (mode != withoutJournal) {
            throw cause;
        }
        report(
                "appender '" + name() + "' stays " + Spelling.dashed(mode) + " although plop.delivery is journaled",
                cause);
    }

    @Override
    Object key() {
        return journal;
    }

    @Override
    RingBuffer openRing(Status status) throws IOException {
        try {
            return Journals.open(journal, sink().format(), options().size(), status);
        } catch (IOException unusable) {
            goOnAs(Mode.QUEUED, unusable);
            return super.openRing(status);
        }
    }

    @Override
    boolean isFutile() {
        return false;
    }
}
