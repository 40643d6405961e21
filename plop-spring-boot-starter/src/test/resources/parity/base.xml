<configuration>
  <include resource="org/springframework/boot/logging/logback/base.xml"/>
  <logger name="com.example" level="DEBUG"/>
</configuration>
