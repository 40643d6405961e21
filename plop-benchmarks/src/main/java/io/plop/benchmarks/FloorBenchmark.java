package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.FileOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Benchmark;
import org.openjdk.jmh.annotations.BenchmarkMode;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.annotations.OutputTimeUnit;
import org.openjdk.jmh.annotations.Scope;
import org.openjdk.jmh.annotations.Setup;
import org.openjdk.jmh.annotations.State;
import org.openjdk.jmh.annotations.TearDown;

/** What no logger can beat while it writes each line at once: a bare write of a ready line. */
@State(Scope.Thread)
@BenchmarkMode(Mode.AverageTime)
@OutputTimeUnit(TimeUnit.NANOSECONDS)
@SuppressWarnings("NullAway.Init") // JMH sets the fields.
public class FloorBenchmark {
    private final byte[] line =
            ("2024-07-04 03:05:09.007 INFO  [io.plop.benchmarks.LoggingBenchmark.directFileLine-jmh-worker-1]"
                            + " com.example.shop.OrderService - Order 100042 placed by john.doe\n")
                    .getBytes(UTF_8);

    private Path file;
    private FileOutputStream out;

    @Setup
    public void open() throws IOException {
        file = Files.createTempFile("plop-benchmark", ".log");
        out = new FileOutputStream(file.toFile(), true);
    }

    @TearDown
    public void delete() throws IOException {
        out.close();
        Files.delete(file);
    }

    @Benchmark
    public void bareWrite() throws IOException {
        out.write(line);
    }
}
