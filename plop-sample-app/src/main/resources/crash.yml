# For the crash demonstration, which sets plop.delivery.
spring.main.web-application-type: none

plop:
  root:
    appenders: [orders]
  appenders:
    orders:
      type: file
      file: orders.log
      layout:
        pattern: "%date %-5level %logger{0} - %message%n"
