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

    /** Whether an echo appender puts a br tag before each line break. False by default. */
    private @Nullable Boolean htmlLineBreaks;

    /** Format of the date that replaces %s in the name of a daily file. Ymd by default. */
    private @Nullable String datePattern;

    /** Whose syntax the pattern or date format follows: java or log4php. */
    private @Nullable String dialect;

    /** Time zone of periods and of dates in file names. The JVM's by default. */
    private @Nullable String timezone;

    /** Size beyond which the file rolls. 10MB by default, unless it rolls by time. */
    private @Nullable String maxFileSize;

    /** Period of rolling by time: midnight, month, a weekday, or a length such as 15m. */
    private @Nullable String rollEvery;

    /** Path of the archives, with %d{format} for the date and %i for a count. */
    private @Nullable String archive;

    /** Whether archives are compressed. False by default. */
    private @Nullable Boolean compress;

    /** Most archives to keep. 7 by default for numbered archives that have no other limit. */
    private @Nullable Integer maxBackups;

    /** Longest time for which an archive is kept after its last line. */
    private @Nullable Duration maxAge;

    /** Number of past periods whose archives are kept. */
    private @Nullable Integer maxHistory;

    /** Most space that the archives may take together. */
    private @Nullable String totalSizeCap;

    /** Whether the limits on archives also apply at start-up. True by default. */
    private @Nullable Boolean pruneOnStart;

    /** How an event becomes a record. */
    @NestedConfigurationProperty
    private final LayoutProperties layout = new LayoutProperties();

    /** Filters, asked in order. */
    private final List<FilterProperties> filters = new ArrayList<>();

    /** How events get to the destination: direct, queued or journaled. */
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
}
