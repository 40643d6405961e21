package io.plop.internal.spi.remote;

import io.plop.Layout;
import io.plop.Options;
import io.plop.internal.layout.SimpleLayout;
import io.plop.internal.layout.time.Dialect;
import io.plop.internal.spi.host.Host;
import io.plop.internal.spi.settings.ComponentOptions;
import io.plop.internal.spi.status.Status;
import java.time.Clock;
import java.time.Duration;
import java.time.ZoneId;

/** What a remote appender is made from. */
public record RemoteOptions(ComponentOptions options, Host host, Clock clock, Status status) {

    /** What the assembler gives every component. */
    public record Shared(Host host, Clock clock, Status status) {}

    public static RemoteOptions of(Options options) {
        ComponentOptions section = ComponentOptions.of(options);
        Shared shared = section.shared(Shared.class);
        return new RemoteOptions(section, shared.host(), shared.clock(), shared.status());
    }

    public Layout layout() {
        return options.get("layout", Layout.class, SimpleLayout.DEFAULT);
    }

    /** The option {@code timezone}. */
    public ZoneId zone() {
        return Dialect.readZone(options);
    }

    public Duration positive(String name, Duration fallback) {
        Duration value = options.get(name, Duration.class, fallback);
        if (value.toMillis() < 1 || value.toDays() > 7) {
            options.reject(name, "must be from 1ms to 7d");
            return fallback;
        }
        return value;
    }

    public int within(String name, int fallback, int least, int most) {
        int value = options.get(name, Integer.class, fallback);
        if (value < least || value > most) {
            options.reject(name, "must be from " + least + " to " + most);
            return fallback;
        }
        return value;
    }

    /** The most that a record may have: what the appender's own {@code max-event-size} says, or else {@code usual}. */
    public int recordLimit(int usual) {
        return options.isSet("max-event-size") ? Integer.MAX_VALUE : usual;
    }
}
