package io.plop.parity;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Random;
import java.util.function.Consumer;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.slf4j.spi.MDCAdapter;

/** The MDC answers as Logback's does, for null keys and values too. */
class MdcMethodsTest extends BothLayouts {
    private static final String[] TEXTS = {"zone", "user", "", "null", null};

    private final Random random = new Random(12);

    @AfterEach
    void emptyTheDeques() {
        for (String key : TEXTS) {
            mdcs.get(1).clearDequeByKey(key);
        }
    }

    private String text() {
        return TEXTS[random.nextInt(TEXTS.length)];
    }

    private static Function<MDCAdapter, Object> doing(Consumer<MDCAdapter> action) {
        return mdc -> {
            action.accept(mdc);
            // Where Logback's is null, Plop's is empty.
            return Objects.requireNonNullElse(mdc.getCopyOfContextMap(), new LinkedHashMap<>());
        };
    }

    private Function<MDCAdapter, Object> anyCall() {
        String key = text();
        String value = text();
        Map<String, String> map = new LinkedHashMap<>();
        random.ints(random.nextInt(4), 0, TEXTS.length - 1).forEach(at -> map.put(TEXTS[at], text()));
        List<Function<MDCAdapter, Object>> calls = List.of(
                doing(mdc -> mdc.put(key, value)),
                doing(mdc -> mdc.put(value, key)),
                doing(mdc -> mdc.remove(key)),
                doing(mdc -> mdc.setContextMap(key == null ? null : map)),
                doing(mdc -> mdc.setContextMap(mdc.getCopyOfContextMap())),
                doing(MDCAdapter::clear),
                doing(mdc -> mdc.pushByKey(key, value)),
                doing(mdc -> mdc.clearDequeByKey(key)),
                mdc -> mdc.get(key),
                mdc -> mdc.popByKey(key),
                mdc -> mdc.getCopyOfDequeByKey(key));
        return calls.get(random.nextInt(calls.size()));
    }

    private static String outcome(Function<MDCAdapter, Object> call, MDCAdapter mdc) {
        try {
            Object result = call.apply(mdc);
            return result instanceof Map<?, ?> map
                    ? map + " " + map.containsValue(null)
                    : result + " " + (result == null);
        } catch (RuntimeException thrown) {
            return thrown.getClass().getName();
        }
    }

    @Test
    void randomCalls() {
        for (int i = 0; i < 3000; i++) {
            Function<MDCAdapter, Object> call = anyCall();

            assertThat(outcome(call, mdcs.get(1))).as("call %d", i).isEqualTo(outcome(call, mdcs.get(0)));
            if (i % 30 == 0) {
                print("%X|%X{user}|%X{user:-none}", log -> log.info("")).areTheSame(i);
            }
        }
    }

    @Test
    @SuppressWarnings("unchecked") // As an application does with parsed JSON.
    void aValueThatIsNoTextBecomesText() {
        Object parsed = Map.of("attempt", 3);

        mdcs.get(1).setContextMap((Map<String, String>) parsed);

        assertThat(mdcs.get(1).get("attempt")).isEqualTo("3");
    }
}
