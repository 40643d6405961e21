package io.plop.spring.internal.actuator;

import io.plop.internal.spi.backend.Backend;
import io.plop.internal.spi.backend.Management;
import io.plop.internal.spi.status.Status;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.actuate.endpoint.InvalidEndpointRequestException;
import org.springframework.boot.actuate.endpoint.annotation.DeleteOperation;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;
import org.springframework.boot.actuate.endpoint.annotation.Selector;
import org.springframework.boot.actuate.endpoint.annotation.WriteOperation;
import org.springframework.boot.logging.LoggerGroup;
import org.springframework.boot.logging.LoggerGroups;

/** Shows the running pipeline, explains where an event would go, and sets levels that end by themselves. */
@Endpoint(id = "plop")
@SuppressWarnings("deprecation") // Boot 3 knows an optional parameter only by Spring's own Nullable.
public final class PlopEndpoint {
    private final Management management = Backend.management();
    private final Set<String> headerKeys;
    private final LoggerGroups groups;

    PlopEndpoint(Set<String> headerKeys, LoggerGroups groups) {
        this.groups = groups;

        this.headerKeys = headerKeys;
    }

    @ReadOperation
    public Map<String, Object> pipeline() {
        return management.describe();
    }

    @ReadOperation
    public Map<String, Object> explain(
            @Selector String logger, @org.springframework.lang.Nullable @Nullable String level) {
        return refusing(() -> management.explain(logger, level));
    }

    /** As in Actuator's loggers endpoint, the name of a group wins over that of a logger. */
    @WriteOperation
    public Map<String, Object> setLevel(
            @Selector String logger,
            String level,
            @org.springframework.lang.Nullable @Nullable String duration,
            @org.springframework.lang.Nullable @Nullable String key,
            @org.springframework.lang.Nullable @Nullable String value) {
        LoggerGroup group = groups.get(logger);
        List<String> members = group == null ? List.of() : group.getMembers();
        return refusing(() -> management.setLevel(logger, members, level, duration, key, value, headerKeys));
    }

    /** Ends the logger's temporary levels now. */
    @DeleteOperation
    public void endLevels(@Selector String logger) {
        management.endLevels(logger);
    }

    /** A refusal is logged too, as Boot leaves the reason out of its answer by default. */
    private Map<String, Object> refusing(Supplier<Map<String, Object>> operation) {
        try {
            return operation.get();
        } catch (IllegalArgumentException wrong) {
            String reason = String.valueOf(wrong.getMessage());
            Backend.loggers().get(Status.LOGGER).warn("The plop endpoint refused a request: {}", reason);
            throw new InvalidEndpointRequestException(reason, reason);
        }
    }
}
