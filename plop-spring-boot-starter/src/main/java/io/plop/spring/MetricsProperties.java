package io.plop.spring;

/** The keys for Micrometer. */
public final class MetricsProperties {

    /** Whether to publish the counter logback.events too, for existing dashboards and alerts. */
    private boolean logbackEvents = false;

    public boolean isLogbackEvents() {
        return logbackEvents;
    }

    public void setLogbackEvents(boolean logbackEvents) {
        this.logbackEvents = logbackEvents;
    }
}
