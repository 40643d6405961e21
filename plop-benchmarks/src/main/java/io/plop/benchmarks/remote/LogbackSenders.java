package io.plop.benchmarks.remote;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.LoggerContext;
import ch.qos.logback.classic.PatternLayout;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.Appender;
import ch.qos.logback.core.spi.ContextAware;
import ch.qos.logback.core.spi.LifeCycle;
import ch.qos.logback.core.util.Duration;
import com.github.loki4j.logback.Loki4jAppender;
import com.github.loki4j.logback.PipelineConfigAppenderBase;
import io.opentelemetry.instrumentation.logback.appender.v1_0.OpenTelemetryAppender;
import io.opentelemetry.sdk.OpenTelemetrySdk;
import io.opentelemetry.sdk.logs.export.BatchLogRecordProcessor;
import java.io.Flushable;
import java.io.IOException;
import net.logstash.logback.appender.LogstashTcpSocketAppender;
import net.logstash.logback.encoder.LogstashEncoder;
import org.slf4j.LoggerFactory;

/** The peers that run in Logback, each set up so that it loses no event. */
final class LogbackSenders {
    private static final LoggerContext CONTEXT = (LoggerContext) LoggerFactory.getILoggerFactory();

    private LogbackSenders() {}

    /** It sends Plop's line and labels, and is spared its structured metadata. A turn fills its last batch of 1,000. */
    static Flushable loki4j() throws IOException {
        Server loki = Server.http(204);
        PipelineConfigAppenderBase.HttpCfg http = new PipelineConfigAppenderBase.HttpCfg();
        http.setUrl("http://" + loki.address() + "/loki/api/v1/push");
        PatternLayout line = new PatternLayout();
        line.setPattern(RemoteCases.PATTERN);
        Loki4jAppender appender = new Loki4jAppender();
        appender.setHttp(http);
        appender.setLabels("service_name=shop\nhost=local\nlevel=%level");
        appender.setStructuredMetadata("off");
        appender.setMessage(line);
        attach(appender);
        return loki.arrival();
    }

    /** Callers wait for room in its ring. By default they would drop their events. */
    static Flushable logstash() throws IOException {
        Server receiver = Server.tcp();
        LogstashTcpSocketAppender appender = new LogstashTcpSocketAppender();
        appender.addDestination(receiver.address());
        appender.setEncoder(started(new LogstashEncoder()));
        appender.setAppendTimeout(Duration.buildBySeconds(30));
        attach(appender);
        return receiver.arrival();
    }

    /** The processor never makes callers wait, so its queue holds a whole turn. By default it drops beyond 2,048 events. */
    static Flushable openTelemetry() throws IOException {
        Server collector = Server.http(200);
        OpenTelemetrySdk sdk = Sdk.with(
                BatchLogRecordProcessor.builder(Sdk.exporter(collector)).setMaxQueueSize(RemoteCases.EVENTS));
        OpenTelemetryAppender appender = new OpenTelemetryAppender();
        appender.setMdcAttributesIncluded("*");
        appender.setOpenTelemetry(sdk);
        attach(appender);
        return collector.arrivalAfter(() -> sdk.getSdkLoggerProvider().forceFlush());
    }

    private static void attach(Appender<ILoggingEvent> appender) {
        CONTEXT.reset();
        CONTEXT.getLogger("ROOT").setLevel(Level.OFF);
        CONTEXT.getLogger(RemoteCases.PACKAGE).setLevel(Level.INFO);
        CONTEXT.getLogger("ROOT").addAppender(started(appender));
    }

    private static <T extends ContextAware & LifeCycle> T started(T component) {
        component.setContext(CONTEXT);
        component.start();
        return component;
    }
}
