package io.plop.benchmarks;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** The race's end of a {@link Contestant}: it asks for turns, and checks what they wrote. */
final class Runner {
    /** Each counted line has this part of its logger's name, however the name is shortened. */
    private static final String MARK = ".OrderService";

    private static final int LEAST_WARM_UP = 8;
    private static final int MOST_WARM_UP = 40;
    private static final int CALM_TURNS = 3;
    private static final double CALM_JIT_SHARE = 0.2;
    private static final int SCRATCH_MEGABYTES = 32;
    private static final byte[] MEGABYTE = new byte[1 << 20];

    final Entry entry;
    final Lane lane;
    private final LineCount lines;
    private long unchecked;

    /** The time and the allocation of one event, and the JIT's time as a share of the turn's. */
    record Turn(double nanos, double bytes, double jitShare) {}

    Runner(Case first, Entry entry) throws IOException {
        this.entry = entry;
        List<String> arguments =
                List.of(first.id(), Integer.toString(first.entries().indexOf(entry)));
        lane = new Lane(entry.label(), entry.library(), Contestant.class, arguments, true);
        lines = new LineCount(lane);
    }

    /** Takes turns until several in a row gave the JIT next to nothing to do. */
    void warmUp(Case which) throws IOException {
        for (int turn = 0, calm = 0; turn < LEAST_WARM_UP || calm < CALM_TURNS; turn++) {
            if (turn == MOST_WARM_UP) {
                System.out.println("  The JIT is still at work for " + entry.label());
                return;
            }
            calm = turn(which).jitShare() < CALM_JIT_SHARE ? calm + 1 : 0;
        }
    }

    Turn turn(Case which) throws IOException {
        unchecked++;
        double[] answer = lane.turn(which.id());
        return new Turn(answer[0], answer[1], answer[2]);
    }

    /**
     * A virtual machine's host gives it each page of memory at the first touch, which costs more than any library's work.
     * A log that rolls gets its own old pages back. So does a turn, from a file that is written and deleted just before.
     */
    void recyclePages() throws IOException {
        Path scratch = lane.file("scratch");
        try (OutputStream out = Files.newOutputStream(scratch)) {
            for (int i = 0; i < SCRATCH_MEGABYTES; i++) {
                out.write(MEGABYTE);
            }
        }
        Files.delete(scratch);
    }

    /** Counts the lines of the turns since the last check in each log, and returns the words of the last lines. */
    List<String> check(Load load) throws IOException {
        List<String> last = new ArrayList<>();
        for (Entry.Log log : entry.logs()) {
            int ofThread = log.errorsOnly() ? load.errorsOfThread() : load.eventsOfThread();
            last.addAll(lines.check(log.glob(), MARK, unchecked * load.threads() * ofThread));
        }
        unchecked = 0;
        return last.stream()
                // Boot has Log4j shorten the logger, and tinylog puts the exception on the message's line.
                .map(line -> line.replaceAll("\\b[a-z.]+\\.OrderService|: java\\.lang\\..*", ""))
                .flatMap(line -> Stream.of(line.split("\\P{Alpha}+")))
                .sorted()
                .toList();
    }
}
