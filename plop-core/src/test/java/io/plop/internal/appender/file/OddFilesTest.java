package io.plop.internal.appender.file;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.internal.appender.file.rolling.ProcessLock;
import io.plop.testing.ChildJvm;
import io.plop.testing.FileRig;
import io.plop.testing.Listing;
import io.plop.testing.StrictJson;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.FutureTask;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Files as operators set them up. */
@EnabledOnOs(OS.LINUX)
class OddFilesTest extends FileRig {
    @ParameterizedTest
    @ValueSource(strings = {"direct", "journaled"})
    void aPipeIsNotRolledBySizeOrTime(String delivery) throws Exception {
        Path pipe = folder.resolve("app.log");
        assertThat(new ProcessBuilder("mkfifo", pipe.toString()).start().waitFor())
                .isZero();
        FutureTask<String> reader = new FutureTask<>(() -> {
            try (InputStream in = new FileInputStream(pipe.toFile())) {
                StringBuilder text = new StringBuilder();
                for (int next = in.read(); next >= 0; next = in.read()) {
                    text.append((char) next);
                }
                return text.toString();
            }
        });
        new Thread(reader).start();
        file("rolling-file", "file=~app.log max-file-size=3 roll-every=1h append=false delivery=" + delivery);
        logNumbers(0, 3);
        clock.advance(Duration.ofDays(1));
        logNumbers(3, 5);
        engine.shutdown();

        assertThat(reader.get()).isEqualTo("0;1;2;3;4;");
        assertThat(folder.toFile().list((parent, name) -> name.startsWith("app")))
                .containsExactly("app.log");
        assertThat(err()).isEmpty();
    }

    @Test
    void aLinkToADeviceStays() throws IOException {
        Files.createSymbolicLink(folder.resolve("app.log"), Path.of("/dev/null"));
        file("rolling-file", "file=~app.log max-file-size=1 shared=true");
        logNumbers(0, 3);
        engine.shutdown();

        assertThat(names()).containsExactly("app.log");
        assertThat(folder.resolve("app.log")).isSymbolicLink();
        assertThat(counters().written()).isEqualTo(3);
    }

    static final class BesideTheConsole {
        private BesideTheConsole() {}

        public static void main(String[] args) {
            System.out.println("before");
            Plop.configure(config -> config.appender("out", "console", it -> it.pattern("console %m%n"))
                    .appender(
                            "a",
                            "rolling-file",
                            it -> it.pattern("file %m%n")
                                    .set("file", "app.log")
                                    .set("append", false)
                                    .set("max-file-size", 1)));
            Plop.getLogger("a").info("1");
            Plop.getLogger("a").info("2");
            Plop.shutdown();
            System.out.println("after");
        }
    }

    @Test
    void aLinkToStandardOutputSharesItAlsoWhenThatIsAFile() throws Exception {
        Files.createSymbolicLink(folder.resolve("app.log"), Path.of("/dev/stdout"));

        ChildJvm child = ChildJvm.run(folder, BesideTheConsole.class);

        assertThat(child.out()).isEqualTo("before\nconsole 1\nfile 1\nconsole 2\nfile 2\nafter\n");
        assertThat(child.err()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"false", "true"})
    void aLinkToAnotherVolumeLeadsThereAfterEveryRoll(String compress) throws IOException {
        assumeTrue(Files.isWritable(Path.of("/dev/shm")));
        Path volume = Files.createTempDirectory(Path.of("/dev/shm"), "plop");
        Path target = volume.resolve("real.log");
        try {
            Files.createSymbolicLink(folder.resolve("app.log"), target);
            file("rolling-file", "file=~app.log max-file-size=3 compress=" + compress);
            Files.setPosixFilePermissions(target, PosixFilePermissions.fromString("rw-------"));
            logNumbers(0, 5);

            assertHoldEachNumberOnce(files(), 5);
            assertThat(folder.resolve("app.log")).isSymbolicLink();
            assertThat(Listing.of(volume)).containsExactly("real.log=4;");
            assertThat(modes()).containsExactly("rw-------", "rw-------", "rw-------");
        } finally {
            Files.deleteIfExists(target);
            Files.delete(volume);
        }
    }

    private List<String> modes() throws IOException {
        List<String> modes = new ArrayList<>();
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                modes.add(PosixFilePermissions.toString(Files.getPosixFilePermissions(file)));
            }
        }
        return modes;
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            rolling-file | file=~app.log archive=~app.%d.gz | app.log
            rolling-file | file=~app.log archive=~app.%d.zip | app.log
            rolling-file | file=~app.log roll-every=midnight | app.log
            rolling-file | archive=~app.%d.log.gz | app.2024-07-04.log
            daily-file | file=~app.%s.log | app.20240704.log
            """)
    void archivesAndLaterFilesAreNoMoreReadableThanTheLog(String type, String options, String first)
            throws IOException {
        file(type, options + " timezone=UTC");
        Files.setPosixFilePermissions(folder.resolve(first), PosixFilePermissions.fromString("rw-r-----"));
        for (int day = 0; day < 3; day++) {
            log.info("{}", day);
            clock.advance(Duration.ofDays(1));
        }
        log.info("3");

        assertHoldEachNumberOnce(files(), 4);
        assertThat(modes()).hasSize(4).containsOnly("rw-r-----");
    }

    @Test
    void aLogCallDoesNotWaitForTheArchives() throws IOException {
        file("rolling-file", "file=~app.log max-file-size=1 shared=true");
        try (ProcessLock anothers =
                new ProcessLock(new ProcessLock.Name(folder.resolve(".app.log.archive.lock"), true))) {
            assertThat(anothers.acquire(Duration.ofSeconds(30))).isTrue();
            logNumbers(0, 2);

            assertThat(folder.toFile().list((parent, name) -> name.endsWith(".rolled")))
                    .hasSize(2);
        }
        engine.flush();

        assertThat(read("app.log.1") + read("app.log.2")).isEqualTo("1;0;");
        assertThat(err()).isEmpty();
    }

    @Test
    void aStartFinishesTheArchivesOfValuesThatAreNotLoggedAgain() throws IOException {
        existing("ann/app.0.log", "0;", "2024-07-01T00:00:00Z");
        existing("ann/app.0.log.tmp", "cut", "2024-07-01T00:00:00Z");
        existing("ann/app.1.log", "1;", "2024-07-02T00:00:00Z");
        existing("bob.log.1-0.rolled", "2;", "2024-07-02T00:00:00Z");
        configure(config -> config.appender("a", "rolling-file", it -> set(it, "archive=~%X{user}/app.%i.log.gz"))
                .appender("b", "rolling-file", it -> set(it, "file=~%X{user}.log")));

        assertThat(files()).containsExactly("ann/app.0.log.gz=0;", "ann/app.1.log=1;", "bob.log.1=2;");
    }

    static final class InAnOddFolder {
        private InAnOddFolder() {}

        public static void main(String[] args) {
            String here = System.getProperty("user.dir");
            Plop.configure(config -> config.appender(
                            "a",
                            "rolling-file",
                            it -> it.set("file", here + "/logs/a.log")
                                    .set("archive", here + "/logs/a.%i.gz")
                                    .set("max-file-size", 1))
                    .appender(
                            "b",
                            "daily-file",
                            it -> it.set("file", "logs/b%s.log")
                                    .set("date-pattern", "_")
                                    .set("delivery", "journaled"))
                    .appender("c", "file", it -> it.set("file", "logs/%X{user:-c}.log"))
                    .appender("d", "file", it -> it.set("file", "../d.log")));
            Logger log = Plop.getLogger("a");
            log.info("m");
        }
    }

    /** The shell makes the folder, as this JVM's locale may be unable to. */
    @ParameterizedTest
    @ValueSource(strings = {"100%%s %%d{yyyy} %%i %%X{a}", "caf\\303\\251"})
    void theWorkingFoldersNameIsOnlyAName(String name) throws Exception {
        List<String> command = new ArrayList<>(List.of(
                "sh",
                "-c",
                "name=$(printf \"$0\"); mkdir -p \"top/$name\"; cd \"top/$name\"; LC_ALL=C \"$@\";"
                        + " cd ..; mv \"$name\" own; find . -type f; rm -r ../top",
                name));
        command.addAll(ChildJvm.command(folder, InAnOddFolder.class));

        ChildJvm child = ChildJvm.run(folder, command);

        assertThat(child.err()).isEmpty();
        assertThat(child.out().lines())
                .containsExactlyInAnyOrder(
                        "./d.log",
                        "./own/logs/a.log",
                        "./own/logs/a.0.gz",
                        "./own/logs/b_.log",
                        "./own/logs/.b.log.journal",
                        "./own/logs/c.log");
    }

    static final class WithALogbackFile {
        private WithALogbackFile() {}

        public static void main(String[] args) {
            System.setProperty("logback.configurationFile", "logback.xml");
            Plop.getLogger("a").info("Zoë 表");
        }
    }

    @ParameterizedTest
    @CsvSource({"'',Zoë 表", "<charset>US-ASCII</charset>,Zo? ?"})
    void whereThePlatformsCharsetIsAsciiAFileIsUtf8UnlessOneIsNamed(String charset, String expected) throws Exception {
        Files.writeString(
                folder.resolve("logback.xml"),
                "<configuration><appender name='A' class='ch.qos.logback.core.FileAppender'><file>a.log</file><encoder>"
                        + charset + "<pattern>%m</pattern></encoder></appender>"
                        + "<root><appender-ref ref='A'/></root></configuration>");
        List<String> command = new ArrayList<>(ChildJvm.command(folder, WithALogbackFile.class));
        command.add(1, "-Dfile.encoding=US-ASCII");

        ChildJvm.run(folder, command);

        assertThat(read("a.log")).isEqualTo(expected);
    }

    @ParameterizedTest
    @CsvSource({"US-ASCII,ecs", "ISO-8859-1,logstash", "Shift_JIS,gelf", "US-ASCII,pattern", "UTF-16LE,ecs"})
    void jsonIsWholeInAnyCharset(Charset charset, String layout) throws IOException {
        appender(
                "file",
                "file=~a.json",
                "charset=" + charset,
                layout.equals("pattern") ? "layout.pattern={\"message\":\"%m\"}%n" : "layout=" + layout);
        log.info("Zoë 表 😀");

        assertThat(StrictJson.parse(Files.readString(
                                folder.resolve("a.json"), charset.name().startsWith("UTF") ? charset : UTF_8))
                        .get(layout.equals("gelf") ? "short_message" : "message")
                        .asString())
                .isEqualTo("Zoë 表 😀");
    }
}
