package io.plop.spring;

import io.plop.Level;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import org.springframework.boot.context.properties.NestedConfigurationProperty;

/**
 * The keys of one appender. Each type takes only some of them, and those from {@code ssl} on are for remote appenders.
 *
 * @param type Built-in type, class name, or "bean". Required.
 * @param bean Name of the Appender bean, for the type "bean". The appender's name by default.
 * @param threshold Lowest level that this appender writes. ALL by default.
 * @param target Stream of a console: stdout or stderr. stdout by default.
 * @param file Path of the log file, with %d{format} for the date and %X{key:-default} for a value from the MDC.
 * @param append Whether to keep what the file holds at start-up. True by default.
 * @param lazy Whether to leave the file alone until the first event. False by default.
 * @param charset Character set of the output. UTF-8 by default.
 * @param htmlLineBreaks Whether an echo appender puts a br tag before each line break. False by default.
 * @param datePattern Format of the date that replaces %s in the name of a daily file. Ymd by default.
 * @param dialect Whose syntax a file's date format, or a mail's subject and recipients, follow: java, logback or
 *     log4php. What a date format looks like, and java for mail, by default.
 * @param timezone Time zone of periods and of dates in file names. The JVM's by default.
 * @param maxFileSize Size beyond which the file rolls. 10MB, or no limit when rolling by time, by default.
 * @param rollEvery Period of rolling by time: midnight, month, a weekday, or a length such as 15m.
 * @param archive Path of the archives, with %d{format} for the date and %i for a count. Without file, of the live file
 *     too. The path of the file with a date or a count by default.
 * @param compress Whether archives are compressed. False by default.
 * @param maxBackups Most archives to keep. No limit by default.
 * @param maxAge Longest time for which an archive is kept after its last line.
 * @param maxHistory Number of past periods whose archives are kept.
 * @param totalSizeCap Most space that the archives may take together.
 * @param pruneOnStart Whether the limits on archives also apply at start-up. True by default.
 * @param pruneCompressed Whether the limits also apply to archives that another program has compressed. False by
 *     default.
 * @param pruning How the limits are applied: exact, or logback to keep the archives that Logback would keep. exact by
 *     default.
 * @param minIndex Count of the newest archive, from which each roll moves the others up by one. Without it, %i counts
 *     up from 0.
 * @param sizeCheck When a file rolls by size: after-write, once it is past max-file-size, or before-write, once it has
 *     reached it. after-write, or before-write with min-index or without file, by default.
 * @param maxOpenFiles Most files that are open at once for the values of an MDC key. 1024 by default.
 * @param idleTimeout Time without an event after which the file of an MDC value is closed. 30m by default.
 * @param tooManyFiles What a value beyond max-open-files gets: default-file or close-oldest. default-file by default.
 * @param maskFileNames Whether an MDC value that is masked goes to the default file. If not, it names its file
 *     unmasked. True by default.
 * @param reserveArchiveNames Whether an MDC value goes to the default file if its own could be an archive of a shorter
 *     value. If not, it does so only while that value has a file. True by default.
 * @param layout How an event becomes a record.
 * @param filters Filters, asked in order.
 * @param delivery How events get to the destination: direct, queued or journaled. direct, or queued for a remote
 *     appender, by default.
 * @param journal Path of the journal. A hidden file beside the log by default.
 * @param fsync Whether to wait for the disk, so that events survive a power cut. False by default.
 * @param shared Whether other processes write the file too. False by default.
 * @param maxEventSize Size at which an event is cut. That of plop.max-event-size by default.
 * @param queue The queue of a queued or journaled appender.
 * @param fallback Name of the appender that takes the events that this one cannot keep.
 * @param required Whether a log call throws if neither this appender nor its fallback can take the event. False by
 *     default.
 * @param sampled Whether the events of requests that sampling leaves out are kept from this appender too. True, except for a
 *     required appender, by default.
 * @param strictLevels Whether its threshold and level filters stop the DEBUG events of a failed request even if no other
 *     appender takes them. False, except for mail and mail-event, by default.
 * @param ssl Certificates for TLS.
 * @param host Host of a socket, syslog or mail server. localhost for syslog, and spring.mail's for mail, by default.
 * @param port Port of a socket, syslog or mail server. The protocol's usual one for syslog and mail by default.
 * @param failover Further receivers, as host:port, for when a socket cannot connect to its own.
 * @param protocol How a socket or syslog appender connects: tcp, tls or udp. tcp for socket and udp for syslog by
 *     default.
 * @param framing How records are told apart: newline, nul, length, octet-counting, chunked or none. What suits the
 *     protocol and the layout by default.
 * @param timeout How long a remote destination may take to answer. 10s by default.
 * @param format Form of syslog messages: rfc5424 or rfc3164. Form of an HTTP body: lines or json-array. rfc5424 and
 *     lines by default.
 * @param facility Syslog facility, by name or number. user by default.
 * @param priority Syslog severity for all events, in place of their levels.
 * @param ident Name of the application in syslog messages. spring.application.name by default.
 * @param hostname Name of this machine in syslog messages. The machine's own by default.
 * @param includePid Whether syslog messages have the process id. True by default.
 * @param structuredDataId Id of the syslog element that holds the MDC. mdc@32473 by default.
 * @param stackTracePattern Pattern, in Logback's dialect, that starts a further syslog message for each line of a stack
 *     trace. End the layout's pattern with %nopex then.
 * @param url Address of the HTTP, Loki or Elasticsearch server, or a JDBC URL. Without the latter, a DataSource bean is
 *     used.
 * @param dataSource Name of the DataSource bean, where there are several. The only or primary one by default.
 * @param username User of the database, mail server or HTTP server.
 * @param password Password for the database, mail server or HTTP server.
 * @param properties Properties for the JDBC driver, mail client or Kafka producer.
 * @param table Table to insert into. log4php_log by default.
 * @param columns Conversion pattern for each column. log4php's columns by default.
 * @param createTable Whether to create the table if it is missing. False by default.
 * @param insertSql SQL statement to use in place of a plain insert.
 * @param insertPattern Conversion pattern for each parameter of insert-sql.
 * @param from Sender of mails.
 * @param to Recipients of mails. In mail-event, an item with % is a conversion pattern.
 * @param subject Conversion pattern for the subject of a mail. "log digest" for mail and "%level %message" for
 *     mail-event by default.
 * @param security How the mail connection is encrypted: none, starttls, starttls-if-offered or tls. That of
 *     spring.mail, else starttls with a username and none without, by default.
 * @param dry Whether to print mails and not send them. False by default.
 * @param maxEvents Number of events at which a digest is sent. 100 by default.
 * @param interval Longest wait of a digest, or the period of max-mails. 5m for mail and 10m for mail-event by default.
 * @param trigger Lowest level that causes a mail. ERROR by default.
 * @param triggerMarkers Markers of which an event needs one to cause a mail.
 * @param context Number of earlier events in the mail that an event causes. 50 by default.
 * @param discriminator MDC key for which mail-event keeps earlier events apart, so that a mail has only those with the
 *     value of the event that caused it.
 * @param maxBuffers Most values of the discriminator whose earlier events are kept. 1000 by default.
 * @param bufferTimeout Time without an event after which a value of the discriminator loses its earlier events. 30m by
 *     default.
 * @param maxMails Most mails in one interval, or 0 for no limit. 10 by default.
 * @param bootstrapServers Kafka brokers, each as host:port.
 * @param topic Kafka topic.
 * @param key Conversion pattern for the key of a Kafka record.
 * @param openTelemetry Name of the OpenTelemetry bean, where there are several. The only or primary one by default.
 * @param locationInfo Whether OpenTelemetry records have their caller. False by default.
 * @param byteOrderMark Whether a syslog message that is not ASCII starts with a byte-order mark. True for rfc5424 by
 *     default.
 * @param headers Further headers of each HTTP request.
 * @param token Bearer token for the HTTP server.
 * @param compression Compression of HTTP bodies: none or gzip. gzip, or none for http, by default.
 * @param batchSize Most bytes of events in one HTTP request. 256KB by default.
 * @param batchWait How long events are collected for one HTTP request. 1s by default.
 * @param labels Conversion pattern for each Loki label. service_name, host and level by default.
 * @param tenant Loki tenant.
 * @param index Elasticsearch index or data stream, which may have a date such as %d{yyyy.MM.dd}.
 */
public record AppenderProperties(
        String type,
        String bean,
        Level threshold,
        String target,
        String file,
        Boolean append,
        Boolean lazy,
        Charset charset,
        Boolean htmlLineBreaks,
        String datePattern,
        String dialect,
        String timezone,
        String maxFileSize,
        String rollEvery,
        String archive,
        Boolean compress,
        Integer maxBackups,
        Duration maxAge,
        Integer maxHistory,
        String totalSizeCap,
        Boolean pruneOnStart,
        Boolean pruneCompressed,
        String pruning,
        Integer minIndex,
        String sizeCheck,
        Integer maxOpenFiles,
        Duration idleTimeout,
        String tooManyFiles,
        Boolean maskFileNames,
        Boolean reserveArchiveNames,
        @NestedConfigurationProperty LayoutProperties layout,
        List<FilterProperties> filters,
        String delivery,
        String journal,
        Boolean fsync,
        Boolean shared,
        String maxEventSize,
        @NestedConfigurationProperty QueueProperties queue,
        String fallback,
        Boolean required,
        Boolean sampled,
        Boolean strictLevels,
        @NestedConfigurationProperty TlsProperties ssl,
        String host,
        Integer port,
        List<String> failover,
        String protocol,
        String framing,
        Duration timeout,
        String format,
        String facility,
        String priority,
        String ident,
        String hostname,
        Boolean includePid,
        String structuredDataId,
        String stackTracePattern,
        String url,
        String dataSource,
        String username,
        String password,
        Map<String, String> properties,
        String table,
        Map<String, String> columns,
        Boolean createTable,
        String insertSql,
        List<String> insertPattern,
        String from,
        List<String> to,
        String subject,
        String security,
        Boolean dry,
        Integer maxEvents,
        Duration interval,
        Level trigger,
        List<String> triggerMarkers,
        Integer context,
        String discriminator,
        Integer maxBuffers,
        Duration bufferTimeout,
        Integer maxMails,
        List<String> bootstrapServers,
        String topic,
        String key,
        String openTelemetry,
        Boolean locationInfo,
        Boolean byteOrderMark,
        Map<String, String> headers,
        String token,
        String compression,
        String batchSize,
        Duration batchWait,
        Map<String, String> labels,
        String tenant,
        String index) {}
