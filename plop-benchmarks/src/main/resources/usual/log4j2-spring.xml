<?xml version="1.0" encoding="UTF-8"?>
<!-- The twin of logback-spring.xml. -->
<Configuration status="WARN">
  <Properties>
    <Property name="LINE">%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level ${spring:spring.application.name} [%thread] %logger{36} [%X{requestId}] - %msg%n%ex</Property>
  </Properties>
  <Appenders>
    <Console name="CONSOLE">
      <PatternLayout pattern="%d{yyyy-MM-dd'T'HH:mm:ss.SSSXXX} %5p %pid --- [${spring:spring.application.name}] [%15.15t] %-40.40c{1.} : %m%n%ex"/>
    </Console>
    <RollingFile name="FILE" fileName="app.log" filePattern="app.%d{yyyy-MM-dd}.%i.log.gz">
      <PatternLayout pattern="${LINE}"/>
      <Policies>
        <TimeBasedTriggeringPolicy/>
        <SizeBasedTriggeringPolicy size="100MB"/>
      </Policies>
      <DefaultRolloverStrategy max="50"/>
    </RollingFile>
    <RollingFile name="ERRORS" fileName="errors.log" filePattern="errors.%d{yyyy-MM-dd}.log.gz">
      <ThresholdFilter level="ERROR"/>
      <PatternLayout pattern="${LINE}"/>
      <TimeBasedTriggeringPolicy/>
    </RollingFile>
  </Appenders>
  <Loggers>
    <Logger name="org.hibernate" level="WARN"/>
    <Root level="INFO">
      <AppenderRef ref="CONSOLE"/>
      <AppenderRef ref="FILE"/>
      <AppenderRef ref="ERRORS"/>
    </Root>
  </Loggers>
</Configuration>
