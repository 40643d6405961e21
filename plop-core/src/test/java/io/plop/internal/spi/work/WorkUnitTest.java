package io.plop.internal.spi.work;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Level;
import io.plop.LogScope;
import io.plop.Sensitive;
import io.plop.internal.spi.settings.Settings;
import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;

@SuppressWarnings("try") // A scope does its work without being referred to.
class WorkUnitTest extends WorkRig {
    private static final String WITH_PAIRS = "plop.requests.log=all\nplop.appenders.a.layout.pattern=%kvp{NONE}%n";
    private static final String OWN_PAIRS = "url.path=/7 event.duration=0 event.outcome=success";

    record Card(String holder, @Sensitive String number) {}

    private RequestOptions options() {
        return RequestOptions.of(engine.pipeline().scopeOptions());
    }

    @Test
    void aUnitEndsInOneEventWithItsDurationOutcomeAndCause() {
        requests("plop.requests.log=failed\nplop.appenders.a.layout.pattern=%level %logger %msg %kvp{NONE}%n");
        WorkUnit unit = open("1");
        clock.advance(Duration.ofMillis(41));
        unit.close(true, true, () -> new Ending("sweep {}", new LinkedHashMap<>(), new IOException("full"), null));
        close(unit, true);

        assertThat(out())
                .startsWith("ERROR io.plop.requests sweep {} in 41 ms event.duration=41000000 event.outcome=failure\n"
                        + "java.io.IOException: full")
                .doesNotContain("GET");
    }

    @Test
    void aChainOfTasksDoesNotCollectTheScopesThatAreOver() {
        ThreadContext carried = ThreadContext.current();
        for (int step = 0; step < 10; step++) {
            ThreadContext own = carried.enter();
            try (LogScope scope = LogScope.open()) {
                carried = ThreadContext.current();
            }
            own.install();
        }

        assertThat(carried.scopes()).hasSize(2);
    }

    private static Exception thrownIn(Exception failure, String... classes) {
        failure.setStackTrace(Stream.of(classes)
                .map(name -> new StackTraceElement(name, "run", null, -1))
                .toArray(StackTraceElement[]::new));
        return failure;
    }

    @Test
    void theTraceEndsWithTheApplicationsOutermostFrameAndKeepsEveryCause() {
        requests("plop.requests.log=failed");
        Exception root = thrownIn(new IOException("root"), "java.net.Socket", "io.netty.Loop");
        Exception cause = thrownIn(new IOException("cause", root), "com.acme.Task", "java.lang.Thread");
        Exception failure = thrownIn(
                new IOException("top", cause),
                "java.util.List",
                "com.acme.Shop",
                "org.springframework.web.Dispatcher",
                "org.springframework.samples.Filter",
                "org.springframework.web.Filter",
                "org.apache.catalina.Valve");
        open("1").close(true, false, () -> new Ending("GET", new LinkedHashMap<>(), failure, null));
        assertThat(out().replace(".run(Unknown Source)", "")).isEqualTo("""
                ERROR GET in 0 ms
                java.io.IOException: top
                \tat java.util.List
                \tat com.acme.Shop
                \tat org.springframework.web.Dispatcher
                \tat org.springframework.samples.Filter
                \t... 2 common frames omitted
                Caused by: java.io.IOException: cause
                \tat com.acme.Task
                \t... 1 common frames omitted
                Caused by: java.io.IOException: root
                \tat java.net.Socket
                \tat io.netty.Loop
                """);

        log.error("the application's own", failure);
        assertThat(out()).contains("org.apache.catalina.Valve");
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "plop.masking.patterns=acme-[0-9]+"})
    void anEndingsSecretIsMaskedInItsCause(String masking) {
        requests("plop.requests.log=failed\n" + masking);
        Exception failure = thrownIn(new IOException("GET /a?q=private"), "com.acme.Shop", "java.lang.Thread");
        open("1").close(true, false, () -> new Ending("GET", new LinkedHashMap<>(), failure, "?q=private"));

        assertThat(out()).contains("GET /a******", "1 common frames omitted").doesNotContain("private");
    }

    @Test
    void anIdThatTheApplicationHasPutInTheMdcStays() {
        requests("plop.requests.log=all\nplop.appenders.a.layout.pattern=%X{requestId}%n");
        try (MDC.MDCCloseable own = MDC.putCloseable("requestId", "own")) {
            good(() -> log.info("inside"));
        }
        good(() -> log.info("inside"));

        assertThat(out()).isEqualTo("own\nown\n1\n1\n");
    }

    @ParameterizedTest
    @CsvSource({"none, ''", "failed, WARN ERROR", "all, INFO WARN ERROR"})
    void theKeySaysWhichUnitsEndInAnEvent(String which, String levels) {
        requests("plop.requests.slow=2s\nplop.appenders.a.layout.pattern=%level%n\nplop.requests.log=" + which);
        good(() -> clock.advance(Duration.ofSeconds(2)));
        good(() -> clock.advance(Duration.ofMillis(2001)));
        failing(() -> clock.advance(Duration.ofSeconds(3)));
        open("1").close(false, true, () -> new Ending("excluded", new LinkedHashMap<>(), null, null));

        assertThat(String.join(" ", out().lines().toList())).isEqualTo(levels);
    }

    @Test
    void aSlowUnitHasItsHeldEventsWrittenWhereItsWarningGoes() {
        requests("""
                plop.requests.slow=2s
                plop.debug-on-error.loggers=com.acme
                plop.appenders.a.threshold=info
                plop.appenders.errors.type=file
                plop.appenders.errors.file=${folder}/errors.log
                plop.appenders.errors.threshold=error
                """);
        good(() -> log.debug("quick"));
        good(() -> {
            log.debug("waiting");
            clock.advance(Duration.ofSeconds(3));
        });

        assertThat(out()).isEqualTo("DEBUG waiting\nWARN GET /{} in 3000 ms\n");
        assertThat(read("errors.log")).isEmpty();
    }

    @Test
    void annotationsComeFromAnyThreadAndInnerScopeAndAreCopiedAndMasked() {
        requests(WITH_PAIRS);
        List<String> basket = new ArrayList<>(List.of("mug"));
        LogScope.annotate("outside", 1);
        good(() -> {
            LogScope.annotate("basket", basket);
            basket.add("pot");
            LogScope.annotate("tries", 1);
            LogScope.annotate("gone", 1);
            CompletableFuture.runAsync(LogScope.wrap(() -> LogScope.annotate("tries", 2)))
                    .join();
            try (LogScope inner = LogScope.open()) {
                LogScope.annotate("gone", null);
                LogScope.annotate("password", "hunter2");
                LogScope.annotate("paidBy", new Card("Ash", "12-34"));
                LogScope.annotate("url.path", "forged");
            }
        });
        good(() -> {});

        assertThat(out().lines())
                .containsExactly(
                        OWN_PAIRS + " basket=[mug] tries=2 password=****** paidBy=Card[holder=Ash, number=******]",
                        OWN_PAIRS);
    }

    @Test
    void annotationsAreBoundedAndNeverThrow() {
        requests(WITH_PAIRS);
        good(() -> {
            LogScope.annotate("bad", new Object() {
                @Override
                public String toString() {
                    throw new IllegalStateException();
                }
            });
            numbers(0, 1000).forEach(number -> LogScope.annotate("k" + number, "v"));
            LogScope.annotate("k0", "new");
        });

        assertThat(out()).contains("k0=new", "k62=v").doesNotContain("k64=");
        assertThat(err()).contains("more than 64 keys");
    }

    @ParameterizedTest
    @CsvSource({
        "threshold, all, false",
        "requests.id-header, X-Id, false",
        "requests.log, all, true",
        "requests.sample, 0.1, true",
        "requests.slow, 1s, true",
        "debug-on-error.loggers, com.acme, true"
    })
    void aKeyThatNeedsTheClosingEventTurnsItOn(String key, String value, boolean on) {
        Settings settings = new Settings().set(key, value);
        install(settings);

        assertThat(RequestOptions.isLogged(settings)).isEqualTo(on);
        assertThat(options().logged()).isEqualTo(on);
        assertThat(options().scoped()).isEqualTo(on);
    }

    @Test
    void theOptionsOutlastAnUpdateAndAnEmptyListExcludesNothing() {
        requests("");
        assertThat(options()).isEqualTo(new RequestOptions(false, false, "X-Request-Id", null));
        requests("plop.requests.log=none\nplop.requests.sample=0.5\nplop.requests.exclude=");
        update(config -> config.root(root -> root.level(Level.WARN)));
        assertThat(options()).isEqualTo(new RequestOptions(true, false, "X-Request-Id", List.of()));
    }

    @ParameterizedTest
    @CsvSource({
        "sample=10, from 0 to 1",
        "sample=-0.1, from 0 to 1",
        "sample=NaN, sample",
        "sample=10%, number",
        "slow=0s, from 1ms",
        "slow=soon, slow",
        "log=some, choose from",
        "sampel=0.1, did you mean 'sample'",
        "id-header=Request Id, HTTP header",
        "exclude=assets/**, slash",
        "max-held-events=0, at least 1"
    })
    void aWrongValueIsAMistake(String setting, String reason) {
        assertThat(mistakes("plop.requests." + setting))
                .singleElement()
                .asString()
                .contains("plop.requests.", reason);
    }
}
