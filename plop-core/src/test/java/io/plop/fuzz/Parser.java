package io.plop.fuzz;

import java.util.List;

/** Each of Plop's parsers, with samples of what it reads. The first byte of a fuzzer's input picks one. */
enum Parser {
    JAVA_PATTERN(
            "%d{yyyy-MM-dd HH:mm:ss.SSS, UTC} %-5.10level %clr(%c{20}){red} %X{a:-b} %replace(%m){'a+', 'b'} %kvp%n%ex{3}",
            "%prefix(%thread %marker) %highlight(%.-3p) \\% %caller{1} %r %wEx %epoch{seconds}"),
    LOGBACK_PATTERN("%d{ISO8601} %20(%t %lo{0}) %esb(){A} %xEx{short} %property{a} %maskedKvp{a}%n"),
    LOG4PHP_PATTERN("%date{Y-m-d \\T H:i:s.u} %-10.20logger{5} %X{a} %t %r %msg%newline%ex"),
    PERCENT_FORMAT("[%(asctime)s] %(levelname)-8s %(levelno)'*10.3e %(message).5s %%", "{levelname} {message}"),
    MESSAGE_TEMPLATE("a {} \\{} b {}", "%(n)05.2f %(n)x %(s)-10s %(n)e %(n)c {s} %s"),
    DATE_FORMAT("yyyy-MM-dd'T'HH:mm:ss.SSSXXX[ VV]", "D, jS F Y \\a\\t g:ia", "%Y-%m-%d %T"),
    FILE_NAME("old/%d{yyyy/MM, aux}/app.%d{'yyyy-MM-dd', Asia/Tokyo}.%3i.gz", "%X{user:-none}/%d{YYYY-ww EEE}.log"),
    JSON("{\"a\": [1, -2.5e3, true, null, \"\\u00e9\\n\"], \"b\": {}}"),
    CONFIG_FILE("""
            plop.appenders.a.b.type=console
            plop.appenders.a.b.layout.type=json
            plop.appenders.a.b.layout.members[0].pattern=%m \\
               ${x:${y:z}}
            plop.appenders.f.type=rolling-file
            plop.appenders.f.file=a.log
            plop.appenders.f.max-file-size=1.5MB
            plop.appenders.f.max-age=PT1H
            plop.appenders.f.roll-every=2d
            plop.root.filters[0].type=not
            plop.root.filters[0].filter=deny-all
            plop.loggers[0].com.acme.*=info
            plop.masking.patterns[0]=a+
            """, """
            ; comment
            log4php.rootLogger = WARN, out
            log4php.logger.com.acme = , out   # inherits
            log4php.additivity.com.acme = none
            log4php.appender.out = LoggerAppenderConsole
            log4php.appender.out.layout = LoggerLayoutPattern
            log4php.appender.out.layout.conversionPattern = "%d{Y} \\"%m%n"
            log4php.appender.db = LoggerAppenderPDO
            log4php.appender.db.dsn = "sqlite:x"
            """, """
            <?xml version="1.0" encoding="UTF-8"?><!DOCTYPE c [ <!-- > --> ]>
            <configuration threshold="all"><appender name="out" class="LoggerAppenderEcho">
            <layout class="LoggerLayoutTTCC"><param name="dateFormat" value="%c"/></layout>
            <filter class="LoggerFilterLevelRange"><param name="levelMin" value="info"/></filter></appender>
            <logger name="a" additivity="false"><level value="warn"/><appender_ref ref="out"/></logger>
            <renderer renderedClass="a" renderingClass="b"/><root/></configuration>
            """),
    LOGBACK_XML("""
            <!DOCTYPE c [<!ENTITY e "%m%n">]><configuration scan="true" scanPeriod="5 seconds">
            <property name="a" value="${b:-${c:-d}}"/><timestamp key="t" datePattern="yyyyMMdd"/>
            <appender name="F" class="ch.qos.logback.core.rolling.RollingFileAppender"><file>${a}.log</file>
            <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
            <fileNamePattern>a.%d.%i.gz</fileNamePattern><maxFileSize>1MB</maxFileSize><maxHistory>3</maxHistory></rollingPolicy>
            <encoder><pattern>%d{HH:mm} %-5(&e;)</pattern></encoder></appender>
            <appender name="A" class="ch.qos.logback.classic.AsyncAppender"><queueSize>5</queueSize><appender-ref ref="F"/></appender>
            <logger name="a" level="${l:-info}"/><root level="warn"><appender-ref ref="A"/></root></configuration>
            """, """
            <configuration><appender name="C" class="ch.qos.logback.core.ConsoleAppender">
            <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
            <encoder class="net.logstash.logback.encoder.LoggingEventCompositeJsonEncoder"><providers><timestamp/>
            <pattern><pattern>{"a": "#asLong{%r}", "b": ["%m"]}</pattern></pattern></providers></encoder></appender>
            <root><appender-ref ref="C"/></root></configuration>
            """),
    CONDITION(
            "isDefined(\"a\") && !(p(\"a\").toLowerCase().matches(\"x.*\") || propertyEquals(\"a\", \"b\")) != false"),
    SECRETS(
            "GET https://a:b@c/d?token=e&f=1 Authorization: Bearer abc.def, Cookie: a=1; b=2 card 4111 1111 1111 1111",
            "{\"a\":\"{\\\"password\\\":[1]}\"} <pin><![CDATA[1]]></pin> 'token': rejected value [a]; Key (otp)=(1) with secret {}",
            "-----BEGIN PRIVATE KEY-----\nQUJD\n-----END PRIVATE KEY----- eyJa.eyJb.c Basic YTpi Login(pwd=a b, n=1)"),
    /** The input is a list of places, of two bytes, each with a value, which damage a sound journal. */
    JOURNAL("", "\0H\1", "\20\1~"),
    /** The input damages an event's record before that gets its checksum. */
    JOURNAL_RECORD("", "\0\20~");

    @SuppressWarnings("ImmutableEnumChecker") // It is an unmodifiable list.
    final List<String> samples;

    Parser(String... samples) {
        this.samples = List.of(samples);
    }
}
