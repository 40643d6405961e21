package io.plop.internal.layout;

import io.plop.Level;
import io.plop.Logger;
import io.plop.internal.event.LogEvent;
import io.plop.internal.event.context.Mdc;
import io.plop.internal.layout.time.TimeFormat;
import io.plop.internal.render.ThrowableSnapshot;
import io.plop.internal.spi.host.ProcessInfo;
import java.math.BigDecimal;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** The keys of a record in Erebot Plop and Python. Any other key is a field of the event, else an MDC entry. */
record RecordAttributes(TimeFormat time, Function<ThrowableSnapshot, String> traceText) {

    Function<LogEvent, @Nullable Object> get(String key) {
        return switch (key) {
            case "msg" -> LogEvent::template;
            case "args" -> LogEvent::argumentsAsGiven;
            case "name" -> event -> TtccLayout.loggerName(event.loggerName());
            case "levelname" ->
                event -> event.level() == Level.WARN ? "WARNING" : event.level().name();
            case "levelno" -> event -> number(event.level());
            case "namespace", "module" ->
                caller("", frame -> Identity.ofClass(frame.getClassName()).namespace());
            case "class" ->
                caller("", frame -> Identity.ofClass(frame.getClassName()).simpleName());
            case "method", "funcName" -> caller("", StackTraceElement::getMethodName);
            case "filename" -> caller("???", frame -> Objects.requireNonNullElse(frame.getFileName(), "???"));
            case "pathname" -> caller("???", RecordAttributes::sourcePath);
            case "lineno" -> caller(0, frame -> Math.max(0, frame.getLineNumber()));
            case "loggerNamespace" ->
                event -> Identity.ofLogger(event.loggerName()).namespace();
            case "loggerClass" -> event -> Identity.ofLogger(event.loggerName()).simpleName();
            case "loggerMethod" ->
                event -> Identity.ofLogger(event.loggerName()).method();
            case "created" -> event -> BigDecimal.valueOf(event.millis() * 1000 + event.nanoOfMilli() / 1000, 6);
            case "createdDate" -> event -> event.time().atZone(time.zone()).toOffsetDateTime();
            case "asctime" -> time::format;
            case "msecs" -> event -> Math.floorMod(event.millis(), 1000);
            case "relativeCreated" -> LogEvent::millisSinceStart;
            case "exc_info" -> thrown(ThrowableSnapshot::headline);
            case "exc_text" -> thrown(traceText);
            case "process" -> constant(ProcessInfo.PID);
            case "processName" -> constant(ProcessInfo.name());
            case "hostname" -> constant(ProcessInfo.host());
            case "thread", "threadId" -> event -> event.origin().threadId();
            case "threadName" -> LogEvent::threadName;
            default ->
                event -> event.fields()
                        .getOrDefault(key, Objects.requireNonNullElse(Mdc.valueOf(event.mdcEntries(), key), ""));
        };
    }

    private record Identity(String namespace, String simpleName, String method) {

        static Identity ofClass(String name) {
            int dot = name.lastIndexOf('.');
            return new Identity(name.substring(0, Math.max(0, dot)), name.substring(dot + 1), "");
        }

        /** A last segment with a capital letter is taken for a class. */
        static Identity ofLogger(String name) {
            String[] classAndMethod = (name.equals(Logger.ROOT_LOGGER_NAME) ? "" : name).split("#", 2);
            Identity type = ofClass(classAndMethod[0]);
            if (classAndMethod.length == 1
                    && (type.simpleName.isEmpty() || !Character.isUpperCase(type.simpleName.charAt(0)))) {
                return new Identity(classAndMethod[0], "", "");
            }
            return new Identity(type.namespace, type.simpleName, classAndMethod.length == 1 ? "" : classAndMethod[1]);
        }
    }

    /** The file's path below the source root, which is as much as a class file tells. */
    static String sourcePath(StackTraceElement frame) {
        String folder = frame.getClassName().substring(0, frame.getClassName().lastIndexOf('.') + 1);
        return frame.getFileName() == null ? "???" : folder.replace('.', '/') + frame.getFileName();
    }

    private static int number(Level level) {
        return switch (level) {
            case ALL, TRACE -> 5;
            case DEBUG -> 10;
            case INFO -> 20;
            case NOTICE -> 30;
            case WARN -> 40;
            case ERROR -> 50;
            case CRITICAL -> 60;
            case FATAL -> 65;
            case ALERT -> 70;
            case EMERGENCY, OFF -> 80;
        };
    }

    private static Function<LogEvent, @Nullable Object> constant(Object value) {
        return event -> value;
    }

    private static Function<LogEvent, @Nullable Object> caller(
            Object unknown, Function<StackTraceElement, Object> part) {
        return event -> Optional.ofNullable(event.caller()).map(part).orElse(unknown);
    }

    private static Function<LogEvent, @Nullable Object> thrown(Function<ThrowableSnapshot, String> text) {
        return event -> Optional.ofNullable(event.thrown()).map(text).orElse("");
    }
}
