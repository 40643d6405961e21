package io.plop.connectors.internal.otel;

import io.plop.Event;
import io.plop.Level;
import java.lang.reflect.Method;
import java.time.Instant;
import java.util.EnumMap;
import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The little of OpenTelemetry's API that logging needs. It goes by reflection, as the Java agent has it under other names. */
public final class ReflectedApi {
    private final String prefix;
    private final @Nullable ClassLoader loader;

    private final Method currentSpan;
    private final Method spanContext;
    private final Method isValid;
    private final Method[] ids;

    private final Method currentBaggage;
    private final Method baggageEntries;
    private final Method baggageValue;

    private final Method logsBridge;
    private final Method logger;
    private final Method recordBuilder;
    private final Method setTimestamp;
    private final Method setSeverity;
    private final Method setSeverityText;
    private final Method setBody;
    private final Method stringKey;
    private final Method setAttribute;
    private final Method emit;
    private final Map<Level, Object> severities = new EnumMap<>(Level.class);

    /**
     * @param prefix what stands before {@code io.opentelemetry.api}
     * @param loader null for the bootstrap loader
     */
    public ReflectedApi(String prefix, @Nullable ClassLoader loader) throws ReflectiveOperationException {
        this.prefix = prefix;
        this.loader = loader;
        currentSpan = type("trace.Span").getMethod("current");
        spanContext = type("trace.Span").getMethod("getSpanContext");
        Class<?> context = type("trace.SpanContext");
        isValid = context.getMethod("isValid");
        ids = new Method[] {
            context.getMethod("getTraceId"),
            context.getMethod("getSpanId"),
            context.getMethod("getTraceFlags"),
            type("trace.TraceFlags").getMethod("asHex")
        };

        currentBaggage = type("baggage.Baggage").getMethod("current");
        baggageEntries = type("baggage.Baggage").getMethod("asMap");
        baggageValue = type("baggage.BaggageEntry").getMethod("getValue");

        Class<?> record = type("logs.LogRecordBuilder");
        Class<?> key = type("common.AttributeKey");
        logsBridge = type("OpenTelemetry").getMethod("getLogsBridge");
        logger = type("logs.LoggerProvider").getMethod("get", String.class);
        recordBuilder = type("logs.Logger").getMethod("logRecordBuilder");
        setTimestamp = record.getMethod("setTimestamp", Instant.class);
        setSeverity = record.getMethod("setSeverity", type("logs.Severity"));
        setSeverityText = record.getMethod("setSeverityText", String.class);
        setBody = record.getMethod("setBody", String.class);
        stringKey = key.getMethod("stringKey", String.class);
        setAttribute = record.getMethod("setAttribute", key, Object.class);
        emit = record.getMethod("emit");
        for (Level level : Level.values()) {
            severities.put(
                    level, type("logs.Severity").getField(severity(level)).get(null));
        }
    }

    public Class<?> type(String name) throws ClassNotFoundException {
        return Class.forName(prefix + "io.opentelemetry.api." + name, false, loader);
    }

    /** The name of OpenTelemetry's constant. */
    static String severity(Level level) {
        return switch (level) {
            case TRACE, DEBUG, INFO, WARN, ERROR, FATAL -> level.name();
            case ALL -> "TRACE";
            case NOTICE -> "INFO2";
            case CRITICAL -> "ERROR2";
            case ALERT -> "FATAL2";
            case EMERGENCY, OFF -> "FATAL3";
        };
    }

    /** The current span's trace id, span id and flags, each after its key; nothing if there is no span. */
    public String[] traceEntries(String traceKey, String spanKey, String flagsKey) {
        try {
            Object span = spanContext.invoke(currentSpan.invoke(null));
            return (Boolean) isValid.invoke(span)
                    ? new String[] {
                        traceKey, (String) ids[0].invoke(span),
                        spanKey, (String) ids[1].invoke(span),
                        flagsKey, (String) ids[3].invoke(ids[2].invoke(span))
                    }
                    : new String[0];
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** The entries of the current baggage. */
    public Map<String, String> baggage() {
        try {
            Map<String, String> values = new LinkedHashMap<>();
            for (Map.Entry<?, ?> entry : ((Map<?, ?>) baggageEntries.invoke(currentBaggage.invoke(null))).entrySet()) {
                values.put((String) entry.getKey(), (String) baggageValue.invoke(entry.getValue()));
            }
            return values;
        } catch (ReflectiveOperationException failure) {
            throw new IllegalStateException(failure);
        }
    }

    /** Emits a record, which takes the current span. */
    void emit(Object openTelemetry, Event event, Map<String, String> attributes) throws ReflectiveOperationException {
        Object record = recordBuilder.invoke(logger.invoke(logsBridge.invoke(openTelemetry), event.loggerName()));
        setTimestamp.invoke(record, event.time());
        setSeverity.invoke(record, severities.get(event.level()));
        setSeverityText.invoke(record, event.level().name());
        setBody.invoke(record, event.message());
        for (Map.Entry<String, String> attribute : attributes.entrySet()) {
            setAttribute.invoke(record, stringKey.invoke(null, attribute.getKey()), attribute.getValue());
        }
        emit.invoke(record);
    }
}
