# The sample's configuration, less what Logback has nothing for: its card numbers, debug on error and repeat filter.
spring.application.name: shop
server.address: 127.0.0.1
management.endpoints.web.exposure.include: [health]

plop:
  root:
    level: info
    appenders: [console, app]
  appenders:
    console:
      type: console
      layout:
        pattern: "%date{HH:mm:ss.SSS} %clr(%-6level) %logger{0} - %message%n"
    app:
      type: file
      file: logs/shop.log
      layout:
        pattern: "%date %-6level [%thread] %logger - %message %kvp%n"
