package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import io.plop.Level;
import io.plop.Plop;
import io.plop.spring.internal.logs.LogMemory;
import io.plop.spring.internal.logs.LogsEndpoint;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.UUID;
import java.util.stream.LongStream;
import java.util.zip.GZIPOutputStream;
import org.slf4j.Logger;
import org.slf4j.MDC;
import org.springframework.util.FileSystemUtils;

/** Times the searches of the {@code logs} endpoint: that of a full memory, and that of archives against {@code zgrep -F}. */
public final class LogSearch {
    static final long MEMORY = 16 << 20;

    private static final long ARCHIVE_BYTES = 100 << 20;
    private static final String RARE = "4bf92f3577b34da6";
    private static final List<String> TEXTS = List.of(RARE, "Timeout");

    private LogSearch() {}

    /** Takes the number of archives, each of which holds 100MB of text. */
    public static void main(String[] args) throws IOException, InterruptedException {
        Path folder = Files.createTempDirectory("search");
        try {
            Plop.configure(config -> config.root(root -> root.level(Level.INFO))
                    .appender(
                            "file",
                            "rolling-file",
                            file -> file.set("file", folder.resolve("app.log"))
                                    .set("max-file-size", "1GB")
                                    .set("max-backups", 1000)));
            try (LogMemory memory = new LogMemory(MEMORY, List.of(), Clock.systemUTC());
                    LogsEndpoint endpoint = new LogsEndpoint(memory, Map::of)) {
                searchMemory(endpoint);
                searchArchives(endpoint, makeArchives(folder, Integer.parseInt(args[0])));
            }
        } finally {
            Plop.shutdown();
            FileSystemUtils.deleteRecursively(folder);
        }
    }

    private static void searchMemory(LogsEndpoint endpoint) {
        Logger log = Plop.getLogger(Load.LOGGER);
        for (int i = 0; i < 180_000; i++) {
            MDC.put("requestId", Integer.toHexString(i / 5));
            log.atLevel(org.slf4j.event.Level.values()[i % 3]).log("Order {} placed by {}", i, "john.doe");
        }
        long[] millis = new long[20];
        Object kept = null;
        for (int i = 0; i < millis.length; i++) {
            long start = System.nanoTime();
            kept = Objects.requireNonNull(endpoint.events(TEXTS.get(i % 2), null, null, null, null, null, null, null)
                            .getBody())
                    .get("memory");
            millis[i] = (System.nanoTime() - start) / 1_000_000;
        }
        System.out.printf(
                "Memory %s, with no match: the first search %d ms, the slowest %d ms, the median %d ms%n",
                kept,
                millis[0],
                LongStream.of(millis).max().orElseThrow(),
                LongStream.of(millis).sorted().toArray()[millis.length / 2]);
    }

    private static List<Path> makeArchives(Path folder, int count) throws IOException {
        Path first = folder.resolve("app.log.1.gz");
        Random random = new Random(1);
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(first), 1 << 16)) {
            long written = 0;
            for (int i = 0; written < ARCHIVE_BYTES; i++) {
                byte[] record = record(i, random).getBytes(UTF_8);
                out.write(record);
                written += record.length;
            }
        }
        List<Path> archives = new ArrayList<>(List.of(first));
        for (int number = 2; number <= count; number++) {
            archives.add(Files.copy(first, folder.resolve("app.log." + number + ".gz")));
        }
        return archives;
    }

    /** One record of an archive has both of the texts that are sought, and one in 200 has a trace. */
    private static String record(int number, Random random) {
        String line =
                "2026-07-04T03:%02d:%02d.%03dZ  INFO 4711 --- [shop] [nio-8080-exec-%d] %s : Order %d paid with %s%n"
                        .formatted(
                                number / 60_000 % 60,
                                number / 1000 % 60,
                                number % 1000,
                                random.nextInt(10),
                                Load.LOGGER,
                                random.nextInt(1_000_000),
                                number == 1000 ? "Timeout " + RARE : new UUID(random.nextLong(), random.nextLong()));
        return number % 200 != 0
                ? line
                : line + "java.lang.IllegalStateException: refused\n"
                        + "\tat com.example.shop.OrderService.pay(OrderService.java:42)\n".repeat(40);
    }

    private static void searchArchives(LogsEndpoint endpoint, List<Path> archives)
            throws IOException, InterruptedException {
        System.out.printf(
                "%d archives, of %dMB in all and %dMB of text, in a heap of %dMB%n",
                archives.size(),
                (archives.size() * Files.size(archives.get(0))) >> 20,
                (archives.size() * ARCHIVE_BYTES) >> 20,
                Runtime.getRuntime().maxMemory() >> 20);
        // The shorter text, which Plop finds more slowly.
        String text = TEXTS.get(1);
        long start = System.nanoTime();
        long byZgrep = zgrep(text, archives);
        long between = System.nanoTime();
        long byPlop = search(endpoint, text);
        double plop = (System.nanoTime() - between) / 1e9;
        double zgrep = (between - start) / 1e9;
        if (byPlop != archives.size() || byZgrep != archives.size()) {
            throw new IOException("The run is void: Plop found " + byPlop + " and zgrep " + byZgrep);
        }
        System.out.printf("%s: Plop %.2f s, zgrep -F %.2f s, %.2f times as long%n", text, plop, zgrep, zgrep / plop);
    }

    private static long zgrep(String text, List<Path> archives) throws IOException, InterruptedException {
        List<String> command = new ArrayList<>(List.of("zgrep", "-F", text));
        archives.forEach(archive -> command.add(archive.toString()));
        Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
        long found = new String(process.getInputStream().readAllBytes(), UTF_8)
                .lines()
                .count();
        process.waitFor();
        return found;
    }

    private static long search(LogsEndpoint endpoint, String text) {
        long found = 0;
        for (Object next = ""; next != null; ) {
            Map<String, Object> answer = Objects.requireNonNull(
                    endpoint.part("files", text, null, null, null, null, null, next.toString(), "1000")
                            .getBody());
            found += answer.get("records") instanceof List<?> records ? records.size() : 0;
            next = answer.get("next");
        }
        return found;
    }
}
