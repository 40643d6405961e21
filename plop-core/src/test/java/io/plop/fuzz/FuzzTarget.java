package io.plop.fuzz;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Appender;
import io.plop.ConfigurationException;
import io.plop.Event;
import io.plop.Logger;
import io.plop.internal.engine.Engine;
import io.plop.internal.event.LogEvent;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.render.mask.Masker;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.remote.RemoteRecord;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.text.Buffer;
import io.plop.internal.spi.text.JsonReader;
import io.plop.testing.FakeClock;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

/**
 * Gives one input to one parser, which must answer with a result or a clear error. A configuration that an input has
 * written is checked and never started, so it opens no file and no connection.
 */
public final class FuzzTarget {
    /** An exception's name in a message means that a parser has stumbled, where it should have said what is wrong. */
    private static final Pattern STUMBLE = Pattern.compile(
            "could not be made|(?:NullPointer|OutOfBounds|ClassCast|NumberFormat"
                    + "|Arithmetic|NoSuchElement|IllegalState|BufferUnderflow|NegativeArraySize)Exception|(?:StackOverflow|OutOfMemory)Error");

    private final FakeClock clock = new FakeClock();
    private final Engine engine = new Engine(clock);
    private final Logger log = engine.logger("com.acme.Shop");
    private final Path folder;
    private Buffer event;

    FuzzTarget(Path folder) {
        this.folder = folder;
    }

    private static final class Running {
        static final FuzzTarget TARGET = new FuzzTarget(Path.of("").toAbsolutePath());
    }

    public static void fuzzerInitialize() {
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, UTF_8));
    }

    public static void fuzzerTestOneInput(byte[] input) throws IOException {
        if (input.length > 0) {
            Running.TARGET.read(
                    Parser.values()[(input[0] & 0xFF) % Parser.values().length],
                    Arrays.copyOfRange(input, 1, input.length));
        }
    }

    void read(Parser parser, byte[] input) throws IOException {
        String text = new String(input, UTF_8);
        try {
            switch (parser) {
                case JAVA_PATTERN -> print(Map.of("pattern", text, "type", "pattern"));
                case LOGBACK_PATTERN -> print(Map.of("pattern", text, "dialect", "logback"));
                case LOG4PHP_PATTERN -> print(Map.of("pattern", text, "dialect", "log4php"));
                case PERCENT_FORMAT -> print(Map.of("type", "percent", "format", text));
                case DATE_FORMAT -> print(Map.of("type", "html", "date-format", text));
                case MESSAGE_TEMPLATE -> template(text);
                case FILE_NAME ->
                    check(new Settings().set("appenders.a.type", "rolling-file").set("appenders.a.archive", text));
                case JSON -> JsonReader.read(text);
                case SECRETS -> secrets(text);
                case CONFIG_FILE ->
                    check(ConfigFiles.read(
                            Files.write(folder.resolve("config"), input), new Placeholders(name -> null)));
                case LOGBACK_XML -> logback(input);
                case CONDITION ->
                    logback(("<configuration><property name='a' value='x'/><if condition='"
                                    + text.replace("&", "&amp;")
                                            .replace("<", "&lt;")
                                            .replace("'", "&apos;")
                                    + "'><then><root level='info'/></then></if></configuration>")
                            .getBytes(UTF_8));
                case JOURNAL -> FuzzedJournals.damageFile(folder, input, engine.status());
                case JOURNAL_RECORD -> FuzzedJournals.damageRecord(input, event());
            }
        } catch (ConfigurationException refusal) {
            assertThat(refusal.mistakes()).isNotEmpty().allSatisfy(mistake -> assertClear(mistake, text));
        } catch (JsonReader.Malformed refusal) {
            assertThat(parser).isEqualTo(Parser.JSON);
        }
    }

    private static void assertClear(String message, String input) {
        if (!STUMBLE.matcher(input).find()) {
            assertThat(message).doesNotContainPattern(STUMBLE);
        }
    }

    private Buffer event() throws IOException {
        if (event == null) {
            List<Event> kept = new ArrayList<>();
            engine.pipelines()
                    .install(engine.pipelines()
                            .assemble(new Settings().set("appenders.a.type", (Appender) kept::add), Host.PLAIN));
            Throwable thrown = new IllegalStateException("outer", new IOException("inner"));
            thrown.setStackTrace(Arrays.copyOf(thrown.getStackTrace(), 1));
            thrown.getCause().setStackTrace(new StackTraceElement[0]);
            log.atError()
                    .addKeyValue("a", 1)
                    .addKeyValue("b", "c")
                    .setCause(thrown)
                    .log("m {}", "x");
            event = new Buffer().append(RemoteRecord.encodeEvent(LogEvent.of(kept.get(0)), 1 << 14, false));
        }
        return event;
    }

    private void check(Settings settings) {
        engine.pipelines().assemble(settings, Host.PLAIN);
    }

    private void logback(byte[] xml) throws IOException {
        ConfigFile file = new ConfigFile("logback.xml", Files.write(folder.resolve("logback.xml"), xml), null);
        new LogbackConfiguration(file, getClass().getClassLoader(), clock, engine.status())
                .apply(
                        new Settings(),
                        null,
                        (own, defaults) -> engine.pipelines().assemble(own, defaults, Host.PLAIN))
                .forEach(note -> assertClear(note, new String(xml, UTF_8)));
    }

    private void print(Map<String, String> layout) {
        Settings settings = new Settings().set("appenders.a.type", "console");
        layout.forEach((key, value) -> settings.set("appenders.a.layout." + key, value));
        engine.pipelines().install(engine.pipelines().assemble(settings, Host.PLAIN));
        written(() -> log.atError()
                .addKeyValue("a", 1)
                .setCause(new IllegalStateException("outer", new IOException("inner")))
                .log("m {}", "é"));
    }

    /** The scanner never fails, and no text keeps it from hiding a secret that has come before. */
    private void secrets(String text) {
        template(text);
        written(() -> log.info("{}={} {}", text, text, List.of(text)));
        Masker masker = engine.pipeline().renderers().masker();
        assertThat(masker.text("password=zq9zq9 \n" + text)).startsWith("password=******");
        assertThat(masker.text(text).chars().filter(c -> c == 0xFFFD).count())
                .as("characters that were cut in two")
                .isLessThanOrEqualTo(text.chars().filter(c -> c == 0xFFFD).count());
    }

    private void template(String template) {
        print(Map.of("type", "simple"));
        written(() -> log.info(template, Map.of("n", 12.5, "s", "text")));
        written(() -> log.info(template, "one", 2));
    }

    /** A layout that fails is replaced by the simple one, so only the report tells. */
    private void written(Runnable logging) {
        PrintStream err = System.err;
        ByteArrayOutputStream reports = new ByteArrayOutputStream();
        long before = engine.status().counters("a").written();
        clock.advance(Duration.ofMinutes(2));
        System.setErr(new PrintStream(reports, true, UTF_8));
        try {
            logging.run();
        } finally {
            System.setErr(err);
        }
        assertThat(reports.toString(UTF_8)).doesNotContainPattern(STUMBLE);
        assertThat(engine.status().counters("a").written()).isEqualTo(before + 1);
    }
}
