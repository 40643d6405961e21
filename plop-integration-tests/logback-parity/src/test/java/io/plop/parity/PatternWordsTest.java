package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.core.status.Status;
import io.plop.Level;
import io.plop.internal.source.SettingsBuilder;
import io.plop.internal.spi.factory.LogbackPatterns;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.Settings;
import io.plop.testing.Throwables;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledForJreRange;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.Logger;
import org.slf4j.Marker;
import org.slf4j.helpers.BasicMarkerFactory;
import org.springframework.boot.ansi.AnsiOutput;

/** Each conversion word, and the syntax around them, prints what it prints under Logback. */
class PatternWordsTest extends BothLayouts {

    @BeforeEach
    void fillTheMdc() {
        put("zone", "1");
        put("user", "ann");
        put("none", null);
        put("empty", "");
        put("traceId", "4bf92f3577b34da6a3ce929d0e0e4736");
    }

    @SuppressWarnings("deprecation") // Applications still nest markers.
    private static void logOddEvents(Logger log) {
        BasicMarkerFactory markers = new BasicMarkerFactory();
        Marker parent = markers.getMarker("PARENT");
        parent.add(markers.getMarker("A"));
        parent.add(markers.getMarker("B"));
        log.trace("");
        log.debug("{}", (Object) null);
        log.info("hello {} and {}", "wörld", new int[] {1, 2});
        log.atWarn()
                .addMarker(parent)
                .addMarker(markers.getMarker("AUDIT"))
                .addKeyValue("k", "say \"v\"")
                .addKeyValue("nothing", (Object) null)
                .addKeyValue("k", List.of(1.5))
                .log("two\nlines 100%");
        log.error("failed", Throwables.couldNotSave());
    }

    /** Those that the {@code java} dialect prints in the same way. */
    static Stream<String> common() {
        return """
            %p %le %level %m %msg %message %t %thread %marker%n
            [%7p] [%-7p] [%.3m] [%.-3m] [%-6.-2m] [%8.2p] [%05p] [%-0p] [%.0m] [%-12(%p %m)]%n
            %c %lo{0} %logger{1} %c{28} %c{29} %c{30} %c{ 25 } %C %class{0} %C{20}%n
            %F %file %L %line %M %method%n
            %caller{2}%caller{1..3}%caller{0}%n
            %d{ISO8601} %date{STRICT} %d{"HH:mm:ss,SSS"} %d{yyyy'T'HH} %d{HH z Z, Asia/Tokyo} %d{HH, "GMT+8"}%n
            %d{MMMM EEE, UTC, de-DE} %ep %epoch{seconds} %ep{SECONDS} %ms %micros%n
            %X{user} %mdc{none} %X{none:-d} %X{empty:-d} %X{no:-a:-b} %X{ user } %X{no:-a b } %X{'no:-a, b'} %X{:-d}%n
            %kvp %kvp{none} %kvp{SINGLE} %maskedKvp{k} %maskedKvp{NONE,k} %maskedKvp{k,NONE}%n
            %black(a) %red(%p) %green(a) %yellow(a) %blue(a) %magenta(a) %cyan(a) %white(a) %gray(a) %highlight(%p) %n
            %boldRed(a) %boldGreen(a) %boldYellow(a) %boldBlue(a) %boldMagenta(a) %boldCyan(a) %boldWhite(a) %n
            %level %cyan(%msg%n)
            %-20red(%p) %red(%blue(%p) %m) %BARE(%m) %clr(%p){red}%n
            %replace(%m){'l+(o)', '<$1>'} %replace(%m){"\\w{2}", "\\\\$0"} %replace(%p){O, ' '} %replace(%p){O, ''}%n
            %m %replace(%ex){'\\n', '|'}%n
            %prefix(%p %X{user} %X{no:-d} %m %red(%m) %d{HH} %c{0} %t %ms %kvp %(%m) %L %F %M %C %ep %marker%n%ex)
            %esb(%m) %esb(%X{no}){java.version}%esb(){no}%esb{java.version}%esb( ) %property{java.version}%n
            %correlationId %correlationId{user(5),no(2)} %correlationId{user(2)} %correlationId{empty(2)}%n
            \\(%p\\) \\% %m\\_s\\t\\\\x\\n
            %m%n%ex{short}%exception{2}%throwable{full}%wex%ex{0}
            %m%nopex%nopexception%n
            """.lines();
    }

    static Stream<String> onlyInLogbackFiles() {
        return """
            %d %d{} %d{ABSOLUTE} %d{DATE} %d{DEFAULT} %d{SSSSSS} %d{n} %d{MMMM, UTC, de_DE}%n
            %thread{10} %p{1} %m{nolookups} %ep{x} %kvp{x} %c{5,6} %c{-1} %c{+5} %L{1} %(%m){x} %n{1}
            %X %X{} %X{,user} %X{user,zone} %X{"user" zone} %X{no:-a\\}b} %X{no:-a{b}} %X{no:-a,b}%n
            %cn %contextName %-8cn| %property{region} %.3property{region} %property{no} %property %esb{region}%n
            %esb(%X{no}){region}%esb(%m){region}%esb(){no, x}%n
            %prefix(%cn %property{region} %10m %X %correlationId) %n
            %replace(%m){l,L,x} %replace(%m){'l' 'x'} %replace(%m){l,,x} %n
            %red %highlight %red() %clr() %() %-5()|%n
            %caller{9..10}|%caller{-1}%n
            %m
            %m%n%xEx%xException{1}%xThrowable%rEx%rootException{1}%wEx%ex{-1}
            a (%p) b %m%n
            a (%p\\) b %m%n
            %red(a (b) c) d
            %red(%m)%n
            %red(%red(%m))%p %red(%m){}%n
            %red(%m){x} {y} %m{x}{y} %m{x}(y\\) %red(%m)(x\\) %red(%m)\\{x\\n
            %m%n\\
            """.lines();
    }

    @ParameterizedTest
    @MethodSource({"common", "onlyInLogbackFiles"})
    void aTranslatedPattern(String pattern) {
        print(pattern, PatternWordsTest::logOddEvents).areTheSame(translated(pattern));

        assertThat(problems).isEmpty();
    }

    @ParameterizedTest
    @MethodSource("common")
    void theJavaDialect(String pattern) {
        Map<String, String> options = Map.of("pattern", pattern, "line-breaks", "keep");

        print(patternLayout(pattern), "pattern", options, PatternWordsTest::logOddEvents)
                .areTheSame(pattern);
    }

    @Test
    @SuppressWarnings("rawtypes") // Logback's map has them.
    void everyWordOfLogbacksIsKnownByItsNameAndByItsClass() {
        new PatternLayout().getDefaultConverterSupplierMap().forEach((word, converter) -> {
            String rest = word.equals("replace") ? "(%m){a, b}" : word.matches("prefix|BARE") ? "(%m)" : "";
            LogbackPatterns file = new LogbackPatterns(
                    "shop",
                    name -> null,
                    Map.of("own", converter.get().getClass().getName()),
                    Set.of());

            assertThat(file.translate("%own" + rest + " %" + word + rest, problems::add, problems::add))
                    .doesNotContain("%own");
        });

        assertThat(problems).isEmpty();
    }

    @Test
    void datesAreInTheLanguageOfTheJvm() {
        Locale usual = Locale.getDefault();
        Locale.setDefault(Locale.FRANCE);
        try {
            Texts texts = print("%d{EEEE d MMMM w}", log -> log.info(""));

            texts.areTheSame("French");
            assertThat(texts.plop()).contains("juillet");
        } finally {
            Locale.setDefault(usual);
        }
    }

    @ParameterizedTest
    @ValueSource(strings = {"", " ", "pool-1 é"})
    void threadsWithOddNames(String name) {
        Texts texts = print(
                "[%t] [%15.15t]%n",
                log -> {
                    String usual = Thread.currentThread().getName();
                    Thread.currentThread().setName(name);
                    log.info("");
                    Thread.currentThread().setName(usual);
                    log.info("");
                });

        texts.areTheSame(name);
    }

    @Test
    @EnabledForJreRange(minVersion = 21)
    void virtualThreadsHaveTheirIdForAName() {

        List<Logger> loggers = new ArrayList<>();
        Texts texts = print(
                "%t%n",
                log -> {
                    loggers.add(log);
                    for (int i = 0; i < 3 && loggers.size() == 2; i++) {
                        CompletableFuture.runAsync(
                                        () -> loggers.forEach(each -> each.info("")), PatternWordsTest::startVirtual)
                                .join();
                    }
                });

        texts.areTheSame("virtual threads");
        assertThat(texts.plop()).matches("(virtual-\\d+\n){3}");
    }

    private static void startVirtual(Runnable task) {
        try {
            Thread.class.getMethod("startVirtualThread", Runnable.class).invoke(null, task);
        } catch (ReflectiveOperationException failure) {
            throw new LinkageError("no virtual threads", failure);
        }
    }

    @Test
    void bootsColorsReachAFileToo() {
        String pattern =
                "%clr(%p) %clr(%m){faint}%clr(a){RED, bold}%clr(a){bg_bright_red}%clr(a){pink}%clr(){}%n%nopex";
        Host ansi = new Host() {
            @Override
            public boolean wantsColors() {
                return true;
            }
        };
        AnsiOutput.setEnabled(AnsiOutput.Enabled.ALWAYS);
        try {
            String expected = print(pattern, PatternWordsTest::logOddEvents).logback();
            Settings settings = SettingsBuilder.run(config -> config.root(root -> root.level(Level.ALL))
                            .appender(
                                    "a",
                                    "file",
                                    file -> file.set("file", folder.resolve("a.log"))
                                            .layout("pattern", logback(translated(pattern)))))
                    .settings();
            engine.pipelines().install(engine.pipelines().assemble(settings, ansi));
            logOddEvents(log);

            assertThat(read("a.log")).isEqualTo(expected).contains("\033[2m");
        } finally {
            AnsiOutput.setEnabled(AnsiOutput.Enabled.DETECT);
        }
    }

    @Test
    void aNullMessage() {
        print("%m", log -> log.info((String) null)).areTheSame("null");
    }

    @Test
    void callersEndAfterEightFrames() {
        print("%caller|%caller{12}|%caller{6..12}", log -> logFromDeepDown(log, 12))
                .areTheSame("callers");
    }

    private static void logFromDeepDown(Logger log, int depth) {
        if (depth == 0) {
            log.info("");
        } else {
            logFromDeepDown(log, depth - 1);
        }
    }

    @Test
    void widthsCountAsJavaStringsDo() {
        print("[%6m] [%-6m] [%.3m] [%.-3m] [%.4m]", log -> log.info("é😀日")).areTheSame("an emoji");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {"ROOT", "a", "a..b.c", ".a.b", "a.b.", "ab.cd", "org.é.Outer$Inner", "a.bb.ccc.dddd.eeeee.F"})
    void abbreviations(String name) {
        loggerName = name;
        String pattern = Stream.iterate(0, length -> length + 1)
                .limit(24)
                .map(length -> "%c{" + length + "}")
                .collect(Collectors.joining(" "));

        print(pattern, log -> log.info("")).areTheSame(name);
    }

    /** Whatever Logback takes without a complaint prints the same, and whatever it refuses is still accepted. */
    @Test
    void randomPatterns() {
        String[] pieces =
                ("%m|%p|%n|%X|%c|%cn|%red(|%(|%-7(|%prefix(|%replace(|%ex|%5|%.2|%|(|)|)|)|{|}|{user}|{0}|{a,b}"
                                + "|{'O', \"'\"}|'|\"|,|\\|\\)|\\%|\\_|\\n| | |x|1")
                        .split("\\|", -1);
        Random random = new Random(12);
        int compared = 0;
        for (int i = 0; i < Integer.getInteger("rounds", 1500); i++) {
            String pattern = random.ints(1 + random.nextInt(8), 0, pieces.length)
                    .mapToObj(at -> pieces[at])
                    .collect(Collectors.joining());
            problems.clear();
            if (logbackTakes(pattern)) {
                print(pattern, log -> log.error("hello", Throwables.at(new Error(), "A.a:1")))
                        .areTheSame(pattern + " as " + translated(pattern));
                assertThat(problems).as(pattern).isEmpty();
                compared++;
            } else {
                layout("pattern", logback(translated(pattern)));
            }
        }
        assertThat(compared).isGreaterThan(300);
    }

    private boolean logbackTakes(String pattern) {
        context.getStatusManager().clear();
        try {
            patternLayout(pattern);
        } catch (RuntimeException refused) {
            return false;
        }
        return context.getStatusManager().getCopyOfStatusList().stream()
                .allMatch(status -> status.getLevel() == Status.INFO);
    }
}
