<?xml version="1.0" encoding="UTF-8"?>
<!-- A usual file: Boot's console, a rolling file and a file of errors. -->
<configuration>
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  <springProperty name="APP" source="spring.application.name"/>
  <property name="LINE" value="%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level ${APP} [%thread] %logger{36} [%X{requestId}] - %msg%n"/>
  <appender name="FILE" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>app.log</file>
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>app.%d{yyyy-MM-dd}.%i.log.gz</fileNamePattern>
      <maxFileSize>100MB</maxFileSize>
      <maxHistory>30</maxHistory>
      <totalSizeCap>5GB</totalSizeCap>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <appender name="ERRORS" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <file>errors.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>ERROR</level></filter>
    <rollingPolicy class="ch.qos.logback.core.rolling.TimeBasedRollingPolicy">
      <fileNamePattern>errors.%d{yyyy-MM-dd}.log.gz</fileNamePattern>
      <maxHistory>30</maxHistory>
    </rollingPolicy>
    <encoder><pattern>${LINE}</pattern></encoder>
  </appender>
  <logger name="org.hibernate" level="WARN"/>
  <root level="INFO">
    <appender-ref ref="CONSOLE"/>
    <appender-ref ref="FILE"/>
    <appender-ref ref="ERRORS"/>
  </root>
</configuration>
