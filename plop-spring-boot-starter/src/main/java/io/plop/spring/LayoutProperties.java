package io.plop.spring;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The keys of one layout. Each type takes only some of them. */
public final class LayoutProperties {

    /** Built-in type, class name, or "bean". simple, or pattern if there is one, by default. */
    private @Nullable String type;

    /** Name of the Layout bean, for the type "bean". */
    private @Nullable String bean;

    /** Conversion pattern. "%date %-5level %logger %message%newline" by default. */
    private @Nullable String pattern;

    /** What to do with line breaks in logged text: indent, escape or keep. indent by default. */
    private @Nullable String lineBreaks;

    /** Format of a date that names none. ISO 8601 in a pattern by default. */
    private @Nullable String dateFormat;

    /** Time zone of dates. The JVM's by default. */
    private @Nullable String timezone;

    /** Whose syntax the pattern or date format follows: java, logback or log4php. java in a pattern by default. */
    private @Nullable String dialect;

    /** Whether ttcc prints the process id. True by default. */
    private @Nullable Boolean threadPrinting;

    /** Whether ttcc prints the logger. True by default. */
    private @Nullable Boolean categoryPrefixing;

    /** Whether ttcc prints the NDC. True by default. */
    private @Nullable Boolean contextPrinting;

    /** Whether ttcc prints milliseconds. True by default. */
    private @Nullable Boolean microSecondsPrinting;

    /** Whether the call's place is printed. True for pattern and xml, false for html and logstash, by default. */
    private @Nullable Boolean locationInfo;

    /** Line with which a pattern layout begins a console or a new file. */
    private @Nullable String header;

    /** Whether xml uses Log4j's namespace. False by default. */
    private @Nullable Boolean log4jNamespace;

    /** Title of the html page. */
    private @Nullable String title;

    /** Format of a percent layout, such as "%(levelname)s %(message)s". For spring-boot, a formatter's class. */
    private @Nullable String format;

    /** Whether a percent layout prints stack traces in Python's manner. False by default. */
    private @Nullable Boolean pythonLike;

    /** Service name in ecs. The application's name by default. */
    private @Nullable String serviceName;

    /** Service version in ecs and gelf. The application's version by default. */
    private @Nullable String serviceVersion;

    /** Service environment in ecs. */
    private @Nullable String serviceEnvironment;

    /** Node name in ecs. */
    private @Nullable String serviceNodeName;

    /** Host in gelf. The application's name by default. */
    private @Nullable String host;

    /** Paths of the only JSON members to write. */
    private final List<String> include = new ArrayList<>();

    /** Paths of JSON members to leave out. */
    private final List<String> exclude = new ArrayList<>();

    /** New names for JSON members, by path. */
    private final Map<String, String> rename = new LinkedHashMap<>();

    /** Constant JSON members to add. */
    private final Map<String, String> add = new LinkedHashMap<>();

    /** Whether JSON has the MDC and the event's fields. True by default. */
    private @Nullable Boolean contextInclude;

    /** Prefix for the names of the MDC and the event's fields in JSON. */
    private @Nullable String contextPrefix;

    /** How stack traces are shortened. */
    @NestedConfigurationProperty
    private final StackTraceProperties stackTrace = new StackTraceProperties();

    /** Members of a json layout, in their order. The usual ones by default. */
    private final List<MemberProperties> members = new ArrayList<>();

    /** What a json layout hides in its own output, by path or by regular expression. */
    private final List<MaskProperties> masks = new ArrayList<>();

    /** Whether json adds a stack trace if no member prints one. True by default. */
    private @Nullable Boolean alwaysWriteExceptions;

    /** Pattern that json writes ahead of each object. */
    private @Nullable String prefix;

    /** Pattern that json writes behind each object. A line feed by default. */
    private @Nullable String suffix;

    /** Whether json spreads each object over lines. False by default. */
    private @Nullable Boolean pretty;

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

    public @Nullable String getDialect() {
        return dialect;
    }

    public void setDialect(@Nullable String dialect) {
        this.dialect = dialect;
    }

    public @Nullable Boolean getThreadPrinting() {
        return threadPrinting;
    }

    public void setThreadPrinting(@Nullable Boolean threadPrinting) {
        this.threadPrinting = threadPrinting;
    }

    public @Nullable Boolean getCategoryPrefixing() {
        return categoryPrefixing;
    }

    public void setCategoryPrefixing(@Nullable Boolean categoryPrefixing) {
        this.categoryPrefixing = categoryPrefixing;
    }

    public @Nullable Boolean getContextPrinting() {
        return contextPrinting;
    }

    public void setContextPrinting(@Nullable Boolean contextPrinting) {
        this.contextPrinting = contextPrinting;
    }

    public @Nullable Boolean getMicroSecondsPrinting() {
        return microSecondsPrinting;
    }

    public void setMicroSecondsPrinting(@Nullable Boolean microSecondsPrinting) {
        this.microSecondsPrinting = microSecondsPrinting;
    }

    public @Nullable Boolean getLocationInfo() {
        return locationInfo;
    }

    public void setLocationInfo(@Nullable Boolean locationInfo) {
        this.locationInfo = locationInfo;
    }

    public @Nullable Boolean getLog4jNamespace() {
        return log4jNamespace;
    }

    public void setLog4jNamespace(@Nullable Boolean log4jNamespace) {
        this.log4jNamespace = log4jNamespace;
    }

    public @Nullable String getTitle() {
        return title;
    }

    public void setTitle(@Nullable String title) {
        this.title = title;
    }

    public @Nullable String getFormat() {
        return format;
    }

    public void setFormat(@Nullable String format) {
        this.format = format;
    }

    public @Nullable Boolean getPythonLike() {
        return pythonLike;
    }

    public void setPythonLike(@Nullable Boolean pythonLike) {
        this.pythonLike = pythonLike;
    }

    public @Nullable String getServiceName() {
        return serviceName;
    }

    public void setServiceName(@Nullable String serviceName) {
        this.serviceName = serviceName;
    }

    public @Nullable String getServiceVersion() {
        return serviceVersion;
    }

    public void setServiceVersion(@Nullable String serviceVersion) {
        this.serviceVersion = serviceVersion;
    }

    public @Nullable String getServiceEnvironment() {
        return serviceEnvironment;
    }

    public void setServiceEnvironment(@Nullable String serviceEnvironment) {
        this.serviceEnvironment = serviceEnvironment;
    }

    public @Nullable String getServiceNodeName() {
        return serviceNodeName;
    }

    public void setServiceNodeName(@Nullable String serviceNodeName) {
        this.serviceNodeName = serviceNodeName;
    }

    public @Nullable String getHost() {
        return host;
    }

    public void setHost(@Nullable String host) {
        this.host = host;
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

    public Map<String, String> getAdd() {
        return add;
    }

    public @Nullable Boolean getContextInclude() {
        return contextInclude;
    }

    public void setContextInclude(@Nullable Boolean contextInclude) {
        this.contextInclude = contextInclude;
    }

    public @Nullable String getContextPrefix() {
        return contextPrefix;
    }

    public void setContextPrefix(@Nullable String contextPrefix) {
        this.contextPrefix = contextPrefix;
    }

    public StackTraceProperties getStackTrace() {
        return stackTrace;
    }

    public List<MemberProperties> getMembers() {
        return members;
    }

    public List<MaskProperties> getMasks() {
        return masks;
    }

    public @Nullable Boolean getAlwaysWriteExceptions() {
        return alwaysWriteExceptions;
    }

    public void setAlwaysWriteExceptions(@Nullable Boolean alwaysWriteExceptions) {
        this.alwaysWriteExceptions = alwaysWriteExceptions;
    }

    public @Nullable String getPrefix() {
        return prefix;
    }

    public void setPrefix(@Nullable String prefix) {
        this.prefix = prefix;
    }

    public @Nullable String getSuffix() {
        return suffix;
    }

    public void setSuffix(@Nullable String suffix) {
        this.suffix = suffix;
    }

    public @Nullable Boolean getPretty() {
        return pretty;
    }

    public void setPretty(@Nullable Boolean pretty) {
        this.pretty = pretty;
    }

    public @Nullable String getHeader() {
        return header;
    }

    public void setHeader(@Nullable String header) {
        this.header = header;
    }
}
