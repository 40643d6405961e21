package io.plop.internal.appender;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import io.plop.Plop;
import io.plop.testing.Rig;
import java.util.ArrayList;
import java.util.List;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.bridge.SLF4JBridgeHandler;

class JulAppenderTest extends Rig {
    private final java.util.logging.Logger jul = java.util.logging.Logger.getLogger("jultest");
    private final List<LogRecord> records = new ArrayList<>();
    private final Handler handler = new Handler() {
        @Override
        public void publish(LogRecord record) {
            records.add(record);
            Plop.getLogger("jultest").info("a handler that logs");
        }

        @Override
        public void flush() {}

        @Override
        public void close() {}
    };

    @BeforeEach
    void bridgeJulToPlopAndPlopToJul() {
        jul.setUseParentHandlers(false);
        jul.addHandler(new SLF4JBridgeHandler());
        Plop.configure(config -> config.appender("jul", "jul", it -> {}));
    }

    @AfterEach
    void reset() {
        Stream.of(jul.getHandlers()).forEach(jul::removeHandler);
        Plop.configure(config -> {});
    }

    @Test
    void handlersGetEachEventOnceWithItsLevelMapped() {
        jul.addHandler(handler);
        Throwable failure = new Error();
        Plop.getLogger("jultest.Shop").debug("fine {}", 1);
        Plop.getLogger("jultest.Shop").alert("severe", failure);

        assertThat(records)
                .extracting(
                        record -> record.getLevel().getName(),
                        LogRecord::getLoggerName,
                        LogRecord::getMessage,
                        LogRecord::getThrown)
                .containsExactly(
                        tuple("FINE", "jultest.Shop", "fine 1", null),
                        tuple("SEVERE", "jultest.Shop", "severe", failure));
        records.clear();
        jul.warning("from JUL");
        assertThat(records)
                .filteredOn(record -> record.getMessage().equals("from JUL"))
                .hasSize(1);
    }

    @Test
    void neitherAnExceptionNorALoggersNameForgesALine() {
        Plop.getLogger("jultest.a\nSEVERE: b").warn("refused", new Error(new Error("c\nSEVERE: d")));

        assertThat(err())
                .contains("a\n\tSEVERE: b", "Caused by: ", "c\n\tSEVERE: d")
                .doesNotContain("\nSEVERE");
    }

    @Test
    void withOnlyTheBridgeLeftTheStockConsoleHandlerPrints() {
        jul.warning("from JUL");

        assertThat(err()).containsOnlyOnce("from JUL");
    }
}
