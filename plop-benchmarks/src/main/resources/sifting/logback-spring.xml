<?xml version="1.0" encoding="UTF-8"?>
<!-- A file for each tenant. -->
<configuration>
  <appender name="TENANTS" class="ch.qos.logback.classic.sift.SiftingAppender">
    <discriminator>
      <key>tenant</key>
      <defaultValue>none</defaultValue>
    </discriminator>
    <sift>
      <appender name="FILE-${tenant}" class="ch.qos.logback.core.FileAppender">
        <file>app-${tenant}.log</file>
        <encoder><pattern>%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n</pattern></encoder>
      </appender>
    </sift>
  </appender>
  <root level="INFO"><appender-ref ref="TENANTS"/></root>
</configuration>
