package io.plop.benchmarks;

import static io.plop.benchmarks.Entries.boot;
import static io.plop.benchmarks.Entries.bootWithXml;
import static io.plop.benchmarks.Entries.file;
import static io.plop.benchmarks.Library.LOG4J2;
import static io.plop.benchmarks.Library.LOGBACK;
import static io.plop.benchmarks.Library.PLOP;
import static io.plop.benchmarks.Library.PLOP_WITH_LOGBACK;
import static io.plop.benchmarks.Library.TINYLOG;

import io.plop.benchmarks.Entry.Log;
import io.plop.benchmarks.remote.RemoteCases;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Every case that is timed in turns. A turn has as many events as take some tens of milliseconds. */
final class Cases {
    private static final List<Log> CONSOLE = List.of(Log.CONSOLE);
    private static final List<Log> CONSOLE_AND_FILE = List.of(Log.CONSOLE, Log.FILE);
    private static final Load SERVICE = Load.service(24_000);
    private static final Load PLAIN = Load.plain(24_000);
    private static final Load MIXED = Load.of(OrderCalls::mixed, 24_000);

    /** Boot's console line, with the one rule that a team on Logback would write for its secrets. */
    private static final String REPLACE = "logging.pattern.console="
            + "%clr(%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX}){faint} %clr(%5p){} %clr(${PID}){magenta} "
            + "%clr(--- [shop] [%15.15t] ){faint}%clr(%-40.40logger{39}){cyan} %clr(:){faint} "
            + "%replace(%m){'(?i)(password|secret|token)=\\S+', '$1=***'}%n%wEx";

    private static final List<Entry> BOOT = boot(CONSOLE);
    private static final List<Entry> BOOT_KEPT = List.of(boot(PLOP_WITH_LOGBACK, CONSOLE), BOOT.get(1), BOOT.get(2));
    private static final List<Entry> BOOT_REPLACE = List.of(BOOT.get(0), boot(LOGBACK, CONSOLE, REPLACE));
    private static final List<Entry> BOOT_ECS = boot(CONSOLE, "logging.structured.format.console=ecs");
    private static final List<Entry> BOOT_FILE = List.of(
            boot(PLOP, CONSOLE_AND_FILE, "logging.file.name=app.log"),
            boot(LOGBACK, CONSOLE_AND_FILE, "logging.file.name=app.log"),
            // Log4j would keep only seven archives, and every line is to be counted.
            boot(
                    LOG4J2,
                    CONSOLE_AND_FILE,
                    "logging.file.name=app.log",
                    "logging.log4j2.rollingpolicy.max-history=1000"));
    private static final List<Entry> BOOT_XML = bootWithXml("usual", List.of(Log.CONSOLE, Log.FILE, Log.ERRORS));
    private static final List<Entry> SIFTING = bootWithXml("sifting", List.of(Log.FILE));
    private static final List<Entry> GZIP = bootWithXml("gzip", List.of(Log.FILE)).stream()
            .map(Entries::untilIdle)
            .toList();
    private static final List<Entry> DEBUG = List.of(
            boot(PLOP, CONSOLE, "plop.debug-on-error.loggers=com.example"),
            boot(LOGBACK, CONSOLE, "logging.level.com.example=debug"),
            boot(LOG4J2, CONSOLE, "logging.level.com.example=debug"));
    private static final List<Entry> DIRECT = Stream.of(PLOP, LOGBACK, LOG4J2, TINYLOG)
            .map(library -> file(library, Mode.DIRECT))
            .toList();
    // Log4j 2's buffer, Disruptor and mapped file are each slower than the fastest of these.
    private static final List<Entry> JOURNALED = List.of(
            file(PLOP, Mode.JOURNALED),
            file(LOGBACK, Mode.BUFFERED),
            file(LOGBACK, Mode.QUEUED),
            file(TINYLOG, Mode.BUFFERED),
            file(TINYLOG, Mode.QUEUED));
    private static final List<Entry> ENDPOINT = List.of(Entries.fileWithEndpoint(), DIRECT.get(0));

    private static final List<Case> TABLE = List.of(
            new Case("boot", "Boot's console", SERVICE, BOOT),
            new Case("boot-8", "Boot's console, 8 threads", SERVICE.withThreads(8), BOOT),
            new Case("boot-ecs", "Boot's console as ECS", Load.service(16_000), BOOT_ECS),
            new Case("boot-file", "Console and `logging.file.name`", SERVICE, BOOT_FILE),
            new Case("boot-xml", "A Logback file: console, rolling file, errors' file", SERVICE, BOOT_XML),
            new Case("boot-kept", "Boot's console with Logback kept", SERVICE, BOOT_KEPT),
            new Case("boot-replace", "Boot's console against one `%replace`", SERVICE, BOOT_REPLACE),
            new Case("direct-1", "Direct, 1 thread", PLAIN, DIRECT),
            new Case("direct-8", "Direct, 8 threads", PLAIN.withThreads(8), DIRECT),
            new Case("mixed", "Direct, mixed calls", MIXED, DIRECT),
            new Case("entity", "Direct, an entity", Load.of(OrderCalls::entity, 24_000), DIRECT),
            new Case("exception", "Direct, an exception", Load.plain(2_000).withErrorEvery(1), DIRECT),
            new Case("journaled", "Journaled, plain calls", Load.plain(120_000), JOURNALED),
            new Case("journaled-mixed", "Journaled, mixed calls", Load.of(OrderCalls::mixed, 64_000), JOURNALED),
            new Case("journaled-service", "Journaled, a service's calls", Load.service(64_000), JOURNALED),
            new Case(
                    "journaled-list",
                    "Journaled, a list and an instant",
                    Load.of(ServiceCalls::listAndInstant, 48_000),
                    JOURNALED));

    private static final List<Case> WIDE = List.of(
            new Case("log4j-api", "The Log4j API", Load.of(OtherApiCalls::log4j, 24_000), BOOT),
            new Case("jul", "`java.util.logging`", Load.of(OtherApiCalls::jul, 16_000), BOOT),
            new Case("commons-logging", "Commons Logging", Load.of(OtherApiCalls::commonsLogging, 24_000), BOOT),
            new Case("text-10k", "10KB of text", Load.of(() -> LongCalls.text(10_000), 1_200), BOOT),
            new Case("json-10k", "10KB of JSON", Load.of(() -> LongCalls.json(10_000), 1_200), BOOT),
            new Case("text-1m", "1MB of text", Load.of(() -> LongCalls.text(1_000_000), 16), BOOT),
            new Case("json-1m", "1MB of JSON", Load.of(() -> LongCalls.json(1_000_000), 16), BOOT),
            new Case("mdc-50", "50 MDC entries as ECS", Load.of(MdcCalls::fiftyEntries, 4_000), BOOT_ECS),
            new Case("sifting", "A file for each of 20 MDC values", Load.of(MdcCalls::changingTenant, 24_000), SIFTING),
            // A turn fills about one archive.
            new Case("gzip", "Rolling at 10MB, until compressed", Load.service(60_000), GZIP),
            new Case(
                    "debug-on-error",
                    "A job with debug on error, against the peers at DEBUG",
                    Load.of(DebugCalls::new, 4_000),
                    DEBUG));

    private static final List<Case> LOGS = List.of(
            new Case("logs-1", "The logs endpoint on, 1 thread", PLAIN, ENDPOINT),
            new Case("logs-8", "The logs endpoint on, 8 threads", PLAIN.withThreads(8), ENDPOINT),
            new Case("logs-mixed", "The logs endpoint on, mixed calls", MIXED, ENDPOINT));

    /** The cases by the name of their group. */
    static final Map<String, List<Case>> GROUPS =
            new TreeMap<>(Map.of("table", TABLE, "wide", WIDE, "remote", RemoteCases.ALL, "logs", LOGS));

    private Cases() {}

    static Stream<Case> all() {
        return GROUPS.values().stream().flatMap(List::stream);
    }

    static Case byId(String id) {
        return all().filter(each -> each.id().equals(id)).findFirst().orElseThrow();
    }
}
