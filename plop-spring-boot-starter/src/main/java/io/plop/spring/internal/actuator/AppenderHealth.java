package io.plop.spring.internal.actuator;

import io.plop.internal.engine.Engine;
import io.plop.internal.pipeline.ConfiguredAppender;
import io.plop.internal.support.status.AppenderCounters;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;

/** The appenders' health, in terms that both versions of Boot can take. */
record AppenderHealth(Engine engine, boolean downOnFailure) {

    /** A broken log is no reason to take an application out of service, unless its owner says so. */
    String status() {
        return downOnFailure
                        && engine.pipeline().usedOutlets().stream()
                                .anyMatch(outlet -> outlet.tally().failure().isPresent())
                ? "DOWN"
                : "UP";
    }

    Map<String, Object> details() {
        Map<String, Object> appenders = new LinkedHashMap<>();
        engine.pipeline().usedOutlets().forEach(outlet -> appenders.put(outlet.name(), details(outlet)));
        return appenders;
    }

    static Map<String, Object> details(ConfiguredAppender outlet) {
        AppenderCounters tally = outlet.tally();
        Optional<String> failure = tally.failure();
        Map<String, Object> details = new LinkedHashMap<>();
        details.put("state", failure.isPresent() ? "failing" : outlet.isHeld() ? "waiting" : "ok");
        failure.ifPresent(why -> details.put("error", why));
        outlet.queued().ifPresent(queued -> details.put("pending", queued.pending()));
        details.put("written", tally.written());
        details.put("dropped", tally.dropped());
        details.put("failed", tally.failed());
        details.put("ignored", tally.ignored());
        return details;
    }
}
