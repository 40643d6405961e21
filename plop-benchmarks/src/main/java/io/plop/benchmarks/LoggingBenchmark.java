package io.plop.benchmarks;

import io.plop.Plop;
import java.io.FileInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Level;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Param;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;
import org.slf4j.Logger;
import org.slf4j.MDC;

/** The cost of one call on one thread. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class LoggingBenchmark {
    @Param
    public Library library;

    // Boxed ahead: boxing is the caller's cost, and the same for every library.
    public Integer order = 100_042;
    public String customer = "john.doe";

    private final byte[] chunk = new byte[8192];
    private Path file;
    private Logger log;
    private long logged;

    @Setup
    public void start() throws IOException {
        file = Files.createTempDirectory("plop-benchmark").resolve("app.log");
        log = library.start(file);
    }

    @Setup(Level.Iteration)
    public void bindRequest() {
        MDC.put("requestId", "r-1");
    }

    /** A run that lost a line is void. */
    @TearDown
    public void countLines() throws IOException {
        if (library.queues()) {
            Plop.shutdown();
        }
        // Counted in place, because the profiler would charge strings made here to the last iteration.
        try (InputStream in = new FileInputStream(file.toFile())) {
            long found = 0;
            for (int read = in.read(chunk); read > 0; read = in.read(chunk)) {
                for (int i = 0; i < read; i++) {
                    found += chunk[i] == '\n' ? 1 : 0;
                }
            }
            if (found != logged) {
                throw new IllegalStateException(library + " wrote " + found + " of " + logged + " lines");
            }
        } finally {
            Files.delete(file);
            Files.deleteIfExists(file.resolveSibling(".app.log.journal"));
            Files.delete(file.getParent());
        }
    }

    @Benchmark
    public void disabledCall() {
        log.debug("Order {} placed by {}", order, customer);
    }

    @Benchmark
    public void fileLine() {
        log.info("Order {} placed by {}", order, customer);
        logged++;
    }
}
