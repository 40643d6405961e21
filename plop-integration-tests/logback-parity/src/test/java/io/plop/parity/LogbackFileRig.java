package io.plop.parity;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.joran.JoranConfigurator;
import io.plop.Level;
import io.plop.Plop;
import io.plop.internal.plugin.logback.LogbackConfiguration;
import io.plop.internal.spi.config.ConfigFile;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Rig;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.GZIPInputStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.slf4j.ILoggerFactory;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;
import org.springframework.boot.env.YamlPropertySourceLoader;
import org.springframework.core.env.EnumerablePropertySource;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.SystemPropertyUtils;

/**
 * Runs a Logback file under the real Logback, under Plop, and as the YAML that Plop exports for it. In the file, {@code
 * ${dir}} is a folder of that run's own.
 */
abstract class LogbackFileRig extends Rig {

    /** What an application does while the configuration runs. */
    interface Script {
        void run(ILoggerFactory loggers) throws Exception;
    }

    /** What SLF4J says at its start, and what the tests' libraries log, is not to be compared. */
    @BeforeAll
    static void silenceLibraries() {
        Plop.configure(config -> config.root(root -> root.level(Level.OFF)));
        LoggerFactory.getILoggerFactory();
    }

    @AfterEach
    final void forgetFolder() {
        System.clearProperty("dir");
    }

    /** Asserts that all three write the same and that Plop has nothing to say, and returns what they wrote. */
    final Map<String, String> compare(String xml, Script script) throws Exception {
        Map<String, String> expected = underLogback(xml, script);
        List<String> notes = new ArrayList<>();
        assertThat(underPlop(xml, script, notes)).as("under Plop").isEqualTo(expected);
        assertThat(notes).isEmpty();
        assertThat(exported(script)).as("as exported:%n%s", read("export.yml")).isEqualTo(expected);
        return expected;
    }

    final Map<String, String> underLogback(String xml, Script script) throws Exception {
        Path home = enter("logback");
        LoggerContext context = new LoggerContext();
        context.setName("default");
        context.setMDCAdapter(MDC.getMDCAdapter());
        JoranConfigurator configurator = new JoranConfigurator();
        configurator.setContext(context);
        configurator.doConfigure(file(xml).toFile());
        context.start();
        try {
            script.run(context);
        } finally {
            context.stop();
        }
        return written(home);
    }

    /** Adds to {@code notes} what Plop says at start-up, and leaves the export in {@code export.yml}. */
    final Map<String, String> underPlop(String xml, Script script, List<String> notes) throws Exception {
        Path home = enter("plop");
        LogbackConfiguration configuration = configuration(file(xml));
        configuration
                .apply(new Settings(), null, this::install)
                .forEach(note -> notes.add(note.replace(folder + File.separator, "")));
        configuration.export(folder.resolve("export.yml").toString());
        return run(script, home);
    }

    /** Runs what {@link #underPlop} has exported. */
    final Map<String, String> exported(Script script) throws Exception {
        Path home = enter("exported");
        EnumerablePropertySource<?> yaml = (EnumerablePropertySource<?>) new YamlPropertySourceLoader()
                .load("export", new FileSystemResource(folder.resolve("export.yml")))
                .get(0);
        Settings settings = new Settings();
        for (String key : yaml.getPropertyNames()) {
            settings.set(
                    key.substring("plop.".length()),
                    SystemPropertyUtils.resolvePlaceholders(String.valueOf(yaml.getProperty(key))));
        }
        install(settings);
        return run(script, home);
    }

    final LogbackConfiguration configuration(Path file) {
        return new LogbackConfiguration(
                ConfigFile.ofPath(file.toString()), getClass().getClassLoader(), clock, engine.status());
    }

    final void install(Settings own, Settings defaults) {
        engine.pipelines().install(engine.pipelines().assemble(own, defaults, Host.PLAIN));
    }

    /** The XML may leave out {@code <configuration>}. */
    final Path file(String xml) {
        return write(
                "logback.xml",
                (xml.contains("<configuration") ? xml : "<configuration>" + xml + "</configuration>").getBytes(UTF_8));
    }

    private Path enter(String run) throws IOException {
        Path home = Files.createDirectories(folder.resolve(run));
        System.setProperty("dir", home.toString());
        return home;
    }

    private Map<String, String> run(Script script, Path home) throws Exception {
        try {
            script.run(engine::logger);
        } finally {
            engine.shutdown();
        }
        return written(home);
    }

    /** The two streams and each file that is not hidden, unpacked, and with {@code TIME} for each date and time. */
    private Map<String, String> written(Path home) throws IOException {
        MDC.clear();
        Map<String, String> written = new TreeMap<>(Map.of("stdout", out(), "stderr", err()));
        written.values().removeIf(String::isEmpty);
        try (Stream<Path> files = Files.walk(home)) {
            for (Path file : files.filter(each -> Files.isRegularFile(each)
                            && !each.getFileName().toString().startsWith("."))
                    .toList()) {
                try (InputStream raw = Files.newInputStream(file);
                        InputStream in = file.toString().endsWith(".gz") ? new GZIPInputStream(raw) : raw) {
                    written.put(home.relativize(file).toString(), new String(in.readAllBytes(), UTF_8));
                }
            }
        }
        written.replaceAll(
                (name, text) -> text.replaceAll("(\\d{4}-\\d\\d-\\d\\d[T ])?\\d\\d:\\d\\d:\\d\\d([.,]\\d+)?", "TIME"));
        return written;
    }

    /** A console appender with that pattern and a line break, and with more elements inside. */
    static String console(String name, String pattern, String inside) {
        return "<appender name='" + name + "' class='ch.qos.logback.core.ConsoleAppender'>" + inside
                + "<encoder><pattern>" + pattern + "%n</pattern></encoder></appender>\n";
    }

    /** A root logger with that level and those appenders. */
    static String root(String level, String... appenders) {
        return Stream.of(appenders)
                .map(name -> "<appender-ref ref='" + name + "'/>")
                .collect(Collectors.joining("", "<root level='" + level + "'>", "</root>\n"));
    }

    /** Logs one event of each level to each of a few loggers. */
    static void everyLevel(ILoggerFactory loggers) {
        for (String name : List.of("shop.Till", "shop.web.Cart", "other")) {
            Stream.of(org.slf4j.event.Level.values())
                    .forEach(level -> loggers.getLogger(name).atLevel(level).log("an event of {}", level));
        }
    }
}
