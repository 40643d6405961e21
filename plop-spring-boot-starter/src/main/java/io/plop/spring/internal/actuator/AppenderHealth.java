package io.plop.spring.internal.actuator;

import io.plop.internal.spi.backend.Backend;
import java.util.Map;

/** The appenders' health, in terms that both versions of Boot can take. */
record AppenderHealth(boolean downOnFailure) {

    /** A broken log is no reason to take an application out of service, unless its owner says so. */
    String status() {
        return downOnFailure && Backend.management().isAnyAppenderFailing() ? "DOWN" : "UP";
    }

    Map<String, Object> details() {
        return Backend.management().health();
    }
}
