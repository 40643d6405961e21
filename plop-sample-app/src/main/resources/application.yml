spring:
  application:
    name: shop

server:
  # The endpoints below show the log and change levels, and the sample has no login.
  address: 127.0.0.1

management:
  endpoints.web.exposure.include: [health, plop, logs]

plop:
  loggers:
    io.plop.sample.Checkout:
      filters:
        - { type: repeat, window: 5s }
  debug-on-error:
    loggers: [io.plop.sample]
  logs:
    enabled: true
  requests:
    log: all
    slow: 2s

---
spring.config.activate.on-profile: "!logback"

plop:
  root:
    level: info
    appenders: [console, app]
  appenders:
    console:
      type: console
      layout:
        pattern: "%date{HH:mm:ss.SSS} %requestId%clr(%-6level) %logger{0} - %message%n"
    app:
      type: file
      file: ${shop.log-file:logs/shop.log}
      layout:
        pattern: "%date %-6level [%thread] %requestId%logger - %message %kvp%n"

---
# The appenders come from Logback's XML, and one key gives its AsyncAppender a journal.
spring.config.activate.on-profile: logback

logging.config: classpath:logback/logback-spring.xml
plop.delivery: journaled
