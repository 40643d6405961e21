<?xml version="1.0" encoding="UTF-8"?>
<!-- Translated and dropped at a start, to have the reader's code loaded. Nothing in it is opened. -->
<configuration scan="true" scanPeriod="30 seconds">
  <property name="line" value="${plop.unset:-%d %-5level [%thread] %logger{36} %X{a} %msg%n}"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder><pattern>${line}</pattern><charset>UTF-8</charset></encoder>
  </appender>
  <appender name="file" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>a.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>a.%d{yyyy-MM-dd}.%i.gz</fileNamePattern>
      <maxFileSize>1MB</maxFileSize>
      <maxHistory>1</maxHistory>
      <totalSizeCap>1GB</totalSizeCap>
    </rollingPolicy>
    <encoder><pattern>${line}</pattern></encoder>
  </appender>
  <appender name="queue" class="ch.qos.logback.classic.AsyncAppender"><appender-ref ref="file"/></appender>
  <logger name="a" level="WARN" additivity="false"><appender-ref ref="queue"/></logger>
  <root level="INFO"><appender-ref ref="console"/></root>
</configuration>
