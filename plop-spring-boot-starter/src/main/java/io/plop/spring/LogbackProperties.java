package io.plop.spring;

import org.jspecify.annotations.Nullable;

/** The keys about Logback's XML. */
public final class LogbackProperties {

    /** Whether Logback's file is read. True, unless the application has a whole configuration of Plop's, by default. */
    private @Nullable Boolean enabled;

    /** File to which start-up writes what Logback's file says, as plop.* YAML. */
    private @Nullable String export;

    public @Nullable Boolean getEnabled() {
        return enabled;
    }

    public void setEnabled(@Nullable Boolean enabled) {
        this.enabled = enabled;
    }

    public @Nullable String getExport() {
        return export;
    }

    public void setExport(@Nullable String export) {
        this.export = export;
    }
}
