package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.core.rolling.DefaultTimeBasedFileNamingAndTriggeringPolicy;
import ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy;
import ch.qos.logback.core.rolling.TimeBasedRollingPolicy;
import io.plop.testing.Listing;
import java.io.OutputStream;
import java.lang.reflect.Field;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.LocalDate;
import java.time.ZoneId;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Future;
import java.util.stream.Stream;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.BeforeEach;
import org.slf4j.MDC;

/**
 * Runs rolling files under Logback, under Plop and as exported, all by the fake clock. A story is words with spaces
 * between them:
 *
 * <ul>
 *   <li>{@code @2024-07-05} or {@code @2024-07-05T23:00:00Z} sets the clock, which starts on 4 July 2024;
 *   <li>{@code +name} leaves a file with the text {@code old;}, and {@code |} ends a run and starts the next;
 *   <li>{@code who:value} sets the MDC, and any other word is logged.
 * </ul>
 */
abstract class RollingRig extends LogbackFileRig {
    private static final String PACKAGE = "ch.qos.logback.core.rolling.";
    private static final List<TimeBasedRollingPolicy<?>> POLICIES = new ArrayList<>();
    private static Clock time;

    /** What Plop said at its last start. */
    final List<String> notes = new ArrayList<>();

    private interface Runner {
        void run(Script script) throws Exception;
    }

    /** Logback's policy by the fake clock, which finishes its work in the background before the next event. */
    public static final class ByTime<E> extends TimeBasedRollingPolicy<E> {
        @Override
        protected void adjustCompressionModeAndFileNamePatternStrIfNecessary() {
            super.adjustCompressionModeAndFileNamePatternStrIfNecessary();
            followClock(this);
        }

        @Override
        public void start() {
            super.start();
            awaitWork(this);
        }

        @Override
        public void rollover() {
            super.rollover();
            awaitWork(this);
        }
    }

    /** The same by size and time. */
    public static final class BySizeAndTime<E> extends SizeAndTimeBasedRollingPolicy<E> {
        @Override
        protected void adjustCompressionModeAndFileNamePatternStrIfNecessary() {
            super.adjustCompressionModeAndFileNamePatternStrIfNecessary();
            followClock(this);
        }

        @Override
        public void start() {
            super.start();
            awaitWork(this);
        }

        @Override
        public void rollover() {
            super.rollover();
            awaitWork(this);
        }
    }

    private static <E> void followClock(TimeBasedRollingPolicy<E> starting) {
        if (starting.getTimeBasedFileNamingAndTriggeringPolicy() == null) {
            starting.setTimeBasedFileNamingAndTriggeringPolicy(new DefaultTimeBasedFileNamingAndTriggeringPolicy<>());
        }
        starting.getTimeBasedFileNamingAndTriggeringPolicy().setCurrentTime(time.millis());
        POLICIES.add(starting);
    }

    /** Logback prunes on another thread, with the very calendar by which it rolls, so the two must not overlap. */
    private static void awaitWork(TimeBasedRollingPolicy<?> policy) {
        try {
            for (Field field : TimeBasedRollingPolicy.class.getDeclaredFields()) {
                field.setAccessible(true);
                if (field.get(policy) instanceof Future<?> work) {
                    work.get();
                }
            }
        } catch (Exception failure) {
            throw new IllegalStateException(failure);
        }
    }

    @BeforeEach
    final void lendClock() {
        time = clock;
        POLICIES.clear();
    }

    /** A rolling appender, in which {@code ~} is the folder and {@code name=value} an element. It writes {@code message;}. */
    static String appender(String inside) {
        return "<appender name='A' class='" + PACKAGE + "RollingFileAppender'><encoder><pattern>%m;</pattern></encoder>"
                + inside.replaceAll("(?<=^|[ >])(?!class)(\\w+)=([^<]*?)(?= \\w+=| *<|$)", "<$1>$2</$1>")
                        .replace("~", "${dir}/")
                + "</appender>";
    }

    static String policy(String element, String type, String inside) {
        return "<" + element + " class='" + PACKAGE + type + "'>" + inside + "</" + element + ">";
    }

    static String byTime(String inside) {
        return policy("rollingPolicy", "TimeBasedRollingPolicy", inside);
    }

    static String bySizeAndTime(String inside) {
        return policy("rollingPolicy", "SizeAndTimeBasedRollingPolicy", inside);
    }

    /** Asserts that all three leave the same files, and returns them. */
    final List<String> compareFiles(String appender, String story) throws Exception {
        List<String> expected = logbacksFiles(appender, story);
        assertThat(plopsFiles(appender, story)).as("under Plop").isEqualTo(expected);
        return expected;
    }

    final List<String> logbacksFiles(String appender, String story) throws Exception {
        String xml = appender.replace(PACKAGE + "TimeBasedRollingPolicy", ByTime.class.getName())
                .replace(PACKAGE + "SizeAndTimeBasedRollingPolicy", BySizeAndTime.class.getName());
        return tell(story, "logback", script -> underLogback(xml + root("INFO", "A"), script));
    }

    /** Asserts that the export leaves the same. */
    final List<String> plopsFiles(String appender, String story) throws Exception {
        List<String> files = tell(story, "plop", script -> {
            notes.clear();
            assertThat(underPlop(appender + root("INFO", "A"), script, notes)).doesNotContainKey("stderr");
        });
        assertThat(tell(story, "exported", this::exported))
                .as("as exported:%n%s", read("export.yml"))
                .isEqualTo(files);
        return files;
    }

    private List<String> tell(String story, String home, Runner runner) throws Exception {
        prepare("@2024-07-04", folder);
        for (String run : story.split("\\|", -1)) {
            List<String> words = Stream.of(run.strip().split(" +", -1))
                    .filter(word -> !word.isEmpty())
                    .toList();
            List<String> before =
                    words.stream().takeWhile(word -> word.matches("[@+].*")).toList();
            for (String word : before) {
                prepare(word, folder.resolve(home));
            }
            runner.run(loggers -> {
                for (String word : words.subList(before.size(), words.size())) {
                    if (word.startsWith("@")) {
                        // Pruning goes by the clock, so the last roll's must not run on another day.
                        engine.flush();
                        prepare(word, folder.resolve(home));
                    } else if (word.startsWith("who:")) {
                        MDC.put("who", word.substring("who:".length()));
                    } else {
                        loggers.getLogger("a").info(word);
                        // The system would give it the real time.
                        boolean unused =
                                folder.resolve(home).resolve("app.log").toFile().setLastModified(clock.millis());
                    }
                }
            });
        }
        // In a fixed window, Logback names a zip's entry by the real clock.
        return Listing.of(folder.resolve(home)).stream()
                .map(file -> file.replaceAll("(!.*)\\d{4}-\\d\\d-\\d\\d_\\d{4}", "$1TIME"))
                .toList();
    }

    private void prepare(String word, Path home) throws Exception {
        String rest = word.substring(1);
        if (word.startsWith("+")) {
            Files.createDirectories(home.resolve(rest).getParent());
            try (OutputStream file = Files.newOutputStream(home.resolve(rest));
                    OutputStream out = rest.endsWith(".gz") ? new GZIPOutputStream(file) : file) {
                out.write("old;".getBytes(StandardCharsets.UTF_8));
            }
            return;
        }
        clock.set(
                rest.contains("T")
                        ? rest
                        : LocalDate.parse(rest)
                                .atTime(12, 0)
                                .atZone(ZoneId.systemDefault())
                                .toInstant()
                                .toString());
        POLICIES.forEach(
                policy -> policy.getTimeBasedFileNamingAndTriggeringPolicy().setCurrentTime(clock.millis()));
    }
}
