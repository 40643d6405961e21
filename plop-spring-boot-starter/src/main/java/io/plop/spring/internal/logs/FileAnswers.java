package io.plop.spring.internal.logs;

import io.plop.internal.spi.status.Background;
import io.plop.spring.internal.logs.FileSearch.Position;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.time.Instant;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.UUID;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.locks.ReentrantLock;
import org.jspecify.annotations.Nullable;

/** Runs the searches of the files one at a time, so that they take one core at most, and remembers where they stopped. */
final class FileAnswers {
    private static final Duration TIME_LIMIT = Duration.ofSeconds(5);
    private static final Duration KEPT_OPEN = Duration.ofMinutes(2);
    private static final int MOST_POSITIONS = 32;

    private final Clock clock;
    private final ReentrantLock searching = new ReentrantLock(true);

    /** By the tokens that clients were given, which so can name no file and no place of their own. */
    private final Map<String, Position> positions = new LinkedHashMap<>();

    private @Nullable Paused paused;

    /** The search that stopped last, which may still have its file open. */
    private record Paused(String token, FileSearch search, Future<?> closing) {}

    FileAnswers(Clock clock) {
        this.clock = clock;
    }

    Json search(String query, int limit, String from) throws IOException, InterruptedException {
        if (!searching.tryLock(2 * TIME_LIMIT.toMillis(), TimeUnit.MILLISECONDS)) {
            throw new Refusal(429, null, "Other searches of the files are running; try again in a moment");
        }
        try {
            Instant deadline = clock.instant().plus(TIME_LIMIT);
            FileSearch search = from.isEmpty() ? new FileSearch(Position.start(query)) : resume(from, query);
            FileSearch.Results results =
                    search.next(limit, () -> clock.instant().isAfter(deadline));
            return new Json()
                    .with("records", results.records)
                    .with("files", search.position().files().size())
                    .with("searchedBytes", results.searchedBytes)
                    .with("stopped", results.stopped)
                    .with("next", results.stopped == null ? null : pause(search))
                    .with("problems", results.problems.isEmpty() ? null : results.problems);
        } finally {
            searching.unlock();
        }
    }

    private FileSearch resume(String token, String query) {
        Position position = positions.get(token);
        if (position == null || !position.query().equals(query)) {
            throw Refusal.ofParameter(
                    "from", "is not the 'next' of a recent search for this q; search again without it");
        }
        Paused last = paused;
        if (last == null || !last.token.equals(token)) {
            return new FileSearch(position);
        }
        last.closing.cancel(false);
        paused = null;
        return last.search;
    }

    private String pause(FileSearch search) {
        closePaused();
        String token = UUID.randomUUID().toString();
        positions.put(token, search.position());
        if (positions.size() > MOST_POSITIONS) {
            positions.remove(positions.keySet().iterator().next());
        }
        paused = new Paused(token, search, Background.after(KEPT_OPEN.toNanos(), this::closePaused));
        return token;
    }

    /** An archive that has been deleted takes its room on the disk until it is closed. */
    void closePaused() {
        searching.lock();
        try {
            if (paused != null) {
                paused.closing.cancel(false);
                paused.search.close();
                paused = null;
            }
        } finally {
            searching.unlock();
        }
    }
}
