package io.plop.testing;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.catchThrowableOfType;

import io.plop.ConfigBuilder;
import io.plop.ConfigurationException;
import io.plop.Configurator;
import io.plop.Level;
import io.plop.Logger;
import io.plop.NDC;
import io.plop.internal.engine.Engine;
import io.plop.internal.source.ConfigFiles;
import io.plop.internal.source.SettingsBuilder;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Placeholders;
import io.plop.internal.spi.settings.Settings;
import io.plop.internal.spi.status.AppenderCounters;
import java.io.ByteArrayOutputStream;
import java.io.File;
import java.io.IOException;
import java.io.PrintStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.awaitility.Awaitility;
import org.awaitility.core.ThrowingRunnable;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.slf4j.MDC;

/** An engine of the test's own, with a fake clock, a folder, and captured standard streams. */
public abstract class Rig {
    protected final FakeClock clock = new FakeClock();
    protected final Engine engine = new Engine(clock);
    protected final Logger log = engine.logger("com.acme.Shop");

    @TempDir
    protected Path folder;

    private final ByteArrayOutputStream out = new ByteArrayOutputStream();
    private final ByteArrayOutputStream err = new ByteArrayOutputStream();
    private final PrintStream realOut = System.out;
    private final PrintStream realErr = System.err;

    @BeforeEach
    final void captureStreams() {
        System.setOut(new PrintStream(out, true, UTF_8));
        System.setErr(new PrintStream(err, true, UTF_8));
    }

    @AfterEach
    final void restore() {
        engine.shutdown();
        MDC.clear();
        NDC.clear();
        System.setOut(realOut);
        System.setErr(realErr);
    }

    /** What went to standard output since the last call. */
    protected final String out() {
        return drain(out);
    }

    protected final String err() {
        return drain(err);
    }

    private static String drain(ByteArrayOutputStream stream) {
        synchronized (stream) {
            String text = stream.toString(UTF_8).replace(System.lineSeparator(), "\n");
            stream.reset();
            return text;
        }
    }

    /** Configures from {@code plop.*} properties, in which {@code ${folder}} is the test's folder. */
    protected final void configure(String properties) {
        configure(write("plop.properties", properties.getBytes(UTF_8)));
    }

    protected final void configure(Path file) {
        String here = folder.toString();
        install(ConfigFiles.read(file, new Placeholders(name -> name.equals("folder") ? here : null)));
    }

    protected final void configure(Configurator configurator) {
        install(SettingsBuilder.run(configurator).settings());
    }

    protected final void update(Configurator configurator) {
        engine.pipelines().update(SettingsBuilder.run(configurator), Host.PLAIN);
    }

    protected final void install(Settings settings) {
        engine.pipelines().install(engine.pipelines().assemble(settings, Host.PLAIN));
    }

    /** Sends every level to standard output in that layout. */
    protected final void layout(String type, Map<String, ?> options) {
        configure(config -> config.root(root -> root.level(Level.ALL))
                .appender("out", "console", console -> console.layout(type, options)));
    }

    protected final void pattern(String pattern) {
        layout("pattern", Map.of("pattern", pattern, "timezone", "UTC"));
    }

    /** The mistakes for which the configuration is refused, with the folder left out of file names. */
    protected final List<String> mistakes(Runnable configuring) {
        ConfigurationException refusal = catchThrowableOfType(ConfigurationException.class, configuring::run);
        assertThat(refusal).as("the refusal").isNotNull();
        return refusal.mistakes().stream()
                .map(mistake -> mistake.replace(folder + File.separator, ""))
                .toList();
    }

    protected final List<String> mistakes(String properties) {
        return mistakes(() -> configure(properties));
    }

    protected final Path write(String name, byte[] content) {
        try {
            return Files.write(folder.resolve(name), content);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    protected final String read(String name) {
        try {
            return Files.readString(folder.resolve(name)).replace(System.lineSeparator(), "\n");
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    /** Waits for something that a background thread does. */
    public static void eventually(ThrowingRunnable assertion) {
        Awaitility.await()
                .dontCatchUncaughtExceptions()
                .pollInSameThread()
                .pollInterval(Duration.ofMillis(5))
                .atMost(Duration.ofSeconds(Long.getLong("patience", 60)))
                .untilAsserted(assertion);
    }

    /** Waits for a report that is printed in the background, and gives all that has been printed. */
    protected final String errWith(String text) {
        StringBuilder seen = new StringBuilder();
        eventually(() -> assertThat(seen.append(err())).contains(text));
        return seen.toString();
    }

    /** Declares only the appender {@code a}. Each option is {@code name=value}, with {@code ~} for the folder. */
    protected final void appender(String type, String... options) {
        configure(config -> config.appender("a", type, it -> set(it, options)));
    }

    protected final void set(ConfigBuilder.AppenderSettings appender, String... options) {
        for (String option : options) {
            String[] nameAndValue = option.replace("~", folder + "/").split("=", 2);
            appender.set(nameAndValue[0], nameAndValue[1]);
        }
    }

    protected static List<String> numbers(int from, int until) {
        return IntStream.range(from, until).mapToObj(Integer::toString).toList();
    }

    protected final void logNumbers(int from, int until) {
        numbers(from, until).forEach(log::info);
    }

    /** The counts of the appender {@code a}. */
    protected final AppenderCounters counters() {
        return engine.status().counters("a");
    }

    /** Waits for those counts. Each flush cuts a pause between attempts short. */
    protected final void hurryUntil(long written, long failed) {
        eventually(() -> {
            engine.flush();
            assertThat(List.of(counters().written(), counters().failed())).containsExactly(written, failed);
        });
    }

    protected static Object printing(Supplier<String> text) {
        return new Object() {
            @Override
            public String toString() {
                return text.get();
            }
        };
    }
}
