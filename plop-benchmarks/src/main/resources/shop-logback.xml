<?xml version="1.0" encoding="UTF-8"?>
<!-- The two appenders of shop-plain.yml. -->
<configuration>
  <conversionRule conversionWord="clr" class="org.springframework.boot.logging.logback.ColorConverter"/>
  <appender name="console" class="ch.qos.logback.core.ConsoleAppender">
    <encoder>
      <pattern>%date{HH:mm:ss.SSS} %clr(%-6level) %logger{0} - %message%n</pattern>
    </encoder>
  </appender>
  <appender name="app" class="ch.qos.logback.core.FileAppender">
    <file>logs/shop.log</file>
    <encoder>
      <pattern>%date %-6level [%thread] %logger - %message %kvp%n</pattern>
    </encoder>
  </appender>
  <root level="info">
    <appender-ref ref="console"/>
    <appender-ref ref="app"/>
  </root>
</configuration>
