package io.plop.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/**
 * Runs a heat. Its JVMs are all alive and take short turns, in an order that rotates: the cost of a write drifts over
 * seconds by more than the libraries differ, so running them one after another would measure the drift.
 */
final class Turns {
    private static final int WARM_UP = 12;
    private static final int TIMED = Integer.getInteger("turns", 12);
    private static final int SCRATCH_MEGABYTES = 32;
    private static final byte[] MEGABYTE = new byte[1 << 20];
    private static final String PLAIN_LINE =
            "2024-07-04 03:05:09.007 INFO  [worker-1] " + Load.LOGGER + " - Order 100042 placed by john.doe";
    private static final String ECS_LINE = """
            {"@timestamp":"2024-07-04T03:05:09.007Z","log":{"level":"INFO","logger":"com.example.shop.OrderService"},\
            "process":{"pid":12345,"thread":{"name":"worker-1"}},"message":"Order 100042 placed by john.doe",\
            "requestId":"r-1","ecs":{"version":"8.11"}}""";

    private Turns() {}

    static void measure(Heat heat, Results results) throws IOException {
        List<Heat.Entry> entries = heat.entries();
        List<Lane> lanes = new ArrayList<>();
        try {
            for (Heat.Entry entry : entries) {
                String line = entry.format() == Format.ECS ? ECS_LINE : PLAIN_LINE;
                lanes.add(new Lane(
                        entry.label(),
                        entry.library(),
                        Contestant.class,
                        List.of(heat.id(), Integer.toString(lanes.size()), logOf(entry), line),
                        entry.format() == Format.SERVICE));
            }
            for (int turn = 0; turn < WARM_UP + TIMED; turn++) {
                for (int i = 0; i < lanes.size(); i++) {
                    // The first timed turn goes in the heat's own order, which is then that of the table.
                    int lane = Math.floorMod(i + turn - WARM_UP, lanes.size());
                    recyclePages(lanes.get(lane).file("scratch"));
                    double[] answer = lanes.get(lane).turn();
                    if (turn >= WARM_UP) {
                        note(heat, entries.get(lane), answer, results);
                    }
                }
            }
            checkLines(entries, lanes);
        } finally {
            for (Lane lane : lanes) {
                lane.close();
            }
        }
    }

    /**
     * A virtual machine's host gives it each page of memory at the first touch, which costs more than any library's work.
     * A log that rolls gets its own old pages back. So does a turn, from a file that is written and deleted just before.
     */
    private static void recyclePages(Path scratch) throws IOException {
        try (OutputStream out = Files.newOutputStream(scratch)) {
            for (int i = 0; i < SCRATCH_MEGABYTES; i++) {
                out.write(MEGABYTE);
            }
        }
        Files.delete(scratch);
    }

    private static String logOf(Heat.Entry entry) {
        return entry.format() == Format.BOOT || entry.format() == Format.SERVICE ? "out" : "app.log";
    }

    private static void note(Heat heat, Heat.Entry entry, double[] answer, Results results) {
        Function<String, Results.Row> row =
                more -> results.row(new Results.Case(heat.title() + more, "ns"), entry.label(), entry.library());
        if (entry.load().paced()) {
            row.apply(", p99").samples().add(answer[2]);
            row.apply(", p99.9").samples().add(answer[3]);
        } else {
            row.apply("").samples().add(answer[0]);
            row.apply("").bytes().add(answer[1]);
        }
    }

    /** All must be there, and alike but for their numbers. Each library has its own way with the time in JSON. */
    private static void checkLines(List<Heat.Entry> entries, List<Lane> lanes) throws IOException {
        Map<Load, String> shapes = new HashMap<>();
        for (int i = 0; i < lanes.size(); i++) {
            Heat.Entry entry = entries.get(i);
            long expected = (long) entry.load().events() * (WARM_UP + TIMED);
            String shape = String.join(
                            "\n",
                            lanes.get(i).checkLines(logOf(entry), entry.load().mark(), expected))
                    .replaceAll("\\d+", "0")
                    // Boot has Log4j shorten the logger. tinylog puts pairs and the exception on the message's line.
                    .replaceAll("\\S+\\.OrderService0? *|order=0 country=DE |: java.lang.*", "");
            String first = shapes.computeIfAbsent(entry.load(), load -> shape);
            if (!shape.equals(first)) {
                throw new IOException("The run is void: " + entry.label() + " wrote\n" + shape + "\nand not\n" + first);
            }
        }
    }
}
