package io.plop.internal.appender.file;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.delivery.journal.Journals;
import io.plop.testing.FileRig;
import io.plop.testing.Listing;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.slf4j.Marker;
import org.slf4j.MarkerFactory;

/** A file for each value of an MDC key. */
class SiftingTest extends FileRig {

    private void logAs(String tenant, String message) {
        MDC.put("tenant", tenant);
        log.info(message);
        MDC.remove("tenant");
    }

    private long diverted() {
        engine.flush();
        return counters().diverted();
    }

    private long openFiles() throws IOException {
        try (Stream<Path> all = Files.list(Path.of("/proc/self/fd"))) {
            return all.filter(each -> {
                        try {
                            return Files.readSymbolicLink(each).startsWith(folder);
                        } catch (IOException closedMeanwhile) {
                            return false;
                        }
                    })
                    .count();
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued", "journaled"})
    void eachValueRollsAndIsPrunedByItself(String delivery) throws IOException {
        file("rolling-file", "file=~%X{tenant:-none}/app.log max-file-size=3 max-backups=1 delivery=" + delivery);
        assertThat(Listing.of(folder)).isEmpty();
        for (int i = 1; i <= 5; i++) {
            logAs("acme", "" + i);
            logAs("b@example.com", "" + (i + 4));
        }
        log.info("-");
        logAs("", "+");

        assertThat(diverted()).isZero();
        assertThat(files())
                .containsExactly(
                        "acme/app.log=5;",
                        "acme/app.log.1=3;4;",
                        "b@example.com/app.log=9;",
                        "b@example.com/app.log.1=7;8;",
                        "none/app.log=",
                        "none/app.log.1=-;+;");
    }

    @Test
    void aDailyFileForEachValue() throws IOException {
        file("daily-file", "file=~%X{tenant}.%s.log");
        logAs("a", "1");

        assertThat(files()).containsExactly("a.20240704.log=1;");
    }

    @Test
    void aDatedFileForEachValue() throws IOException {
        file("rolling-file", "archive=~%X{tenant}.%d.log.gz max-history=1 timezone=UTC idle-timeout=9d");
        for (int day = 4; day <= 6; day++) {
            clock.set("2024-07-0" + day + "T10:00:00Z");
            logAs("a", "a" + day);
            log.info("u" + day);
        }

        assertThat(files())
                .containsExactly(
                        "a.2024-07-05.log.gz=a5;",
                        "a.2024-07-06.log=a6;",
                        "unknown.2024-07-05.log.gz=u5;",
                        "unknown.2024-07-06.log=u6;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "journaled"})
    void anUnsafeValueGoesToTheDefaultFileAndIsCounted(String delivery) throws IOException {
        file("file", "file=~logs/%X{tenant:-none} delivery=" + delivery);
        List<String> values = List.of(
                "../up",
                "a/b",
                "a\\b",
                ".",
                "..",
                "a\nb",
                "a\0",
                "%d",
                "a*b",
                "a..b",
                "{a}",
                "a\4",
                "\ud800",
                "é".repeat(500));
        values.forEach(value -> logAs(value, ""));

        assertThat(diverted()).isEqualTo(values.size());
        assertThat(err()).contains("is not safe in a file's name").hasLineCount(1);
        assertThat(files()).containsExactly("logs/none=" + ";".repeat(values.size()));
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            file=~%X{tenant} => a.1
            file=~%X{tenant} => a.1-5.rolled
            file=~%X{tenant} compress=true => a.2.gz
            file=~%X{tenant}.log archive=~%X{tenant}.%d.log => a.2024-07-01
            file=~%X{tenant}.log archive=~%X{tenant}%i.zip => a1
            file=~%X{tenant} archive=~old/%X{tenant}.%i => old
            file=~%X{tenant} delivery=journaled journal=~kept => kept
            file=~%X{tenant} delivery=journaled journal=~kept => kept.large
            file=~.%X{tenant} => a.lock
            file=~%X{tenant} => .MDC.journal
            file=~%X{tenant}.log => other
            file=~%X{tenant}.log => OTHER
            file=~%X{tenant} => other.log.1
            file=~%X{tenant}/app.log => other.log
            file=~%X{tenant}.log => a-errors
            file=~%X{tenant}.log => day20240101
            """)
    void aValueCannotNameAnothersFile(String options, String value) {
        configure(config -> config.appender("a", "rolling-file", it -> set(it, options.split(" ", -1)))
                .appender("b", "rolling-file", it -> set(it, "file=~other.log", "threshold=off"))
                .appender("c", "file", it -> set(it, "file=~%X{tenant}-errors.log", "threshold=off"))
                .appender("d", "daily-file", it -> set(it, "file=~day%s.log", "threshold=off")));
        logAs("a", "fine");
        assertThat(diverted()).isZero();
        logAs(value, "1");
        logAs(value, "2");

        assertThat(diverted()).isEqualTo(2);
        assertThat(err()).contains("would name a file that is not its own").hasLineCount(1);
    }

    @Test
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Symbolic links need a privilege there")
    void aLinkIsNotFollowed() throws IOException {
        Files.createSymbolicLink(folder.resolve("a.log"), write("notes", new byte[0]));
        file("file", "file=~%X{tenant}.log");
        logAs("a", "1");

        assertThat(read("notes") + read("unknown.log")).isEqualTo("1;");
        assertThat(diverted()).isOne();
    }

    @ParameterizedTest
    @CsvSource({"default-file,2,a=a;a; b=b; none=-;c;c;", "close-oldest,0,a=a;a; b=b; c=c;c; none=-;"})
    @EnabledOnOs(OS.LINUX)
    void openFilesAreBounded(String rule, int diverted, String expected) throws IOException {
        file("file", "file=~%X{tenant:-none} append=false max-open-files=2 too-many-files=" + rule);
        log.info("-");
        for (String tenant : List.of("a", "b", "c", "a", "c")) {
            clock.advance(Duration.ofSeconds(1));
            logAs(tenant, tenant);
        }

        assertThat(openFiles()).isEqualTo(3);
        assertThat(diverted()).isEqualTo(diverted);
        assertThat(err().contains("is one too many")).isEqualTo(diverted > 0);
        assertThat(String.join(" ", files())).isEqualTo(expected);
        log.info("after the end");
        assertThat(openFiles()).isZero();
    }

    @Test
    @EnabledOnOs(OS.LINUX)
    void anIdleFileIsClosedAndIsNotWipedWhenItComesBack() throws IOException {
        existing("a.log", "earlier run;", "2024-07-01T10:00:00Z");
        String options = "file=~%X{tenant}.log append=false idle-timeout=20ms max-open-files=1";
        file("file", options);
        logAs("a", "1");
        clock.advance(Duration.ofSeconds(1));
        eventually(() -> assertThat(openFiles()).isZero());
        logAs("a", "2");
        file("file", options);
        logAs("a", "3");
        clock.advance(Duration.ofSeconds(1));
        logAs("b", "4");

        assertThat(files()).containsExactly("a.log=1;2;3;", "b.log=4;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "queued"})
    @EnabledOnOs(OS.LINUX)
    @SuppressWarnings("deprecation") // A marker that refers to another.
    void theMarkerFinalizeSessionClosesTheFileAfterItsEvent(String delivery) throws IOException {
        file("file", "file=~%X{tenant}.log append=false delivery=" + delivery);
        Marker holder = MarkerFactory.getDetachedMarker("LOGOUT");
        holder.add(MarkerFactory.getMarker("FINALIZE_SESSION"));
        logAs("a", "1");
        logAs("b", "2");
        MDC.put("tenant", "a");
        log.info(holder, "3");
        engine.flush();
        eventually(() -> assertThat(openFiles()).isOne());
        logAs("a", "late");

        assertThat(files()).containsExactly("a.log=1;3;late;", "b.log=2;");
    }

    @ParameterizedTest
    @ValueSource(strings = {"direct", "journaled"})
    @DisabledOnOs(value = OS.WINDOWS, disabledReason = "Fewer characters can be in a name there")
    void whateverCanBePartOfOneNameGetsItsOwnFile(String delivery) throws IOException {
        file("file", "file=~%d{yyyy}/%X{tenant}.log delivery=" + delivery);
        List<String> values = List.of("Acme Inc.", ".NET", "auth0|7", "auth0:7", "auth0_7", "[a];$b", "x".repeat(200));
        values.forEach(value -> logAs(value, "1"));

        assertThat(files())
                .containsExactlyInAnyOrderElementsOf(values.stream()
                        .map(value -> "2024/" + value + ".log=1;")
                        .toList());
    }

    @Test
    void withoutReservedNamesOnlyAValueThatHasAFileIsInTheWay() throws IOException {
        existing("ann.log", "", "2024-07-01T10:00:00Z");
        file("rolling-file", "file=~%X{tenant}.log archive=~%X{tenant}.%i.log reserve-archive-names=false");
        logAs("10.0.0.1", "1");
        logAs("ann.1", "2");

        assertThat(err()).contains("would name a file that is not its own");
        assertThat(files()).containsExactly("10.0.0.1.log=1;", "ann.log=", "unknown.log=2;");
    }

    @Test
    void aSecretNamesNoFileUnlessThatIsAskedFor() throws IOException {
        MDC.put("token", "Zq81xkPw0Lm2");
        file("file", "file=~%X{token}.log");
        log.info("1");
        assertThat(err()).contains("is not safe");
        file("file", "file=~%X{token}.log mask-file-names=false");
        log.info("2");
        MDC.clear();

        assertThat(files()).containsExactly("Zq81xkPw0Lm2.log=2;", "unknown.log=1;");
    }

    @Test
    void threadsLoseNothingWhileFilesAreClosedAndRolled() throws IOException {
        file(
                "rolling-file",
                "file=~%X{tenant}.log max-file-size=1KB max-backups=99 max-open-files=3 too-many-files=close-oldest");
        IntStream.range(0, 4000).parallel().forEach(i -> logAs("t" + i % 5, "" + i));

        List<Integer> found = new ArrayList<>();
        for (String file : files()) {
            Stream.of(file.split("=", 2)[1].split(";", -1))
                    .filter(line -> !line.isEmpty())
                    .forEach(line -> {
                        assertThat(file).startsWith("t" + Integer.parseInt(line) % 5);
                        found.add(Integer.valueOf(line));
                    });
        }
        assertThat(found.stream().sorted().toList())
                .isEqualTo(IntStream.range(0, 4000).boxed().toList());
    }

    @Test
    void aJournalKeepsEachEventsValueForTheNextStart() throws IOException {
        String options =
                "file=~logs/%X{tenant}.log delivery=journaled journal=~.a.journal queue.size=1KB queue.drain-timeout=0ms";
        file("file", options);
        Path obstacle = write("logs", new byte[0]);
        logAs("a", "1");
        logAs("b", "x".repeat(2000));
        log.info("3");
        engine.shutdown();
        errWith("kept in");
        Files.delete(obstacle);

        StringBuilder pending = new StringBuilder();
        Journals.readPending(
                folder.resolve(".a.journal"), (format, batch) -> pending.append(format + batch.start(batch.size())));
        assertThat(pending).hasToString("text2text2001text2");
        file("file", options);
        err();
        assertThat(files())
                .containsExactly("logs/a.log=1;", "logs/b.log=" + "x".repeat(2000) + ";", "logs/unknown.log=3;");
    }

    @Test
    void theNoticeOfDroppedEventsIsInTheDefaultFile() throws IOException {
        file("file", "file=~logs/%X{tenant}.log delivery=queued queue.size=1KB queue.overflow=drop");
        Path obstacle = write("logs", new byte[0]);
        IntStream.range(0, 40).forEach(i -> logAs("a", "1"));
        Files.delete(obstacle);
        engine.shutdown();

        assertThat(read("logs/unknown.log")).endsWith("Plop dropped 12 events here: the queue was full;");
    }

    @ParameterizedTest
    @CsvSource(delimiterString = " => ", textBlock = """
            file => file=~%X{a}%X{b} => only one MDC key
            file => file=~%X{a:-} => needs a key and a name
            file => file=~%X.log => needs a key and a name
            file => file=~%X{a} max-open-files=0 => must be at least 1
            file => file=~%X{a} idle-timeout=0s => more than nothing
            file => file=~%X{a} lazy=false => cannot be false
            file => file=~a idle-timeout=1m => idle-timeout
            rolling-file => file=~%X{a} archive=~old.%i => the same %X
            """)
    void refuses(String type, String options, String why) {
        assertThat(mistakes(() -> file(type, options)))
                .singleElement()
                .asString()
                .contains(why);
    }
}
