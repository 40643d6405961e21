package io.plop.spring;

import org.jspecify.annotations.Nullable;

/** The keys of one layout. Each type takes only some of them. */
public class LayoutProperties {

    /** Built-in type, class name, or "bean". */
    private @Nullable String type;

    /** Name of the Layout bean, for the type "bean". */
    private @Nullable String bean;

    /** Conversion pattern. */
    private @Nullable String pattern;

    /** What to do with line breaks in logged values: indent (the default), escape or keep. */
    private @Nullable String lineBreaks;

    /** Format of a date that names none. */
    private @Nullable String dateFormat;

    /** Time zone of dates. The JVM's by default. */
    private @Nullable String timezone;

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

    public @Nullable String getPattern() {
        return pattern;
    }

    public void setPattern(@Nullable String pattern) {
        this.pattern = pattern;
    }

    public @Nullable String getLineBreaks() {
        return lineBreaks;
    }

    public void setLineBreaks(@Nullable String lineBreaks) {
        this.lineBreaks = lineBreaks;
    }

    public @Nullable String getDateFormat() {
        return dateFormat;
    }

    public void setDateFormat(@Nullable String dateFormat) {
        this.dateFormat = dateFormat;
    }

    public @Nullable String getTimezone() {
        return timezone;
    }

    public void setTimezone(@Nullable String timezone) {
        this.timezone = timezone;
    }
}
