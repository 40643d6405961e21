package io.plop.internal.engine;

import io.plop.Level;
import io.plop.internal.event.LogEvent;
import io.plop.internal.pipeline.BridgeStage;
import io.plop.internal.pipeline.Pipeline;
import io.plop.internal.spi.status.Status;
import io.plop.internal.support.status.ScheduledTask;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** The levels that end by themselves. They outlast a change of configuration, and leave no trace in it. */
public final class TemporaryLevels {
    private static final int MOST = 100;
    private static final long ROUND_MILLIS = 200;

    private final Engine engine;
    private final ScheduledTask alarm;
    private volatile List<TemporaryLevel> levels = List.of();

    TemporaryLevels(Engine engine) {
        this.engine = engine;
        this.alarm = new ScheduledTask(engine.clock(), now -> {
            if (levels.isEmpty() || levels.stream().anyMatch(level -> isOver(level, now))) {
                end(level -> isOver(level, now));
            }
            return now + ROUND_MILLIS;
        });
    }

    private static boolean isOver(TemporaryLevel level, long now) {
        return level.until().toEpochMilli() <= now;
    }

    public List<TemporaryLevel> all() {
        return levels;
    }

    /** Throws {@code IllegalArgumentException} if there are too many. */
    public void set(TemporaryLevel level) {
        engine.pipelines().reroute(() -> {
            List<TemporaryLevel> next = new ArrayList<>(levels);
            next.removeIf(level::replaces);
            if (next.size() == MOST) {
                throw new IllegalArgumentException("There are " + MOST + " temporary levels already");
            }

            tell("Plop sets the " + level.describe() + " until " + level.until());
            next.add(level);
            levels = List.copyOf(next);
            alarm.start(0);
        });
    }

    public void end(Predicate<TemporaryLevel> which) {
        List<TemporaryLevel> ended = new ArrayList<>();
        engine.pipelines().reroute(() -> {
            levels.stream().filter(which).forEach(ended::add);
            levels = levels.stream().filter(which.negate()).toList();
            if (levels.isEmpty()) {
                alarm.cancel();
            }
        });
        ended.forEach(level -> tell("Plop has ended the temporary " + level.describe()));
    }

    Pipeline applyTo(Pipeline configured) {
        Pipeline running = configured;
        for (TemporaryLevel level : levels) {
            running = level.applyTo(running);
        }
        return running;
    }

    /** Whatever the levels are: whoever reads the log must know why it has more or less. */
    private void tell(String message) {
        LogEvent notice = LogEvent.notice(engine.clock(), Status.LOGGER, Level.WARN, message);
        notice.setBelowLevel();
        engine.logger(Status.LOGGER).resend(notice, route -> route.send(notice, BridgeStage.FILTERED));
    }
}
