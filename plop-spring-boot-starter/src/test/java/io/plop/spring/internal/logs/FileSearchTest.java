package io.plop.spring.internal.logs;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Logger;
import io.plop.Plop;
import io.plop.spring.internal.logs.FileSearch.Position;
import io.plop.spring.internal.logs.FileSearch.Results;
import io.plop.testing.Rig;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

class FileSearchTest {
    @TempDir
    Path folder;

    private final Logger log = Plop.getLogger("shop");

    @AfterEach
    void stop() {
        MDC.clear();
        Plop.configure(config -> {});
    }

    /** Each option is {@code name=value}, with {@code ~} for the folder. */
    private void configure(String pattern, String... options) {
        Plop.configure(config -> config.appender("app", "rolling-file", app -> {
            app.pattern(pattern).set("max-backups", 1000);
            for (String option : options) {
                String[] parts = option.replace("~", folder.toString()).split("=", 2);
                app.set(parts[0], parts[1]);
            }
        }));
    }

    private static List<String> texts(Results results) {
        return results.records.stream()
                .map(record -> (String) record.get("text"))
                .toList();
    }

    private static Results search(String text) throws IOException {
        return new FileSearch(Position.start(text)).next(1000, () -> false);
    }

    private static List<String> newestFirst(int count) {
        return IntStream.range(0, count)
                .mapToObj(i -> "line " + (count - 1 - i))
                .toList();
    }

    private void awaitArchives() {
        Rig.eventually(() -> {
            try (Stream<Path> files = Files.list(folder)) {
                assertThat(files.map(Path::toString)).noneMatch(name -> name.contains(".rolled"));
            }
        });
    }

    @ParameterizedTest
    @ValueSource(strings = {"", ".gz", ".zip"})
    void pagesHaveEachRecordOnceAlthoughTheLogRollsBetweenThem(String suffix) throws Exception {
        configure("%msg%n", "file=~/app.log", "archive=~/app.%i.log" + suffix, "max-file-size=1KB");
        IntStream.range(0, 500).forEach(i -> log.info("line {}", i));
        awaitArchives();

        FileAnswers answers = new FileAnswers(Clock.systemUTC());
        List<Object> found = new ArrayList<>();
        for (Object next = ""; next != null; ) {
            Map<String, Object> answer = answers.search("LINE", 37, (String) next);
            ((List<?>) answer.get("records")).forEach(record -> found.add(((Map<?, ?>) record).get("text")));
            assertThat(answer).doesNotContainKey("problems");
            next = answer.get("next");
            IntStream.range(0, 150).forEach(i -> log.info("other {}", i));
            awaitArchives();
        }
        answers.closePaused();

        assertThat(found).isEqualTo(newestFirst(500));
    }

    @ParameterizedTest
    @ValueSource(strings = {"%d %level %msg%n", "%5level %msg%n%ex%n", "%logger: %msg%n", "%d %msg%n%n%ex%n"})
    void aRecordComesWholeWithItsTrace(String pattern) throws Exception {
        configure(pattern, "file=~/app.log");
        log.info("before");
        log.error("first\nsecond", new IllegalStateException("outer\nmore", new IOException("the needle")));
        log.info("after");

        for (String text : List.of("needle", "first", "more")) {
            assertThat(texts(search(text)))
                    .singleElement()
                    .asString()
                    .containsSubsequence("first", "second", "outer", "\tat ", "Caused by", "common frames omitted")
                    .doesNotContain("before", "after");
        }
        assertThat(search("").records).hasSize(3);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void aSearchThatIsOutOfTimeGoesOnThroughALargeFile(boolean compressed) throws Exception {
        Path file = folder.resolve(compressed ? "app.log.1.gz" : "app.log.1");
        String trace = "\njava.lang.IllegalStateException: x" + "\n\tat a.B.c(B.java:1)".repeat(1000) + "\n\tend\n";
        try (OutputStream out =
                compressed ? new GZIPOutputStream(Files.newOutputStream(file)) : Files.newOutputStream(file)) {
            for (int i = 0; i < 900; i++) {
                out.write(("line " + i + trace).getBytes(UTF_8));
            }
        }
        configure("%msg%n", "file=~/app.log", "lazy=true");

        FileSearch search = new FileSearch(Position.start("\tend"));
        List<String> found = new ArrayList<>();
        List<String> stops = new ArrayList<>();
        Results results;
        do {
            results = search.next(1000, () -> true);
            texts(results).forEach(text -> found.add(text.replace(trace.stripTrailing(), "")));
            stops.add(results.stopped);
        } while (results.stopped != null);

        assertThat(found).isEqualTo(newestFirst(900));
        assertThat(stops).contains("time", "size");
    }

    @Test
    void aRightGuessAtASecretGetsTheSameAnswerAsAWrongOne() throws Exception {
        Files.writeString(folder.resolve("app.log.1"), "login password=hunter2\n".repeat(5));
        configure("%msg%n", "file=~/app.log");

        FileAnswers answers = new FileAnswers(Clock.systemUTC());
        assertThat(answers.search("password=h", 1, "")).isEqualTo(answers.search("password=x", 1, ""));
        assertThat(texts(search("password="))).hasSize(5).noneMatch(text -> text.contains("hunter2"));
    }

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\n  ", "\nProc-Type: 4,ENCRYPTED\nDEK-Info: AES-128-CBC,0A1B\n\n"})
    void aKeyInAnUnmaskedFileIsOneRecordAndIsMasked(String afterHeader) throws Exception {
        String lineBreak = afterHeader.contains("Proc-Type") ? "\n" : afterHeader;
        String body = String.join(lineBreak, "MIIBOgIBAAJBAKj3".repeat(4), "4GkxFhD90vcNLY+/".repeat(4), "7LInFw==");
        Files.writeString(
                folder.resolve("app.log.1"),
                "before\nloaded -----BEGIN RSA PRIVATE KEY-----" + afterHeader + body + lineBreak
                        + "-----END RSA PRIVATE KEY-----\nafter\n");
        configure("%msg%n", "file=~/app.log");

        List<String> all = texts(search(""));
        assertThat(all).hasSize(3).startsWith("after").endsWith("before");
        assertThat(all.get(1)).contains("BEGIN", "END");
        for (String part : List.of("MIIB", "4Gkx", "7LIn")) {
            assertThat(all.get(1)).doesNotContain(part);
            assertThat(search(part).records).isEmpty();
        }
    }

    @Test
    void aDamagedArchiveIsNamedAndTheOthersAreSearched() throws Exception {
        Path cut = folder.resolve("app.log.2.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(cut))) {
            out.write("line 0\n".getBytes(UTF_8));
        }
        Files.write(cut, Arrays.copyOf(Files.readAllBytes(cut), (int) Files.size(cut) - 4));
        Files.writeString(folder.resolve("app.log.1.gz"), "not compressed");
        configure("%msg%n", "file=~/app.log");
        log.info("line 1");

        Results results = search("line");
        assertThat(texts(results)).containsExactly("line 1", "line 0");
        assertThat(results.problems).hasSize(2).allMatch(problem -> problem.startsWith("app.log."));
    }

    @Test
    void itReadsNoOtherFileAndNoLinkAmongTheArchives() throws Exception {
        Path other = Files.writeString(folder.resolve("other.log"), "line of another\n");
        Files.createSymbolicLink(folder.resolve("app.log.1"), other);
        configure("%msg%n", "file=~/app.log", "charset=ISO-8859-1");
        log.info("line für uns");

        assertThat(texts(search("line"))).containsExactly("line für uns");
        assertThat(search("für").records).hasSize(1);
    }

    @Test
    void itReadsTheFilesOfEachSiftedValueThatWasLoggedAndNoOthers() throws Exception {
        Files.writeString(folder.resolve("gc.log"), "line of another\n");
        Files.writeString(folder.resolve("gc.log.1"), "line of another\n");
        Files.writeString(folder.resolve("acme.log.1"), "line 0\n");
        configure("%msg%n", "file=~/%X{tenant:-none}.log", "max-open-files=1", "too-many-files=close-oldest");
        log.info("line 1");
        MDC.put("tenant", "acme");
        log.info("line 2");
        MDC.put("tenant", "globex");
        log.info("line 3");

        assertThat(texts(search("line"))).containsExactlyInAnyOrderElementsOf(newestFirst(4));
    }
}
