package io.plop.internal.pipeline.assembly;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.DeliveryOptions.Mode;
import io.plop.internal.delivery.journal.Journals;
import io.plop.internal.delivery.journal.RingBuffer;
import io.plop.testing.Rig;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class FileDeliveryTest extends Rig {
    private void journaled(String keys) {
        configure("plop.delivery=journaled\nplop.appenders."
                + keys.replace(" & ", "\nplop.appenders.").replace("~", "${folder}/"));
    }

    private Mode modeOf(String appender) {
        return engine.pipeline().appenders().get(appender).delivery().mode();
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            a=file & a.file=~a.log & a.queue.size=64KB => a.log => .a.log.journal
            a=rolling-file & a.archive=~a.%d{yyyy}.log => a.2024.log => .a.DATE.log.journal
            a=daily-file & a.file=~a%s.log & a.date-pattern=Y => a2024.log => .a.log.journal
            a=file & a.file=~%X{user:-a}.log => a.log => .MDC.log.journal
            a=file & a.file=~a.log & a.shared=true & a.journal=~own => a.log => own
            """)
    void everyKindOfFileIsJournaled(String keys, String file, String journal) {
        journaled(keys);
        log.info("kept");
        engine.flush();

        assertThat(modeOf("a")).isEqualTo(Mode.JOURNALED);
        assertThat(folder.resolve(journal)).exists();
        assertThat(read(file)).isEqualTo("INFO - kept\n");
        assertThat(err()).isEmpty();
    }

    @Test
    void aConsoleAndAnAppenderWithItsOwnDeliveryAreLeftAlone() {
        journaled("out=console & a=file & a.file=~a.log & a.delivery=direct");

        assertThat(modeOf("out")).isEqualTo(Mode.DIRECT);
        assertThat(modeOf("a")).isEqualTo(Mode.DIRECT);
        assertThat(err()).isEmpty();
    }

    @Test
    void aFileThatAnUpdateAddsFollowsToo() {
        journaled("out=console");
        update(config -> config.appender("a", "file", it -> set(it, "file=~a.log")));

        assertThat(modeOf("a")).isEqualTo(Mode.JOURNALED);
    }

    @ParameterizedTest
    @DisabledOnOs(OS.WINDOWS)
    @CsvSource(delimiterString = " => ", textBlock = """
            a=file & a.file=~a.log & a.shared=true => it is shared
            a=file & a.file=~a.log & a.shared=true & a.queue.size=1MB => it is shared
            a=file & a.file=~device => is a pipe, a device or a standard stream
            a=file & a.file=~b.log => .b.log.journal is a directory
            z=file & z.file=~%d{yyyy}.log & a=file & a.file=~%d{yyyy-MM}.log => is another appender's journal
            """)
    void oneThatCannotTakeItStaysAndSaysWhy(String keys, String why) throws IOException {
        Files.createSymbolicLink(folder.resolve("device"), Path.of("/dev/null"));
        Files.createDirectory(folder.resolve(".b.log.journal"));
        journaled(keys);
        log.info("kept");

        assertThat(modeOf("a")).isEqualTo(Mode.DIRECT);
        assertThat(counters().written()).isEqualTo(1);
        assertThat(err()).contains("stays direct although plop.delivery is journaled", why);
    }

    @Test
    void aJournalThatIsInUseDoesNotStopTheStart() throws IOException {
        RingBuffer taken = Journals.open(folder.resolve(".a.log.journal"), "text", 4096, engine.status());
        try {
            journaled("a=file & a.file=~a.log");
            log.info("direct");

            assertThat(read("a.log")).isEqualTo("INFO - direct\n");
            assertThat(errWith("in use")).contains("appender 'a' stays direct although plop.delivery is journaled");
        } finally {
            taken.close();
        }
    }
}
