package io.plop.addons;

import static org.assertj.core.api.Assertions.assertThat;

import io.opentelemetry.api.baggage.Baggage;
import io.opentelemetry.api.trace.Span;
import io.opentelemetry.api.trace.SpanContext;
import io.opentelemetry.api.trace.TraceFlags;
import io.opentelemetry.api.trace.TraceState;
import io.opentelemetry.context.Context;
import io.plop.Plop;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** OpenTelemetry's MDC appender in a Logback file. */
class SpanIdWrapperTest extends WithApplication {
    private static final String TRACE = "0af7651916cd43dd8448eb211c80319c";
    private static final String SPAN = "b7ad6b7169203331";
    private static final String LINE = "paid " + TRACE + " " + SPAN + " 01 north";
    private static final String XML = """
            <configuration>
              <property name="line" value="%m %X{traceId:-none} %X{span_id} %X{trace_flags} %X{baggage.shop}%n"/>
              <appender name="APP" class="ch.qos.logback.core.FileAppender">
                <file>DIR/app.log</file><encoder><pattern>${line}</pattern></encoder>
              </appender>
              <appender name="COPY" class="ch.qos.logback.core.FileAppender">
                <file>DIR/copy.log</file><encoder><pattern>${line}</pattern></encoder>
              </appender>
              <appender name="ASYNC" class="ch.qos.logback.classic.AsyncAppender"><appender-ref ref="COPY"/></appender>
              <appender name="IDS" class="io.opentelemetry.instrumentation.logback.mdc.v1_0.OpenTelemetryAppender">
                <traceIdKey>traceId</traceIdKey><addBaggage>true</addBaggage>
                <appender-ref ref="APP"/><appender-ref ref="ASYNC"/>
              </appender>
              <root level="INFO"><appender-ref ref="IDS"/></root>
            </configuration>""";

    static final class Shop {
        public static void main(String[] args) {
            Context.root()
                    .with(Span.wrap(SpanContext.create(TRACE, SPAN, TraceFlags.getSampled(), TraceState.getDefault())))
                    .with(Baggage.builder().put("shop", "north").build())
                    .wrap(() -> LoggerFactory.getLogger("shop").info("paid"))
                    .run();
            Plop.flush();
        }
    }

    private Path file(String xml) throws IOException {
        return Files.writeString(folder.resolve("ids.xml"), xml.replace("DIR", folder.toString()));
    }

    @Test
    void withoutLogbackEachWrappedAppenderGetsTheIds() throws Exception {
        List<String> said = ChildApps.run(
                folder, ChildApps.withoutLogback(), List.of("-Dlogback.configurationFile=" + file(XML)), Shop.class);

        assertThat(said).isEmpty();
        assertThat(written()).containsExactly(LINE);
        assertThat(folder.resolve("copy.log")).hasContent(LINE);
    }

    @Test
    void withLogbackTheIdsLastAsLongAsTheWrapper() throws IOException {
        start("logging.config=" + file(XML));
        Shop.main(new String[0]);
        Plop.configure(file(XML.replace("ref=\"IDS\"", "ref=\"APP\"")));
        Shop.main(new String[0]);

        assertThat(written()).containsExactly(LINE, "paid none   ");
    }
}
