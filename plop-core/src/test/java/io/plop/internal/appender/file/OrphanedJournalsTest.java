package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.testing.FileRig;
import java.io.IOException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Earlier runs have had other names for their logs, and left their journals. */
@DisabledOnOs(value = OS.WINDOWS, disabledReason = "Mapped files cannot be deleted there")
class OrphanedJournalsTest extends FileRig {

    private void leave(String journal, String format, String lastFile, String... records) throws IOException {
        try (RingBuffer ring = Journals.open(folder.resolve(journal), format, 4096, engine.status())) {
            for (String record : records) {
                ring.append(record.getBytes(UTF_8), record.length(), clock.millis(), false);
            }
            if (!lastFile.isEmpty()) {
                ring.setPartialWrite(folder.resolve(lastFile).normalize(), 0);
            }
        }
    }

    @Test
    void eachIsReplayedIntoItsOwnFileAndDeleted() throws IOException {
        existing("pod-abc.log", "1;2", "2024-07-04T01:00:00Z");
        leave(".pod-abc.log.journal", "text", "pod-abc.log", "1;", "22;", "3;");
        leave(".pod-17.log.journal", "text", "", "never opened;");
        leave(".pod-18.DATE.log.journal", "text", "pod-18.07-04.log", "dated;");
        leave(".pod-19.log.journal", "text", "");
        file("file", "file=~pod-20.log delivery=journaled");

        assertThat(files())
                .containsExactly(
                        "pod-17.log=never opened;", "pod-18.07-04.log=dated;", "pod-20.log=", "pod-abc.log=1;22;3;");
        assertThat(names()).filteredOn(name -> name.startsWith(".")).containsExactly(".pod-20.log.journal");
    }

    @Test
    void eachMdcValueKeepsItsOwnEvents() throws IOException {
        leave(".MDC-1.log.journal", "labelled-text", "", "1;ann\3", "2;bob\3", "3;ann\3", "4;../x\4");
        file("file", "file=~%X{user}-2.log delivery=journaled");

        assertThat(files()).containsExactly("MDC-1.log=4;", "ann-1.log=1;3;", "bob-1.log=2;");
    }

    @Test
    void thoseThatAreInUseOrNotOfALogInThatFolderAreLeftAlone() throws IOException {
        leave("logs/.collector.journal", "socket", "", "remote");
        leave("logs/.console.journal", "text", "", "console");
        leave("logs/.far.log.journal", "text", "far.log", "elsewhere");
        write("logs/.notes.journal", "no journal".getBytes(UTF_8));
        try (RingBuffer open = Journals.open(folder.resolve("logs/.a-1.log.journal"), "text", 4096, engine.status())) {
            open.append(new byte[] {'x'}, 1, 0, false);
            file("file", "file=~logs/a-2.log delivery=journaled");
        }

        assertThat(files()).containsExactly("logs/a-2.log=");
        assertThat(folder.resolve("logs").toFile().list()).hasSize(7);
    }

    @Test
    void aFolderThatIsNamedByTheStartsDateFindsThoseBeforeIt() throws IOException {
        leave("run-2023/12-31/.a.log.journal", "text", "", "1;");
        leave("other/12-31/.a.log.journal", "text", "", "2;");
        file("rolling-file", "file=~run-%d{yyyy/MM-dd}/a.log archive=~a.%i.log timezone=UTC delivery=journaled");

        assertThat(err()).contains("is filled in once");
        assertThat(files()).containsExactly("run-2023/12-31/a.log=1;", "run-2024/07-04/a.log=");
    }
}
