package io.plop.spring.compatibility;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.plop.Appender;
import io.plop.Logger;
import io.plop.NDC;
import io.plop.Plop;
import io.plop.testing.ChildJvm;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import org.slf4j.MDC;
import org.slf4j.MarkerFactory;

/** Records a sample journal: a JVM logs while its destination is stuck or down, and halts as if it were killed. */
final class JournalWriter {
    private static final int FULL_DISK_KB = 6;

    private final Logger log = Plop.getLogger(SampleJournal.LOGGER);
    private final Semaphore writesBegun = new Semaphore(0);
    private final Semaphore writesAllowed = new Semaphore(0);

    private JournalWriter() {}

    static void record(SampleJournal sample, Path folder) throws Exception {
        Files.createDirectories(folder.getParent());
        Path made = Files.createDirectory(folder).toAbsolutePath();
        List<String> command = new ArrayList<>();
        if (sample == SampleJournal.BEGUN) {
            command.addAll(List.of("bash", "-c", "ulimit -f " + FULL_DISK_KB + " && exec \"$@\"", "bash"));
        }
        command.addAll(ChildJvm.command(
                made, JournalWriter.class, "-XX:TieredStopAtLevel=1", "-XX:-UsePerfData", "-Duser.timezone=UTC"));
        command.add(sample.name());
        ChildJvm writer = ChildJvm.run(made, command);
        assertThat(writer.exitCode()).as("%s", writer).isZero();
    }

    public static void main(String[] args) throws Exception {
        // Bound, so that nobody else has the port, and not listening, so that it refuses.
        try (Socket down = new Socket()) {
            down.bind(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0));
            new JournalWriter().write(SampleJournal.valueOf(args[0]), down.getLocalPort());
            Runtime.getRuntime().halt(0);
        }
    }

    private void write(SampleJournal sample, int port) throws Exception {
        Path here = Path.of("");
        switch (sample) {
            // A file cannot be made to hang, and a console writes the same records.
            case TEXT, GAP, LARGE, WRAPPED -> {
                System.setOut(new PrintStream(stuckStream()));
                sample.start(here, "console", Map.of());
            }
            case BEGUN -> sample.start(here, "file", Map.of());
            case EVENT -> sample.start(here, (Appender) event -> writesAllowed.acquire(), Map.of());
            case SOCKET, SYSLOG, MAIL, MAIL_EVENT ->
                sample.start(here, sample.type(), Map.of("host", "127.0.0.1", "port", port));
            case JDBC, JDBC_STATEMENT -> sample.start(here, "jdbc", Map.of("url", "jdbc:h2:mem:without-the-table"));
            case KAFKA -> sample.start(here, "kafka", Map.of("bootstrap-servers", "127.0.0.1:" + port));
            case OPENTELEMETRY -> sample.start(here, "opentelemetry", Map.of());
        }
        switch (sample) {
            case GAP -> overflowTwice();
            case LARGE -> {
                log.info("before");
                log.info("large {}", "0123456789".repeat(120));
                log.info("after");
            }
            case WRAPPED -> {
                writesAllowed.release(1000);
                numbered(1, 7);
                Plop.flush();
                writesAllowed.drainPermits();
                numbered(8, 12);
            }
            case BEGUN -> fillTheDisk();
            default -> everyKindOfValue();
        }
    }

    private OutputStream stuckStream() {
        return new OutputStream() {
            @Override
            public void write(int one) {
                write(new byte[1], 0, 1);
            }

            @Override
            public void write(byte[] bytes, int from, int length) {
                writesBegun.release();
                writesAllowed.acquireUninterruptibly();
            }
        };
    }

    private void numbered(int first, int last) {
        for (int i = first; i <= last; i++) {
            log.info("event {} {}", i, ".".repeat(70));
        }
    }

    private void overflowTwice() throws InterruptedException {
        log.info("delivered {}", ".".repeat(300));
        writesBegun.acquire();
        numbered(1, 8);
        writesAllowed.release();
        writesBegun.acquire();
        numbered(9, 14);
    }

    /** The last events come at once, so that they are one batch. */
    private void fillTheDisk() throws IOException {
        int next = 1;
        for (; Files.size(Path.of(SampleJournal.LOG)) < FULL_DISK_KB * 1024 - 300; next++) {
            numbered(next, next);
            Plop.flush();
        }
        numbered(next, next + 5);
        Plop.flush();
    }

    private void everyKindOfValue() {
        log.info("plain");
        MDC.put("request", "r-1");
        MDC.put("amount", "42");
        NDC.push("outer");
        NDC.push("inner");
        log.notice("{name} pays in €", Map.of("name", "Zoë\n😀"));
        SpanContext span = SpanContext.create(
                "0af7651916cd43dd8448eb211c80319c",
                "b7ad6b7169203331",
                TraceFlags.getSampled(),
                TraceState.getDefault());
        Span.wrap(span)
                .storeInContext(Context.root())
                .wrap(() -> log.atError()
                        .addMarker(MarkerFactory.getMarker("AUDIT"))
                        .addKeyValue("text", "t")
                        .addKeyValue("int", -1)
                        .addKeyValue("long", 1L << 40)
                        .addKeyValue("double", 0.5)
                        .addKeyValue("yes", true)
                        .addKeyValue("no", false)
                        .addKeyValue("nothing", (Object) null)
                        .setCause(failure())
                        .log("order {} failed", 7))
                .run();
    }

    private static Throwable failure() {
        Throwable cause = new IOException("inner");
        cause.setStackTrace(new StackTraceElement[] {
            new StackTraceElement(null, "java.base", null, "java.io.FileInputStream", "open0", null, -2)
        });
        Throwable suppressed = new IllegalArgumentException();
        suppressed.setStackTrace(new StackTraceElement[0]);
        Throwable failure = new IllegalStateException("outer", cause);
        failure.setStackTrace(new StackTraceElement[] {new StackTraceElement("com.acme.Shop", "pay", "Shop.java", 7)});
        failure.addSuppressed(suppressed);
        return failure;
    }
}
