package io.plop.internal.source;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.config.ConfigRunner;
import io.plop.internal.spi.config.FileContent;
import java.nio.charset.StandardCharsets;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class XmlFormatTest {
    private static boolean isLogback(String inside) {
        byte[] file = ("<configuration>" + inside + "</configuration>").getBytes(StandardCharsets.UTF_8);
        return ConfigSources.of(new FileContent("logging.xml", file)) instanceof ConfigRunner;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<appender name='A' class='com.acme.AuditLoggerAppender'/><appender name='C' class='ch.qos.logback.core.ConsoleAppender'/>",
                "<appender name='A' class='com.acme.AuditLoggerAppender'/><root><appender-ref ref='A'/></root>",
                "<include resource='shared.xml'/><root/>",
                "<root level='INFO'/>",
                "<logger name='log4php' level='INFO'/>",
                "<!-- It was class='LoggerAppenderFile'. --><include file='shared.xml'/>"
            })
    void logbacks(String inside) {
        assertThat(isLogback(inside)).isTrue();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "<appender name='a' class='LoggerAppenderEcho'/><root level='INFO'><appender-ref ref='a'/></root>",
                "<appender name='a' class='com.acme.Own'/><root><appender_ref ref='a'/></root>",
                "<appender name='a' class='com.acme.Own'><param name='p' value='v'/></appender><root><appender-ref ref='a'/></root>",
                "<logger name='ch.qos.logback.core'><level value='off'/></logger>",
                "<!-- It was class='ch.qos.logback.core.ConsoleAppender'. --><root><level value='info'/></root>"
            })
    void log4phps(String inside) {
        assertThat(isLogback(inside)).isFalse();
    }
}
