package io.plop.spring;

import io.plop.Level;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/** The keys of the appenders that send to another system. */
abstract class RemoteProperties {

    /** Certificates for TLS. */
    @NestedConfigurationProperty
    private final TlsProperties ssl = new TlsProperties();

    /** Host of a socket, syslog or mail server. localhost for syslog, and spring.mail's for mail, by default. */
    private @Nullable String host;

    /** Port of a socket, syslog or mail server. The protocol's usual one for syslog and mail by default. */
    private @Nullable Integer port;

    /** Further receivers, as host:port, for when a socket cannot connect to its own. */
    private final List<String> failover = new ArrayList<>();

    /** How a socket or syslog appender connects: tcp, tls or udp. tcp for socket and udp for syslog by default. */
    private @Nullable String protocol;

    /** How records are told apart: newline, nul, length, octet-counting, chunked or none. What suits the protocol and the layout by default. */
    private @Nullable String framing;

    /** How long a remote destination may take to answer. 10s by default. */
    private @Nullable Duration timeout;

    /** Form of syslog messages: rfc5424 or rfc3164. Form of an HTTP body: lines or json-array. rfc5424 and lines by default. */
    private @Nullable String format;

    /** Syslog facility, by name or number. user by default. */
    private @Nullable String facility;

    /** Syslog severity for all events, in place of their levels. */
    private @Nullable String priority;

    /** Name of the application in syslog messages. spring.application.name by default. */
    private @Nullable String ident;

    /** Name of this machine in syslog messages. The machine's own by default. */
    private @Nullable String hostname;

    /** Whether syslog messages have the process id. True by default. */
    private @Nullable Boolean includePid;

    /** Id of the syslog element that holds the MDC. mdc@32473 by default. */
    private @Nullable String structuredDataId;

    /** Address of the HTTP, Loki or Elasticsearch server, or a JDBC URL. Without the latter, a DataSource bean is used. */
    private @Nullable String url;

    /** Name of the DataSource bean, where there are several. The only or primary one by default. */
    private @Nullable String dataSource;

    /** User of the database, mail server or HTTP server. */
    private @Nullable String username;

    /** Password for the database, mail server or HTTP server. */
    private @Nullable String password;

    /** Properties for the JDBC driver, mail client or Kafka producer. */
    private @Nullable Map<String, String> properties;

    /** Table to insert into. log4php_log by default. */
    private @Nullable String table;

    /** Conversion pattern for each column. log4php's columns by default. */
    private @Nullable Map<String, String> columns;

    /** Whether to create the table if it is missing. False by default. */
    private @Nullable Boolean createTable;

    /** SQL statement to use in place of a plain insert. */
    private @Nullable String insertSql;

    /** Conversion pattern for each parameter of insert-sql. */
    private @Nullable List<String> insertPattern;

    /** Sender of mails. */
    private @Nullable String from;

    /** Recipients of mails. */
    private @Nullable List<String> to;

    /** Conversion pattern for the subject of a mail. "log digest" for mail and "%level %message" for mail-event by default. */
    private @Nullable String subject;

    /** How the mail connection is encrypted: none, starttls or tls. That of spring.mail, else starttls with a username and none without, by default. */
    private @Nullable String security;

    /** Whether to print mails and not send them. False by default. */
    private @Nullable Boolean dry;

    /** Number of events at which a digest is sent. 100 by default. */
    private @Nullable Integer maxEvents;

    /** Longest wait of a digest, or the period of max-mails. 5m for mail and 10m for mail-event by default. */
    private @Nullable Duration interval;

    /** Lowest level that causes a mail. ERROR by default. */
    private @Nullable Level trigger;

    /** Markers of which an event needs one to cause a mail. */
    private final List<String> triggerMarkers = new ArrayList<>();

    /** Number of earlier events in the mail that an event causes. 50 by default. */
    private @Nullable Integer context;

    /** Most mails in one interval. 10 by default. */
    private @Nullable Integer maxMails;

    /** Kafka brokers, each as host:port. */
    private @Nullable List<String> bootstrapServers;

    /** Kafka topic. */
    private @Nullable String topic;

    /** Conversion pattern for the key of a Kafka record. */
    private @Nullable String key;

    /** Name of the OpenTelemetry bean, where there are several. The only or primary one by default. */
    private @Nullable String openTelemetry;

    /** Whether OpenTelemetry records have their caller. False by default. */
    private @Nullable Boolean locationInfo;

    /** Whether a syslog message that is not ASCII starts with a byte-order mark. True for rfc5424 by default. */
    private @Nullable Boolean byteOrderMark;

    /** Further headers of each HTTP request. */
    private @Nullable Map<String, String> headers;

    /** Bearer token for the HTTP server. */
    private @Nullable String token;

    /** Compression of HTTP bodies: none or gzip. gzip, or none for http, by default. */
    private @Nullable String compression;

    /** Most bytes of events in one HTTP request. 256KB by default. */
    private @Nullable String batchSize;

    /** How long events are collected for one HTTP request. 1s by default. */
    private @Nullable Duration batchWait;

    /** Conversion pattern for each Loki label. service_name, host and level by default. */
    private @Nullable Map<String, String> labels;

    /** Loki tenant. */
    private @Nullable String tenant;

    /** Elasticsearch index or data stream, which may have a date such as %d{yyyy.MM.dd}. */
    private @Nullable String index;

    public TlsProperties getSsl() {
        return ssl;
    }

    public @Nullable String getHost() {
        return host;
    }

    public void setHost(@Nullable String host) {
        this.host = host;
    }

    public @Nullable Integer getPort() {
        return port;
    }

    public void setPort(@Nullable Integer port) {
        this.port = port;
    }

    public @Nullable String getProtocol() {
        return protocol;
    }

    public void setProtocol(@Nullable String protocol) {
        this.protocol = protocol;
    }

    public @Nullable String getFraming() {
        return framing;
    }

    public void setFraming(@Nullable String framing) {
        this.framing = framing;
    }

    public @Nullable Duration getTimeout() {
        return timeout;
    }

    public void setTimeout(@Nullable Duration timeout) {
        this.timeout = timeout;
    }

    public @Nullable String getFormat() {
        return format;
    }

    public void setFormat(@Nullable String format) {
        this.format = format;
    }

    public @Nullable String getFacility() {
        return facility;
    }

    public void setFacility(@Nullable String facility) {
        this.facility = facility;
    }

    public @Nullable String getPriority() {
        return priority;
    }

    public void setPriority(@Nullable String priority) {
        this.priority = priority;
    }

    public @Nullable String getIdent() {
        return ident;
    }

    public void setIdent(@Nullable String ident) {
        this.ident = ident;
    }

    public @Nullable String getHostname() {
        return hostname;
    }

    public void setHostname(@Nullable String hostname) {
        this.hostname = hostname;
    }

    public @Nullable Boolean getIncludePid() {
        return includePid;
    }

    public void setIncludePid(@Nullable Boolean includePid) {
        this.includePid = includePid;
    }

    public @Nullable String getStructuredDataId() {
        return structuredDataId;
    }

    public void setStructuredDataId(@Nullable String structuredDataId) {
        this.structuredDataId = structuredDataId;
    }

    public @Nullable String getUrl() {
        return url;
    }

    public void setUrl(@Nullable String url) {
        this.url = url;
    }

    public @Nullable String getDataSource() {
        return dataSource;
    }

    public void setDataSource(@Nullable String dataSource) {
        this.dataSource = dataSource;
    }

    public @Nullable String getUsername() {
        return username;
    }

    public void setUsername(@Nullable String username) {
        this.username = username;
    }

    public @Nullable String getPassword() {
        return password;
    }

    public void setPassword(@Nullable String password) {
        this.password = password;
    }

    public @Nullable Map<String, String> getProperties() {
        return properties;
    }

    public void setProperties(@Nullable Map<String, String> properties) {
        this.properties = properties;
    }

    public @Nullable String getTable() {
        return table;
    }

    public void setTable(@Nullable String table) {
        this.table = table;
    }

    public @Nullable Map<String, String> getColumns() {
        return columns;
    }

    public void setColumns(@Nullable Map<String, String> columns) {
        this.columns = columns;
    }

    public @Nullable Boolean getCreateTable() {
        return createTable;
    }

    public void setCreateTable(@Nullable Boolean createTable) {
        this.createTable = createTable;
    }

    public @Nullable String getInsertSql() {
        return insertSql;
    }

    public void setInsertSql(@Nullable String insertSql) {
        this.insertSql = insertSql;
    }

    public @Nullable List<String> getInsertPattern() {
        return insertPattern;
    }

    public void setInsertPattern(@Nullable List<String> insertPattern) {
        this.insertPattern = insertPattern;
    }

    public @Nullable String getFrom() {
        return from;
    }

    public void setFrom(@Nullable String from) {
        this.from = from;
    }

    public @Nullable List<String> getTo() {
        return to;
    }

    public void setTo(@Nullable List<String> to) {
        this.to = to;
    }

    public @Nullable String getSubject() {
        return subject;
    }

    public void setSubject(@Nullable String subject) {
        this.subject = subject;
    }

    public @Nullable String getSecurity() {
        return security;
    }

    public void setSecurity(@Nullable String security) {
        this.security = security;
    }

    public @Nullable Boolean getDry() {
        return dry;
    }

    public void setDry(@Nullable Boolean dry) {
        this.dry = dry;
    }

    public @Nullable Integer getMaxEvents() {
        return maxEvents;
    }

    public void setMaxEvents(@Nullable Integer maxEvents) {
        this.maxEvents = maxEvents;
    }

    public @Nullable Duration getInterval() {
        return interval;
    }

    public void setInterval(@Nullable Duration interval) {
        this.interval = interval;
    }

    public @Nullable Level getTrigger() {
        return trigger;
    }

    public void setTrigger(@Nullable Level trigger) {
        this.trigger = trigger;
    }

    public @Nullable Integer getContext() {
        return context;
    }

    public void setContext(@Nullable Integer context) {
        this.context = context;
    }

    public @Nullable Integer getMaxMails() {
        return maxMails;
    }

    public void setMaxMails(@Nullable Integer maxMails) {
        this.maxMails = maxMails;
    }

    public @Nullable List<String> getBootstrapServers() {
        return bootstrapServers;
    }

    public void setBootstrapServers(@Nullable List<String> bootstrapServers) {
        this.bootstrapServers = bootstrapServers;
    }

    public @Nullable String getTopic() {
        return topic;
    }

    public void setTopic(@Nullable String topic) {
        this.topic = topic;
    }

    public @Nullable String getKey() {
        return key;
    }

    public void setKey(@Nullable String key) {
        this.key = key;
    }

    public @Nullable String getOpenTelemetry() {
        return openTelemetry;
    }

    public void setOpenTelemetry(@Nullable String openTelemetry) {
        this.openTelemetry = openTelemetry;
    }

    public @Nullable Boolean getLocationInfo() {
        return locationInfo;
    }

    public void setLocationInfo(@Nullable Boolean locationInfo) {
        this.locationInfo = locationInfo;
    }

    public @Nullable Boolean getByteOrderMark() {
        return byteOrderMark;
    }

    public void setByteOrderMark(@Nullable Boolean byteOrderMark) {
        this.byteOrderMark = byteOrderMark;
    }

    public List<String> getTriggerMarkers() {
        return triggerMarkers;
    }

    public List<String> getFailover() {
        return failover;
    }

    public @Nullable Map<String, String> getHeaders() {
        return headers;
    }

    public void setHeaders(@Nullable Map<String, String> headers) {
        this.headers = headers;
    }

    public @Nullable String getToken() {
        return token;
    }

    public void setToken(@Nullable String token) {
        this.token = token;
    }

    public @Nullable String getCompression() {
        return compression;
    }

    public void setCompression(@Nullable String compression) {
        this.compression = compression;
    }

    public @Nullable String getBatchSize() {
        return batchSize;
    }

    public void setBatchSize(@Nullable String batchSize) {
        this.batchSize = batchSize;
    }

    public @Nullable Duration getBatchWait() {
        return batchWait;
    }

    public void setBatchWait(@Nullable Duration batchWait) {
        this.batchWait = batchWait;
    }

    public @Nullable Map<String, String> getLabels() {
        return labels;
    }

    public void setLabels(@Nullable Map<String, String> labels) {
        this.labels = labels;
    }

    public @Nullable String getTenant() {
        return tenant;
    }

    public void setTenant(@Nullable String tenant) {
        this.tenant = tenant;
    }

    public @Nullable String getIndex() {
        return index;
    }

    public void setIndex(@Nullable String index) {
        this.index = index;
    }
}
