<?xml version="1.0" encoding="UTF-8"?>
<configuration scan="true" scanPeriod="30 seconds">
  <include resource="org/springframework/boot/logging/logback/defaults.xml"/>
  <springProperty name="app" source="spring.application.name" defaultValue="app"/>
  <springProperty name="dir" source="shop.logs" defaultValue="logs"/>

  <springProfile name="prod &amp; !eu, staging">
    <property name="CONSOLE_LOG_STRUCTURED_FORMAT" value="ecs"/>
    <include resource="org/springframework/boot/logging/logback/structured-console-appender.xml"/>
  </springProfile>
  <springProfile name="!prod">
    <include resource="org/springframework/boot/logging/logback/console-appender.xml"/>
  </springProfile>

  <appender name="all" class="ch.qos.logback.core.rolling.RollingFileAppender">
    <rollingPolicy class="ch.qos.logback.core.rolling.SizeAndTimeBasedRollingPolicy">
      <fileNamePattern>${dir}/${app}.%d.%i.log.gz</fileNamePattern>
      <maxFileSize>2 mb</maxFileSize>
      <maxHistory>${LOGBACK_ROLLINGPOLICY_MAX_HISTORY:-7}</maxHistory>
    </rollingPolicy>
    <encoder>
      <springProfile name="prod"><pattern>${FILE_LOG_PATTERN}</pattern></springProfile>
      <springProfile name="!prod"><pattern>%d ${PID} %clr(%p) %thread{10} %logger{20} %m%n%wex</pattern></springProfile>
    </encoder>
  </appender>
  <appender name="errors" class="ch.qos.logback.core.FileAppender">
    <file>${dir}/errors.log</file>
    <filter class="ch.qos.logback.classic.filter.ThresholdFilter"><level>ERROR</level></filter>
    <encoder><pattern>%d{HH:mm:ss.SSS} %m%n</pattern></encoder>
  </appender>

  <root level="INFO">
    <appender-ref ref="CONSOLE"/>
    <appender-ref ref="all"/>
    <springProfile name="prod"><appender-ref ref="errors"/></springProfile>
  </root>
</configuration>
