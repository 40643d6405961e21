spring:
  application:
    name: shop

plop:
  root:
    level: info
    appenders: [console, app]
  loggers:
    io.plop.sample: debug
    io.plop.sample.Checkout:
      filters:
        - { type: repeat, window: 5s }
  masking:
    presets: [card-number]
  appenders:
    console:
      type: console
      threshold: info
      layout:
        pattern: "%date{HH:mm:ss.SSS} %clr(%-6level) %logger{0} - %message%n"
    app:
      type: file
      file: ${shop.log-file:logs/shop.log}
      layout:
        pattern: "%date %-6level [%thread] %logger - %message %kvp%n"
