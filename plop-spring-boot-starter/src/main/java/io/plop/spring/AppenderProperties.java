package io.plop.spring;

import io.plop.Level;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The keys of one appender. Each type takes only some of them. */
public final class AppenderProperties extends RemoteProperties {

    /** Built-in type, class name, or "bean". Required. */
    private @Nullable String type;

    /** Name of the Appender bean, for the type "bean". The appender's name by default. */
    private @Nullable String bean;

    /** Lowest level that this appender writes. ALL by default. */
    private @Nullable Level threshold;

    /** Stream of a console: stdout or stderr. stdout by default. */
    private @Nullable String target;

    /** Path of the log file, with %d{format} for the date and %X{key:-default} for a value from the MDC. */
    private @Nullable String file;

    /** Whether to keep what the file holds at start-up. True by default. */
    private @Nullable Boolean append;

    /** Whether to leave the file alone until the first event. False by default. */
    private @Nullable Boolean lazy;

    /** Character set of the output. UTF-8 by default. */
    private @Nullable Charset charset;

    /** Whether an echo appender puts a br tag before each line break. False by default. */
    private @Nullable Boolean htmlLineBreaks;

    /** Format of the date that replaces %s in the name of a daily file. Ymd by default. */
    private @Nullable String datePattern;

    /** Whose syntax the pattern or date format follows: java or log4php. What the format looks like by default. */
    private @Nullable String dialect;

    /** Time zone of periods and of dates in file names. The JVM's by default. */
    private @Nullable String timezone;

    /** Size beyond which the file rolls. 10MB, or no limit when rolling by time, by default. */
    private @Nullable String maxFileSize;

    /** Period of rolling by time: midnight, month, a weekday, or a length such as 15m. */
    private @Nullable String rollEvery;

    /** Path of the archives, with %d{format} for the date and %i for a count. Without file, of the live file too. The path of the file with a date or a count by default. */
    private @Nullable String archive;

    /** Whether archives are compressed. False by default. */
    private @Nullable Boolean compress;

    /** Most archives to keep. No limit by default. */
    private @Nullable Integer maxBackups;

    /** Longest time for which an archive is kept after its last line. */
    private @Nullable Duration maxAge;

    /** Number of past periods whose archives are kept. */
    private @Nullable Integer maxHistory;

    /** Most space that the archives may take together. */
    private @Nullable String totalSizeCap;

    /** Whether the limits on archives also apply at start-up. True by default. */
    private @Nullable Boolean pruneOnStart;

    /** Whether the limits also apply to archives that another program has compressed. False by default. */
    private @Nullable Boolean pruneCompressed;

    /** Count of the newest archive, from which each roll moves the others up by one. Without it, %i counts up from 0. */
    private @Nullable Integer minIndex;

    /** When a file rolls by size: after-write, once it is past max-file-size, or before-write, once it has reached it. after-write, or before-write with min-index or without file, by default. */
    private @Nullable String sizeCheck;

    /** Most files that are open at once for the values of an MDC key. 1024 by default. */
    private @Nullable Integer maxOpenFiles;

    /** Time without an event after which the file of an MDC value is closed. 30m by default. */
    private @Nullable Duration idleTimeout;

    /** What a value beyond max-open-files gets: default-file or close-oldest. default-file by default. */
    private @Nullable String tooManyFiles;

    /** How an event becomes a record. */
    @NestedConfigurationProperty
    private final LayoutProperties layout = new LayoutProperties();

    /** Filters, asked in order. */
    private final List<FilterProperties> filters = new ArrayList<>();

    /** How events get to the destination: direct, queued or journaled. direct, or queued for a remote appender, by default. */
    private @Nullable String delivery;

    /** Path of the journal. A hidden file beside the log by default. */
    private @Nullable String journal;

    /** Whether to wait for the disk, so that events survive a power cut. False by default. */
    private @Nullable Boolean fsync;

    /** Whether other processes write the file too. False by default. */
    private @Nullable Boolean shared;

    /** Size at which an event is cut. That of plop.max-event-size by default. */
    private @Nullable String maxEventSize;

    /** The queue of a queued or journaled appender. */
    @NestedConfigurationProperty
    private final QueueProperties queue = new QueueProperties();

    /** Name of the appender that takes the events that this one cannot keep. */
    private @Nullable String fallback;

    /** Whether a log call throws if neither this appender nor its fallback can take the event. False by default. */
    private @Nullable Boolean required;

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

    public @Nullable Boolean getHtmlLineBreaks() {
        return htmlLineBreaks;
    }

    public void setHtmlLineBreaks(@Nullable Boolean htmlLineBreaks) {
        this.htmlLineBreaks = htmlLineBreaks;
    }

    public @Nullable String getDatePattern() {
        return datePattern;
    }

    public void setDatePattern(@Nullable String datePattern) {
        this.datePattern = datePattern;
    }

    public @Nullable String getDialect() {
        return dialect;
    }

    public void setDialect(@Nullable String dialect) {
        this.dialect = dialect;
    }

    public @Nullable String getTimezone() {
        return timezone;
    }

    public void setTimezone(@Nullable String timezone) {
        this.timezone = timezone;
    }

    public @Nullable String getMaxFileSize() {
        return maxFileSize;
    }

    public void setMaxFileSize(@Nullable String maxFileSize) {
        this.maxFileSize = maxFileSize;
    }

    public @Nullable String getRollEvery() {
        return rollEvery;
    }

    public void setRollEvery(@Nullable String rollEvery) {
        this.rollEvery = rollEvery;
    }

    public @Nullable String getArchive() {
        return archive;
    }

    public void setArchive(@Nullable String archive) {
        this.archive = archive;
    }

    public @Nullable Boolean getCompress() {
        return compress;
    }

    public void setCompress(@Nullable Boolean compress) {
        this.compress = compress;
    }

    public @Nullable Integer getMaxBackups() {
        return maxBackups;
    }

    public void setMaxBackups(@Nullable Integer maxBackups) {
        this.maxBackups = maxBackups;
    }

    public @Nullable Duration getMaxAge() {
        return maxAge;
    }

    public void setMaxAge(@Nullable Duration maxAge) {
        this.maxAge = maxAge;
    }

    public @Nullable Integer getMaxHistory() {
        return maxHistory;
    }

    public void setMaxHistory(@Nullable Integer maxHistory) {
        this.maxHistory = maxHistory;
    }

    public @Nullable String getTotalSizeCap() {
        return totalSizeCap;
    }

    public void setTotalSizeCap(@Nullable String totalSizeCap) {
        this.totalSizeCap = totalSizeCap;
    }

    public @Nullable Boolean getPruneOnStart() {
        return pruneOnStart;
    }

    public void setPruneOnStart(@Nullable Boolean pruneOnStart) {
        this.pruneOnStart = pruneOnStart;
    }

    public @Nullable Boolean getPruneCompressed() {
        return pruneCompressed;
    }

    public void setPruneCompressed(@Nullable Boolean pruneCompressed) {
        this.pruneCompressed = pruneCompressed;
    }

    public @Nullable Integer getMinIndex() {
        return minIndex;
    }

    public void setMinIndex(@Nullable Integer minIndex) {
        this.minIndex = minIndex;
    }

    public @Nullable String getSizeCheck() {
        return sizeCheck;
    }

    public void setSizeCheck(@Nullable String sizeCheck) {
        this.sizeCheck = sizeCheck;
    }

    public @Nullable Integer getMaxOpenFiles() {
        return maxOpenFiles;
    }

    public void setMaxOpenFiles(@Nullable Integer maxOpenFiles) {
        this.maxOpenFiles = maxOpenFiles;
    }

    public @Nullable Duration getIdleTimeout() {
        return idleTimeout;
    }

    public void setIdleTimeout(@Nullable Duration idleTimeout) {
        this.idleTimeout = idleTimeout;
    }

    public @Nullable String getTooManyFiles() {
        return tooManyFiles;
    }

    public void setTooManyFiles(@Nullable String tooManyFiles) {
        this.tooManyFiles = tooManyFiles;
    }

    public LayoutProperties getLayout() {
        return layout;
    }

    public List<FilterProperties> getFilters() {
        return filters;
    }

    public @Nullable String getDelivery() {
        return delivery;
    }

    public void setDelivery(@Nullable String delivery) {
        this.delivery = delivery;
    }

    public @Nullable String getJournal() {
        return journal;
    }

    public void setJournal(@Nullable String journal) {
        this.journal = journal;
    }

    public @Nullable Boolean getFsync() {
        return fsync;
    }

    public void setFsync(@Nullable Boolean fsync) {
        this.fsync = fsync;
    }

    public @Nullable Boolean getShared() {
        return shared;
    }

    public void setShared(@Nullable Boolean shared) {
        this.shared = shared;
    }

    public @Nullable String getMaxEventSize() {
        return maxEventSize;
    }

    public void setMaxEventSize(@Nullable String maxEventSize) {
        this.maxEventSize = maxEventSize;
    }

    public QueueProperties getQueue() {
        return queue;
    }

    public @Nullable String getFallback() {
        return fallback;
    }

    public void setFallback(@Nullable String fallback) {
        this.fallback = fallback;
    }

    public @Nullable Boolean getRequired() {
        return required;
    }

    public void setRequired(@Nullable Boolean required) {
        this.required = required;
    }
}
