<configuration>
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%level [%thread] %logger %msg%n</pattern>
    </encoder>
  </appender>
  <appender name="killer" class="waybill.app.crashes.KillingAppender"/>

  <logger name="waybill.delivery.Boundary" level="TRACE" additivity="false">
    <appender-ref ref="killer"/>
  </logger>
  <logger name="poison" level="INFO" additivity="false">
    <appender-ref ref="killer"/>
  </logger>
  <root level="WARN">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
