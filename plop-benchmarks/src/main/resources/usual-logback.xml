<?xml version="1.0" encoding="UTF-8"?>
<!-- A usual file, for the time that it takes to read one. -->
<configuration scan="true">
  <property name="DIR" value="${LOG_DIR:-logs}"/>
  <property name="LINE" value="%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger{36} [%X{requestId}] - %msg%n"/>
  <appender name="CONSOLE" class="ch.qos.logback.core.ConsoleAppender"><encoder><pattern>${LINE}</pattern></encoder></appender>
  <appender name="app" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${DIR}/app.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${DIR}/app.%d{yyyy-MM-dd}.%i.log.gz</fileNamePattern>
      <maxFileSize>100MB</maxFileSize>
      <maxHistory>30</maxHistory>
      <totalSizeCap>5GB</totalSizeCap>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <appender name="errors" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${DIR}/errors.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${DIR}/errors.%d{yyyy-MM-dd}.%i.log.gz</fileNamePattern>
      <maxFileSize>100MB</maxFileSize>
      <maxHistory>30</maxHistory>
      <totalSizeCap>5GB</totalSizeCap>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <appender name="audit" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>${DIR}/audit.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>INFO</level></filter>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${DIR}/audit.%d{yyyy-MM-dd}.%i.log.gz</fileNamePattern>
      <maxFileSize>100MB</maxFileSize>
      <maxHistory>30</maxHistory>
      <totalSizeCap>5GB</totalSizeCap>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <logger name="audit" level="INFO" additivity="false"><appender-ref ref="audit"/></logger>
  <logger name="org.hibernate" level="WARN"/>
  <root level="INFO"><appender-ref ref="CONSOLE"/><appender-ref ref="app"/><appender-ref ref="errors"/></root>
</configuration>
