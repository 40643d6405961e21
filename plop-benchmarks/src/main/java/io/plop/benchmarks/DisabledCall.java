package io.plop.benchmarks;

import java.io.File;
import java.io.IOException;
import java.util.EnumSet;
import java.util.Objects;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.profile.GCProfiler;
import org.openjdk.jmh.results.RunResult;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;
import org.slf4j.LoggerFactory;

/** A call below the level. It takes about a nanosecond, which only JMH can time. */
@State(Scope.Thread)
@BenchmarkMode(org.openjdk.jmh.annotations.Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class DisabledCall {
    @Param
    public Library library;

    public Integer order = 100_042;
    public String customer = "john.doe";

    private org.slf4j.Logger log;

    @org.openjdk.jmh.annotations.Setup
    public void start() throws IOException {
        File file = File.createTempFile("plop-race", ".log");
        file.deleteOnExit();
        library.start(Mode.DIRECT, file.toPath());
        log = LoggerFactory.getLogger(Load.LOGGER);
    }

    @Benchmark
    public void call() {
        log.debug("Order {} placed by {}", order, customer);
    }

    static void measure(Results results) throws RunnerException {
        String whole = System.getProperty("java.class.path");
        for (Library library : EnumSet.complementOf(EnumSet.of(Library.PLOP_WITH_LOGBACK))) {
            // JMH gives its JVM this one's class path.
            System.setProperty("java.class.path", library.classPath());
            RunResult result = new Runner(new OptionsBuilder()
                            .param("library", library.name())
                            .jvmArgs(library.jvmOptions().toArray(String[]::new))
                            .forks(1)
                            .warmupIterations(4)
                            .warmupTime(TimeValue.milliseconds(250))
                            .measurementIterations(4)
                            .measurementTime(TimeValue.milliseconds(250))
                            .addProfiler(GCProfiler.class)
                            .shouldFailOnError(true)
                            .verbosity(VerboseMode.SILENT)
                            .build())
                    .runSingle();
            System.setProperty("java.class.path", whole);
            results.add(
                    "A disabled call", library.title, result.getPrimaryResult().getScore());
            results.addBytes(
                    "A disabled call",
                    library.title,
                    Objects.requireNonNull(result.getSecondaryResults().get("gc.alloc.rate.norm"))
                            .getScore());
        }
    }
}
