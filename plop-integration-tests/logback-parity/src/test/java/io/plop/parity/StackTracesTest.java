package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.LayoutBase;
import io.plop.testing.Throwables;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.Consumer;
import java.util.stream.Stream;
import net.logstash.logback.stacktrace.ShortenedThrowableConverter;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;

/** Random throwables, with causes, suppressed ones and cycles, print as Logback and its add-on print them. */
class StackTracesTest extends BothLayouts {
    private static final List<StackTraceElement> FRAMES = List.of(
            new StackTraceElement("com.example.shop.Orders", "save", "Orders.java", 57),
            new StackTraceElement("com.example.shop.Orders", "place", "Orders.java", 42),
            new StackTraceElement("com.example.Orders$$SpringCGLIB$$0", "save", "<generated>", -1),
            new StackTraceElement("org.framework.Proxy", "invoke", null, 7),
            new StackTraceElement("org.framework.Chain", "proceed", "Chain.java", 9),
            new StackTraceElement("org.framework.Native", "<init>", "Native.java", -2),
            new StackTraceElement("app", "java.base", "17", "java.lang.Thread", "run", "Thread.java", 5));

    private final Random random = new Random(12);

    private static final class Localised extends Exception {
        private static final long serialVersionUID = 1L;

        @Override
        public String getLocalizedMessage() {
            return "abgelehnt";
        }
    }

    private static final class OwnText extends Exception {
        private static final long serialVersionUID = 1L;

        @Override
        @SuppressWarnings("OverrideThrowableToString")
        public String toString() {
            return "code 7";
        }
    }

    private Throwable throwable(int depth, List<StackTraceElement> outer, List<Throwable> others, boolean cycles) {
        Throwable made = switch (random.nextInt(7)) {
            case 0 -> new Localised();
            case 1 -> new OwnText();
            case 2 -> new IOException();
            case 3 -> new Error("");
            default -> new IllegalStateException("<déclined>\n& 'twice'");
        };
        List<StackTraceElement> frames = new ArrayList<>();
        random.ints(random.nextInt(8), 0, FRAMES.size()).forEach(at -> frames.add(FRAMES.get(at)));
        frames.addAll(outer.subList(random.nextInt(outer.size() + 1), outer.size()));
        made.setStackTrace(frames.toArray(StackTraceElement[]::new));
        List<Throwable> earlier = List.copyOf(others);
        others.add(made);
        for (int i = 0; i < 3 && depth < 3; i++) {
            if (random.nextInt(i == 0 ? 2 : 4) == 0) {
                Throwable inner = (cycles && !earlier.isEmpty() && random.nextInt(3) == 0)
                        ? earlier.get(random.nextInt(earlier.size()))
                        : throwable(depth + 1, frames, others, cycles);
                if (i == 0) {
                    made.initCause(inner);
                } else {
                    made.addSuppressed(inner);
                }
            }
        }
        return made;
    }

    private Consumer<Logger> logging(int count, boolean cycles) {
        List<Throwable> all = Stream.generate(() -> throwable(0, List.of(), new ArrayList<>(), cycles))
                .limit(count)
                .toList();
        return log -> all.forEach(each -> log.error("failed", each));
    }

    private static void assertSameTraces(Texts texts, Object what) {
        String[] theirs = texts.logback().split("failed", -1);
        String[] ours = texts.plop().split("failed", -1);
        assertThat(ours).hasSameSizeAs(theirs);
        for (int i = 0; i < theirs.length; i++) {
            assertThat(ours[i]).as("%s", what).isEqualTo(theirs[i]);
        }
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "",
                "%ex{3}",
                "%ex{full, framework, CGLIB}",
                "%ex{4, Orders.save, java.base, at com}",
                "%rEx",
                "%rEx{2, Chain}",
                "%wEx{5}",
                "%stack",
                "%stack{short, short, short, rootFirst}",
                "%stack{full, 0, 300, inline, keepCommonFrames}",
                "%stack{5, full, -1, omitCommonFrames, '^org\\.framework\\.[A-Z].{4,5}\\.', CGLIB}"
            })
    void theWordsOfAPattern(String word) {
        assertSameTraces(print("%m%n" + word, logging(300, true)), word);

        assertThat(problems).isEmpty();
    }

    @Test
    void theKeysDoWhatTheConvertersOptionsDo() {
        for (int i = 0; i < Integer.getInteger("rounds", 200); i++) {
            ShortenedThrowableConverter converter = new ShortenedThrowableConverter();
            Map<String, Object> keys = new HashMap<>(Map.of("pattern", "%m%n%ex", "line-breaks", "keep"));
            keys.put("stack-trace.root-first", false);
            maybe(keys, "root-first", true, converter::setRootCauseFirst);
            maybe(keys, "max-depth", 1 + random.nextInt(6), converter::setMaxDepthPerThrowable);
            maybe(keys, "max-length", 10 + random.nextInt(900), converter::setMaxLength);
            maybe(keys, "class-name-length", random.nextInt(30), converter::setShortenedClassNameLength);
            maybe(keys, "omit-common-frames", false, converter::setOmitCommonFrames);
            maybe(keys, "inline-hash", true, converter::setInlineHash);
            maybe(keys, "line-separator", " | ", converter::setLineSeparator);
            maybe(keys, "exclude", List.of("^org\\.framework", "\\$\\$.{1,20}\\$\\$"), converter::setExcludes);
            maybe(keys, "truncate-after", List.of("Chain\\.proceed$", "place"), converter::setTruncateAfters);
            converter.setContext(context);
            converter.start();
            LayoutBase<ILoggingEvent> layout = new LayoutBase<>() {
                @Override
                public String doLayout(ILoggingEvent event) {
                    return event.getMessage() + System.lineSeparator() + converter.convert(event);
                }
            };

            // The converter's hash never ends on a cycle.
            assertSameTraces(print(layout, "pattern", keys, logging(20, !converter.isInlineHash())), keys);
        }
    }

    private <T> void maybe(Map<String, Object> keys, String name, T value, Consumer<T> setter) {
        if (random.nextInt(5) < 2) {
            keys.put("stack-trace." + name, value);
            setter.accept(value);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"%m%n", "%m%n%ex%xEx%rEx%wex%wEx", "%m%n%stack"})
    void packagingDataNamesTheJars(String pattern) {
        context.setPackagingDataEnabled(true);
        Map<String, Object> keys = logback(translated(pattern));
        keys.put("stack-trace.packaging-data", true);
        Throwable thrown = Throwables.couldNotSave();
        thrown.setStackTrace(Stream.of(Logger.class, Logger.class, Test.class, String.class)
                .map(type -> new StackTraceElement(type.getName(), "run", "Some.java", 1))
                .toArray(StackTraceElement[]::new));

        Texts texts = print(patternLayout(pattern), "pattern", keys, log -> log.error("failed", thrown));

        texts.areTheSame(pattern);
        assertThat(texts.plop()).contains("[slf4j-api-");
    }

    @Test
    void theRowsOfAnHtmlTable() {
        Texts texts = print(htmlLayout("%m"), "html", logback("%m"), logging(200, true));

        assertSameTraces(HtmlTableTest.timeless(texts), "html");
    }
}
