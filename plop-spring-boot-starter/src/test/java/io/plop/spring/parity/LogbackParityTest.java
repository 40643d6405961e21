package io.plop.spring.parity;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.testing.ChildJvm;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Runs one application in real JVMs under Logback and under Plop, and compares all that it leaves behind. */
@Tag("slow")
class LogbackParityTest {
    private static final String LOGBACK = System.getProperty("logback.jars");
    private static final String PLOP = System.getProperty("java.class.path");
    private static final String WITHOUT_PLOP = ChildJvm.CLASS_PATH.stream()
            .filter(entry -> !ChildJvm.isPlop(entry))
            .collect(Collectors.joining(File.pathSeparator));

    @TempDir
    Path folder;

    private record Run(Path home, Process process) {

        /** Standard output and every file, unpacked, without times and process ids. */
        Map<String, String> results() throws Exception {
            int exitCode = ChildJvm.await(process);
            Map<String, String> results = new TreeMap<>();
            try (Stream<Path> files = Files.walk(home)) {
                for (Path file : files.filter(Files::isRegularFile).toList()) {
                    try (InputStream raw = Files.newInputStream(file);
                            InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
                        results.put(
                                home.relativize(file).toString().replaceAll("\\d{4}-\\d\\d-\\d\\d", "DAY"),
                                timeless(new String(in.readAllBytes(), ISO_8859_1)));
                    }
                }
            }
            assertThat(exitCode).as(results.toString()).isZero();
            return results;
        }

        private String timeless(String text) {
            return text.replaceAll("timestamp\":[^,]+", "timestamp")
                    .replaceAll("\\d{4}-\\d\\d-\\d\\d", "DAY")
                    .replaceAll("\\d\\d:\\d\\d:\\d\\d([.,])\\d{3}", "TIME$1")
                    .replaceAll("(?<!\\d)" + process.pid() + "(?!\\d)", "PID");
        }
    }

    private Run start(String name, Class<?> main, String settings, String... classPath) throws IOException {
        Path home = Files.createDirectories(folder.resolve(name));
        List<String> command = ChildJvm.command(List.of(classPath), List.of(), main);
        settings.lines()
                .map(line -> "--" + line.replaceFirst("^\\.", "logging."))
                .forEach(command::add);
        return new Run(
                home,
                new ProcessBuilder(command)
                        .directory(home.toFile())
                        .redirectOutput(home.resolve("out").toFile())
                        .redirectError(home.resolve("err").toFile())
                        .start());
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        spring.application.name=shop
        spring.application.group=retail
        .file.name=logs/app.log
        """, """
        spring.application.name=shop
        spring.output.ansi.enabled=always
        .include-application-name=false
        .expect-correlation-id=true
        .level.com.example=trace
        .threshold.console=debug
        .threshold.file=warn
        .file.path=logs
        .charset.console=UTF-8
        .charset.file=ISO-8859-1
        """, """
        .pattern.dateformat=HH:mm:ss.SSS
        .pattern.level=%-5p [%X{traceId:-none}]
        .pattern.correlation=%correlationId{traceId(8)}
        .exception-conversion-word=%rEx{2}
        .file.name=app.log
        """, """
        spring.output.ansi.enabled=always
        .pattern.console=%d %highlight(%-5level) %boldBlue(%.-8logger{20}) %clr(%marker){bright_red} %-12(%t\\)) %X %kvp %m%n
        .file.name=app.log
        .pattern.file=%prefix(%le %X{traceId}) %C{0}.%M\\(%F:%L\\) %replace(%m){'o+','0'} %maskedKvp{note} %cn%n%ex{full,logEvents}
        """, """
        .pattern.level=
        .logback.rollingpolicy.max-history=-1
        .file.name=app.log
        .pattern.file=${CONTEXT_NAME} %m%n
        """, """
        .console.enabled=false
        .level.com.example=trace
        .file.name=app.log
        .pattern.file=%-60m%n%nopex
        .logback.rollingpolicy.max-file-size=1GB
        .logback.rollingpolicy.total-size-cap=0B
        .logback.rollingpolicy.max-history=0
        """, """
        spring.application.name=shop
        spring.application.version=1.2.3
        .structured.format.console=ecs
        .structured.ecs.service.environment=test
        .structured.ecs.service.node-name=n1
        .file.name=app.log
        .structured.format.file=GELF
        .structured.gelf.host=box
        """, """
        .structured.format.console=logstash
        .file.name=app.log
        .structured.format.file=ecs
        .structured.json.exclude=log.logger,thread_name
        .structured.json.rename.message=msg
        .structured.json.add.corp.name=Acme
        .structured.json.context.prefix=ctx
        .structured.json.stacktrace.root=first
        .structured.json.stacktrace.include-hashes=true
        .structured.json.stacktrace.max-throwable-depth=1
        """})
    void theOutputsAreEqual(String settings) throws Exception {
        Run logback = start("logback", SmallApp.class, settings, WITHOUT_PLOP, LOGBACK);
        Run plop = start("plop", SmallApp.class, settings, PLOP);
        Map<String, String> expected = logback.results();
        Map<String, String> actual = plop.results();

        assertThat(String.join("", expected.values())).contains("Order failed");
        assertThat(actual).containsOnlyKeys(expected.keySet());
        expected.forEach((file, text) -> assertThat(actual.get(file)).as(file).isEqualTo(asValidGelf(text)));
    }

    /** Boot writes a list and a null, which GELF does not allow. */
    private static String asValidGelf(String text) {
        return text.replace("\"_tags2\":[\"a\",1],\"_note\":null", "\"_tags2\":\"[\\\"a\\\",1]\"");
    }

    @ParameterizedTest
    @ValueSource(strings = {"""
        .config=classpath:parity/base.xml
        .file.name=logs/app.log
        .pattern.level=%-5p
        .expect-correlation-id=true
        spring.application.name=shop
        """, """
        .config=classpath:parity/profiles.xml
        spring.output.ansi.enabled=always
        """, """
        .config=classpath:parity/profiles.xml
        spring.profiles.active=prod
        spring.application.name=shop
        shop.logs=var
        .structured.json.exclude=log.logger,ecs
        """})
    void aLogbackFileAndItsExportGiveWhatLogbackGives(String settings) throws Exception {
        Path export = folder.resolve("export.yml");
        Run logback = start("logback", SmallApp.class, settings, WITHOUT_PLOP, LOGBACK);
        Map<String, String> translated = start("plop", SmallApp.class, settings + "plop.logback.export=" + export, PLOP)
                .results();
        Run exported = start(
                "exported",
                SmallApp.class,
                settings.replaceFirst(".*", "spring.config.import=" + export.toUri()),
                PLOP);

        Map<String, String> expected = logback.results();
        // Logback frowns on a profile inside an appender, and makes the file that only another profile names.
        expected.put("err", "");
        expected.remove("logs/errors.log", "");

        assertThat(String.join("", expected.values())).contains("Order failed");
        assertThat(translated.put("err", ""))
                .startsWith("Plop: wrote the configuration")
                .hasLineCount(1);
        assertThat(translated).isEqualTo(expected);
        Map<String, String> fromExport = exported.results();
        // Only a file that plop.config names is watched, and this one is imported.
        fromExport.computeIfPresent(
                "err", (name, text) -> text.replaceFirst("Plop: plop.scan .* has no effect.*\\R", ""));
        assertThat(fromExport).isEqualTo(expected);
    }
}
