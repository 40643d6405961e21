package io.plop.objects;

import io.plop.Plop;
import java.util.Map;
import java.util.function.Consumer;
import java.util.logging.Level;
import org.apache.commons.logging.LogFactory;
import org.apache.logging.log4j.LogManager;
import org.slf4j.LoggerFactory;

/** The ways to log an object so that the message is its text. */
@SuppressWarnings("ImmutableEnumChecker")
enum Way {
    SLF4J(value -> LoggerFactory.getLogger("shop").info("{}", value, null)),
    FLUENT(value -> LoggerFactory.getLogger("shop")
            .atInfo()
            .addArgument(() -> value)
            .addArgument("")
            .log("{}{}")),
    NAMED(value -> Plop.getLogger("shop").info("{it}", Map.of("it", value))),
    LOG4J(value -> LogManager.getLogger("shop").info("{}", value)),
    LOG4J_OBJECT(value -> LogManager.getLogger("shop").info(value)),
    LOG4J_SUPPLIER(value -> LogManager.getLogger("shop").info("{}", () -> value)),
    LOG4J_BUILDER(value -> LogManager.getLogger("shop").atInfo().log("{}", value)),
    LOG4J_PRINTF(value -> LogManager.getFormatterLogger("shop").info("%s%s", value, "")),
    JUL(value -> java.util.logging.Logger.getLogger("shop").log(Level.INFO, "{0}", new Object[] {value})),
    SYSTEM(value -> System.getLogger("shop").log(System.Logger.Level.INFO, "{0}", new Object[] {value})),
    COMMONS(value -> LogFactory.getLog("shop").info(value));

    private final Consumer<Object> call;

    Way(Consumer<Object> call) {
        this.call = call;
    }

    void log(Object value) {
        call.accept(value);
    }
}
