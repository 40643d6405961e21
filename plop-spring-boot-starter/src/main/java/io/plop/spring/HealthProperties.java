package io.plop.spring;

/** The keys of the health indicator. */
public final class HealthProperties {

    /** Whether a failing appender makes the application DOWN. */
    private boolean downOnFailure = false;

    public boolean isDownOnFailure() {
        return downOnFailure;
    }

    public void setDownOnFailure(boolean downOnFailure) {
        this.downOnFailure = downOnFailure;
    }
}
