<?xml version="1.0" encoding="UTF-8"?>
<!-- The twin of logback-spring.xml. -->
<Configuration status="WARN">
  <Appenders>
    <Routing name="TENANTS">
      <Routes pattern="$${ctx:tenant:-none}">
        <Route>
          <File name="FILE-${ctx:tenant:-none}" fileName="app-${ctx:tenant:-none}.log">
            <PatternLayout pattern="%d{yyyy-MM-dd HH:mm:ss.SSS} %-5level [%thread] %logger - %msg%n%ex"/>
          </File>
        </Route>
      </Routes>
    </Routing>
  </Appenders>
  <Loggers>
    <Root level="INFO"><AppenderRef ref="TENANTS"/></Root>
  </Loggers>
</Configuration>
