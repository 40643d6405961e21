package io.plop.fuzz;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.bootstrap.RecoverCommand;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.testing.ChildJvm;
import io.plop.testing.Rig;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Inputs that a parser once stumbled over. */
class FindingsTest extends Rig {
    @Test
    void aUrlOverWhichSomeDriverStumbles() {
        assertThat(mistakes("log4php.appender.db = LoggerAppenderPDO\nlog4php.appender.db.dsn = \"sqlite%:x\""))
                .anyMatch(mistake -> mistake.contains("is accepted by no driver"))
                .noneMatch(mistake -> mistake.contains("Exception"));
    }

    @Test
    void aLongDateFormatIsNotPrintedWhole() {
        appender("console", "layout.pattern=%d{yyyy-mm" + "-".repeat(700) + "}");

        assertThat(err()).contains("a date format prints the minute").hasSizeLessThan(400);
    }

    @Test
    void aRecordThatIsNotOfItsJournalsFormat() throws Exception {
        try (RingBuffer ring = Journals.open(folder.resolve("journal"), "texu", 1024, engine.status())) {
            assertThat(ring.append(new byte[] {'t', 'e', 'x', 't'}, 4, 1, true)).isTrue();
        }
        List<String> command = ChildJvm.command(folder, RecoverCommand.class, "-Xmx32m");
        command.addAll(List.of("recover", "journal"));

        assertThat(ChildJvm.run(folder, command))
                .isEqualTo(new ChildJvm(1, "", "Plop: the record is damaged\n1 event is pending\n"));
    }
}
