<?xml version="1.0" encoding="UTF-8"?>
<!-- The twin of logback-spring.xml. -->
<Configuration status="WARN">
  <Appenders>
    <RollingFile name="FILE" fileName="app.log" filePattern="app.%d{yyyy-MM-dd}.%i.log.gz">
      <PatternLayout pattern="%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n%ex"/>
      <Policies>
        <TimeBasedTriggeringPolicy/>
        <SizeBasedTriggeringPolicy size="10MB"/>
      </Policies>
      <DefaultRolloverStrategy fileIndex="nomax"/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <Root level="INFO"><AppenderRef ref="FILE"/></Root>
  </Loggers>
</Configuration>
