package io.plop.spring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The keys of one member of a {@code json} layout. Each type takes only some of them. */
public final class MemberProperties {

    /** What the member holds, such as "message" or "mdc". */
    private @Nullable String type;

    /** Name of the member. Without one, a type that gives several members puts them among its neighbours. */
    private @Nullable String name;

    /** Constant text. */
    private @Nullable String value;

    /** Conversion pattern. */
    private @Nullable String pattern;

    /** Members of an object, or items of an array. */
    private final List<MemberProperties> members = new ArrayList<>();

    /** What the text becomes: the first that fits of string, long, double, boolean, truthy, json, lines and null-if-empty. */
    private final List<String> as = new ArrayList<>();

    /** Whether it is left out when it is null or empty. False by default. */
    private @Nullable Boolean omitEmpty;

    /** Whether it is left out when it is null. False by default. */
    private @Nullable Boolean omitNull;

    /** The only keys to write. */
    private final List<String> include = new ArrayList<>();

    /** Keys to leave out. For stack-hash, regular expressions for frames. */
    private final List<String> exclude = new ArrayList<>();

    /** New names, by key. */
    private final Map<String, String> rename = new LinkedHashMap<>();

    /** Text ahead of each key that is not renamed. */
    private @Nullable String prefix;

    /** Whether Jackson writes the properties of objects. False by default. */
    private @Nullable Boolean expandObjects;

    /** Format of a timestamp. */
    private @Nullable String dateFormat;

    /** Time zone of a timestamp. */
    private @Nullable String timezone;

    /** Whether the class of an exception loses its package. False by default. */
    private @Nullable Boolean simpleName;

    /** How a stack-trace member is shortened, in place of all such keys of the layout. */
    @NestedConfigurationProperty
    private final StackTraceProperties stackTrace = new StackTraceProperties();

    public StackTraceProperties getStackTrace() {
        return stackTrace;
    }

    public @Nullable String getType() {
        return type;
    }

    public void setType(@Nullable String type) {
        this.type = type;
    }

    public @Nullable String getName() {
        return name;
    }

    public void setName(@Nullable String name) {
        this.name = name;
    }

    public @Nullable String getValue() {
        return value;
    }

    public void setValue(@Nullable String value) {
        this.value = value;
    }

    public @Nullable String getPattern() {
        return pattern;
    }

    public void setPattern(@Nullable String pattern) {
        this.pattern = pattern;
    }

    public List<MemberProperties> getMembers() {
        return members;
    }

    public List<String> getAs() {
        return as;
    }

    public @Nullable Boolean getOmitEmpty() {
        return omitEmpty;
    }

    public void setOmitEmpty(@Nullable Boolean omitEmpty) {
        this.omitEmpty = omitEmpty;
    }

    public @Nullable Boolean getOmitNull() {
        return omitNull;
    }

    public void setOmitNull(@Nullable Boolean omitNull) {
        this.omitNull = omitNull;
    }

    public List<String> getInclude() {
        return include;
    }

    public List<String> getExclude() {
        return exclude;
    }

    public Map<String, String> getRename() {
        return rename;
    }

    public @Nullable String getPrefix() {
        return prefix;
    }

    public void setPrefix(@Nullable String prefix) {
        this.prefix = prefix;
    }

    public @Nullable Boolean getExpandObjects() {
        return expandObjects;
    }

    public void setExpandObjects(@Nullable Boolean expandObjects) {
        this.expandObjects = expandObjects;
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

    public @Nullable Boolean getSimpleName() {
        return simpleName;
    }

    public void setSimpleName(@Nullable Boolean simpleName) {
        this.simpleName = simpleName;
    }
}
