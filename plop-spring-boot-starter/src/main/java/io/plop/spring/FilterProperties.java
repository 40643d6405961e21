package io.plop.spring;

import io.plop.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The keys of one filter. Each type takes only some of them. */
public final class FilterProperties {

    /** Built-in type, class name, or "bean". Required. */
    private @Nullable String type;

    /** Name of the Filter bean, for the type "bean". */
    private @Nullable String bean;

    /** Level to match. */
    private @Nullable Level level;

    /** Level for each value of the MDC key, in a "level" filter. */
    private final Map<String, Level> levels = new LinkedHashMap<>();

    /** Lowest level of the range. */
    private @Nullable Level min;

    /** Highest level of the range. */
    private @Nullable Level max;

    /** Text to find in the message. */
    private @Nullable String text;

    /** Whether a match accepts the event. True by default. */
    private @Nullable Boolean acceptOnMatch;

    /** What is done with an event that matches: accept, neutral or deny. */
    private @Nullable String onMatch;

    /** What is done with an event that does not match: accept, neutral or deny. */
    private @Nullable String onMismatch;

    /** Name of the marker to match. */
    private @Nullable String marker;

    /** Names of markers, any of which matches. */
    private final List<String> markers = new ArrayList<>();

    /** MDC key to match. */
    private @Nullable String key;

    /** MDC value to match. Any by default. */
    private @Nullable String value;

    /** Logger whose events pass, with those of its descendants. */
    private @Nullable String name;

    /** Filter that a "not" filter turns round. */
    private @Nullable FilterProperties filter;

    /** Number of events that pass in each window. 1 for repeat and 100 for rate-limit by default. */
    private @Nullable Integer limit;

    /** Length of a window. 10s for repeat and 1s for rate-limit by default. */
    private @Nullable Duration window;

    /** What makes events repeats: text or template. text by default. */
    private @Nullable String by;

    /** What has a rate limit of its own: all or logger. all by default. */
    private @Nullable String per;

    public @Nullable String getType() {
        return type;
    }

    public void setType(@Nullable String type) {
        this.type = type;
    }

    public @Nullable String getBean() {
        return bean;
    }

    public void setBean(@Nullable String bean) {
        this.bean = bean;
    }

    public @Nullable Level getLevel() {
        return level;
    }

    public void setLevel(@Nullable Level level) {
        this.level = level;
    }

    public @Nullable Level getMin() {
        return min;
    }

    public void setMin(@Nullable Level min) {
        this.min = min;
    }

    public @Nullable Level getMax() {
        return max;
    }

    public void setMax(@Nullable Level max) {
        this.max = max;
    }

    public @Nullable String getText() {
        return text;
    }

    public void setText(@Nullable String text) {
        this.text = text;
    }

    public @Nullable Boolean getAcceptOnMatch() {
        return acceptOnMatch;
    }

    public void setAcceptOnMatch(@Nullable Boolean acceptOnMatch) {
        this.acceptOnMatch = acceptOnMatch;
    }

    public @Nullable String getMarker() {
        return marker;
    }

    public void setMarker(@Nullable String marker) {
        this.marker = marker;
    }

    public @Nullable String getKey() {
        return key;
    }

    public void setKey(@Nullable String key) {
        this.key = key;
    }

    public @Nullable String getValue() {
        return value;
    }

    public void setValue(@Nullable String value) {
        this.value = value;
    }

    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    public @Nullable FilterProperties getFilter() {
        return filter;
    }

    public void setFilter(@Nullable FilterProperties filter) {
        this.filter = filter;
    }

    public @Nullable Integer getLimit() {
        return limit;
    }

    public void setLimit(@Nullable Integer limit) {
        this.limit = limit;
    }

    public @Nullable Duration getWindow() {
        return window;
    }

    public void setWindow(@Nullable Duration window) {
        this.window = window;
    }

    public @Nullable String getBy() {
        return by;
    }

    public void setBy(@Nullable String by) {
        this.by = by;
    }

    public @Nullable String getPer() {
        return per;
    }

    public void setPer(@Nullable String per) {
        this.per = per;
    }

    public @Nullable String getOnMismatch() {
        return onMismatch;
    }

    public void setOnMismatch(@Nullable String onMismatch) {
        this.onMismatch = onMismatch;
    }

    public @Nullable String getOnMatch() {
        return onMatch;
    }

    public void setOnMatch(@Nullable String onMatch) {
        this.onMatch = onMatch;
    }

    public List<String> getMarkers() {
        return markers;
    }

    public Map<String, Level> getLevels() {
        return levels;
    }
}
