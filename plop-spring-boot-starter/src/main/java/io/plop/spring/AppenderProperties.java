package io.plop.spring;

import io.plop.Level;
import java.nio.charset.Charset;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The keys of one appender. Each type takes only some of them. */
public class AppenderProperties {

    /** Built-in type, class name, or "bean". */
    private @Nullable String type;

    /** Name of the Appender bean, for the type "bean". */
    private @Nullable String bean;

    /** Lowest level that this appender writes. */
    private @Nullable Level threshold;

    /** Stream of a console: stdout (the default) or stderr. */
    private @Nullable String target;

    /** Path of the log file. */
    private @Nullable String file;

    /** Whether to keep what the file holds at start-up. True by default. */
    private @Nullable Boolean append;

    /** Whether to leave the file alone until the first event. False by default. */
    private @Nullable Boolean lazy;

    /** Character set of the output. UTF-8 by default. */
    private @Nullable Charset charset;

    /** How an event becomes a record. */
    @NestedConfigurationProperty
    private final LayoutProperties layout = new LayoutProperties();

    /** Filters, asked in order. */
    private final List<FilterProperties> filters = new ArrayList<>();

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

    public @Nullable Level getThreshold() {
        return threshold;
    }

    public void setThreshold(@Nullable Level threshold) {
        this.threshold = threshold;
    }

    public @Nullable String getTarget() {
        return target;
    }

    public void setTarget(@Nullable String target) {
        this.target = target;
    }

    public @Nullable String getFile() {
        return file;
    }

    public void setFile(@Nullable String file) {
        this.file = file;
    }

    public @Nullable Boolean getAppend() {
        return append;
    }

    public void setAppend(@Nullable Boolean append) {
        this.append = append;
    }

    public @Nullable Boolean getLazy() {
        return lazy;
    }

    public void setLazy(@Nullable Boolean lazy) {
        this.lazy = lazy;
    }

    public @Nullable Charset getCharset() {
        return charset;
    }

    public void setCharset(@Nullable Charset charset) {
        this.charset = charset;
    }

    public LayoutProperties getLayout() {
        return layout;
    }

    public List<FilterProperties> getFilters() {
        return filters;
    }
}
