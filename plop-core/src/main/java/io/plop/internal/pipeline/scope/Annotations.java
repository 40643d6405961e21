package io.plop.internal.pipeline.scope;

import io.plop.internal.render.Renderers;
import io.plop.internal.render.ValueCopy;
import io.plop.internal.spi.status.Status;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The pairs that the application adds to the closing event of one request or job. */
public final class Annotations {
    private static final int MOST = 64;

    private final Map<String, Object> pairs = new LinkedHashMap<>();
    private final Renderers renderers;
    private final Status status;
    private volatile boolean taken;

    public Annotations(Renderers renderers, Status status) {
        this.renderers = renderers;
        this.status = status;
    }

    /** The value is copied now: by the end it may have changed, or be an entity whose session is closed. */
    public void put(String key, @Nullable Object value) {
        try {
            if (!taken && !store(key, ValueCopy.frozen(ValueCopy.masked(key, value, renderers), renderers))) {
                status.report("LogScope.annotate was given more than " + MOST + " keys for one request or job, and"
                        + " left out the rest. Put what varies into the values");
            }
        } catch (RuntimeException | LinkageError | StackOverflowError failure) {
            status.report("LogScope.annotate could not copy a value", failure);
        }
    }

    /** Returns false if there is no room. */
    private synchronized boolean store(String key, @Nullable Object value) {
        if (value == null) {
            pairs.remove(key);
        } else if (pairs.size() < MOST || pairs.containsKey(key)) {
            pairs.put(key, value);
        } else {
            return false;
        }
        return true;
    }

    /** Adds the pairs whose keys the map does not have. Later ones are ignored. */
    public synchronized void moveTo(Map<String, @Nullable Object> closing) {
        taken = true;
        pairs.forEach(closing::putIfAbsent);
        pairs.clear();
    }
}
