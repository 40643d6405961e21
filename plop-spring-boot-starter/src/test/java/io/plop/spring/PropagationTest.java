package io.plop.spring;

import static org.assertj.core.api.Assertions.assertThat;

import io.micrometer.context.ContextRegistry;
import io.plop.Event;
import io.plop.Level;
import io.plop.LogCapture;
import io.plop.LogScope;
import io.plop.NDC;
import io.plop.spring.internal.context.ContextAutoConfiguration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.BlockingQueue;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.PriorityBlockingQueue;
import java.util.concurrent.ThreadPoolExecutor;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.autoconfigure.task.TaskExecutionAutoConfiguration;
import org.springframework.boot.context.event.ApplicationContextInitializedEvent;
import org.springframework.boot.context.event.ApplicationReadyEvent;
import org.springframework.boot.context.event.ApplicationStartingEvent;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.context.annotation.Import;
import org.springframework.core.task.TaskDecorator;
import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;
import org.springframework.scheduling.concurrent.ConcurrentTaskExecutor;
import org.springframework.scheduling.concurrent.ThreadPoolTaskExecutor;
import reactor.core.publisher.Hooks;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Scheduler;
import reactor.core.scheduler.Schedulers;

@SuppressWarnings("try") // A scope does its work without being referred to.
class PropagationTest extends BootRig {
    private static final String ONE_THREAD = "spring.task.execution.pool.core-size: 1\n";

    static class Worker {
        @Async
        CompletableFuture<String> work() {
            return CompletableFuture.completedFuture(litter());
        }
    }

    @Configuration
    @EnableAsync
    @Import(Worker.class)
    @ImportAutoConfiguration({ContextAutoConfiguration.class, TaskExecutionAutoConfiguration.class})
    static class App {}

    static class Decorated {
        @Bean
        TaskDecorator own() {
            return task -> () -> {
                NDC.push("decorated");
                task.run();
            };
        }
    }

    static class OwnExecutor {
        @Bean
        ThreadPoolTaskExecutor taskExecutor() {
            return new ThreadPoolTaskExecutor();
        }
    }

    /** Says what the thread's context is, and leaves something in it. */
    private static String litter() {
        String seen = MDC.getCopyOfContextMap() + " " + NDC.get();
        log("shop").debug("working");
        MDC.put("litter", "x");
        NDC.push("litter");
        return seen;
    }

    private static void assertFollowsAndDoesNotLeak(Callable<String> elsewhere, String added) throws Exception {
        try (LogCapture logs = LogCapture.start(Level.DEBUG)) {
            try (LogScope scope = LogScope.open().with("user", "alice")) {
                NDC.push("checkout");
                assertThat(elsewhere.call()).isEqualTo(("{user=alice} checkout " + added).strip());
                NDC.clear();
            }
            assertThat(logs.events("shop"))
                    .singleElement()
                    .extracting(Event::threadName)
                    .isNotEqualTo(Thread.currentThread().getName());
        }
        assertThat(elsewhere.call()).isEqualTo("{} " + added);
    }

    @ParameterizedTest
    @ValueSource(booleans = {false, true})
    void throughAsyncOnBootsExecutor(boolean virtual) throws Exception {
        Worker worker = start(ONE_THREAD + "spring.threads.virtual.enabled: " + virtual, App.class)
                .getBean(Worker.class);
        assertFollowsAndDoesNotLeak(() -> worker.work().get(), "");
    }

    @Test
    void besideTheApplicationsOwnDecorator() throws Exception {
        Worker worker = start(ONE_THREAD, Decorated.class, App.class).getBean(Worker.class);
        assertFollowsAndDoesNotLeak(() -> worker.work().get(), "decorated");
    }

    @Test
    void onTheApplicationsOwnExecutor() throws Exception {
        Worker worker = start("", OwnExecutor.class, App.class).getBean(Worker.class);
        assertFollowsAndDoesNotLeak(() -> worker.work().get(), "");
    }

    @Test
    void itCanBeSwitchedOff() throws Exception {
        Worker worker = start("plop.propagate-context: false", App.class).getBean(Worker.class);
        try (LogScope scope = LogScope.open().with("user", "alice")) {
            assertThat(worker.work().get()).isEqualTo("{} ");
        }
    }

    @Test
    void throughReactorBesideAnAccessorForOneKey() throws Exception {
        ContextRegistry.getInstance()
                .registerThreadLocalAccessor(
                        "tenant",
                        () -> MDC.get("tenant"),
                        value -> MDC.put("tenant", value),
                        () -> MDC.remove("tenant"));
        start("", App.class);
        Hooks.enableAutomaticContextPropagation();
        Scheduler single = Schedulers.newSingle("elsewhere");
        try {
            Mono<String> elsewhere = Mono.just(1).publishOn(single).map(one -> litter());
            assertFollowsAndDoesNotLeak(elsewhere::block, "");
            assertThat(elsewhere
                            .contextWrite(context -> context.put("tenant", "acme"))
                            .block())
                    .isEqualTo("{tenant=acme} ");
            assertThat(elsewhere.block()).isEqualTo("{} ");
            List<String> seen = new ArrayList<>();
            try (LogScope scope = LogScope.open().with("user", "bob")) {
                Mono.just(1)
                        .map(one -> MDC.get("user"))
                        .contextWrite(context -> context.put("other", 1))
                        .subscribe(seen::add);
            }
            assertThat(seen).containsExactly("bob");
        } finally {
            single.dispose();
            Hooks.disableAutomaticContextPropagation();
            ContextRegistry.getInstance().removeThreadLocalAccessor("tenant");
        }
    }

    @Test
    void aCaptureOutlastsTheStartAndGetsEachEventAtOnceWhileOthersAreHeld() {
        try (LogCapture logs = LogCapture.start(Level.DEBUG)) {
            SpringApplication application = application();
            List<Integer> seen = new ArrayList<>();
            application.addListeners(event -> {
                if (event instanceof ApplicationContextInitializedEvent || event instanceof ApplicationReadyEvent) {
                    log("shop").debug("{}", Map.of("pin", 1234));
                }
            });
            application.addListeners(event -> {
                if (event instanceof ApplicationStartingEvent) {
                    log("shop").debug("early");
                    seen.add(logs.events("shop").size());
                }
            });
            start(application, "plop.masking.keys: pin");
            assertThat(seen).containsExactly(1);
            assertThat(logs.events("shop"))
                    .extracting(Event::message)
                    .containsExactly("early", "{pin=******}", "{pin=******}");
        }
    }

    static class Prioritised {
        @Bean
        @SuppressWarnings("serial")
        ThreadPoolTaskExecutor taskExecutor() {
            return new ThreadPoolTaskExecutor() {
                @Override
                protected BlockingQueue<Runnable> createQueue(int capacity) {
                    return new PriorityBlockingQueue<>();
                }
            };
        }
    }

    static class Adapted {
        private final ThreadPoolExecutor pool =
                new ThreadPoolExecutor(0, 1, 0, TimeUnit.SECONDS, new PriorityBlockingQueue<>());

        @Bean
        ConcurrentTaskExecutor taskExecutor() {
            return new ConcurrentTaskExecutor(pool);
        }
    }

    private record Ranked(CountDownLatch done) implements Runnable, Comparable<Ranked> {
        @Override
        public void run() {
            done.countDown();
        }

        @Override
        public int compareTo(Ranked other) {
            return 0;
        }
    }

    @ParameterizedTest
    @ValueSource(classes = {Prioritised.class, Adapted.class})
    void anExecutorWhoseQueueLooksAtItsTasksKeepsWorking(Class<?> beans) throws Exception {
        Executor executor = start("", beans, App.class).getBean(Executor.class);
        CountDownLatch done = new CountDownLatch(3);
        for (int i = 0; i < 3; i++) {
            executor.execute(new Ranked(done));
        }
        assertThat(done.await(30, TimeUnit.SECONDS)).isTrue();
    }
}
