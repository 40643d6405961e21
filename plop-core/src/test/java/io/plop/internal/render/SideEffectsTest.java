package io.plop.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.Sensitive;
import io.plop.testing.Rig;
import java.lang.management.ManagementFactory;
import java.util.AbstractList;
import java.util.AbstractMap;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SideEffectsTest extends Rig {
    private final List<String> calls = new ArrayList<>();

    private final class RemoteCache extends AbstractMap<String, String> {
        @Override
        public Set<Entry<String, String>> entrySet() {
            calls.add("entrySet");
            return Map.of("token", "private").entrySet();
        }

        @Override
        public String toString() {
            return "RemoteCache[token store]";
        }
    }

    private final class Cursor extends AbstractList<String> {
        @Override
        public String get(int index) {
            calls.add("get");
            return "private";
        }

        @Override
        public int size() {
            calls.add("size");
            return 1;
        }

        @Override
        public String toString() {
            return "Cursor";
        }
    }

    private static final class Claims extends LinkedHashMap<String, String> {
        private static final long serialVersionUID = 1L;

        @Override
        public String toString() {
            return "Claims" + keySet();
        }
    }

    record Card(@Sensitive String number) {}

    record Purchase(Customer customer, Card card) {}

    static final class Customer {
        final List<Purchase> purchases = new ArrayList<>();
        final String name = String.valueOf(42);

        @Override
        public String toString() {
            return "Customer " + name;
        }
    }

    record Holder(Object content) {}

    @ParameterizedTest
    @ValueSource(strings = {"simple", "ecs"})
    void aMapOrCollectionWithATextOfItsOwnIsNotOpened(String layout) {
        layout(layout, Map.of());
        Claims claims = new Claims();
        claims.putAll(Map.of("diagnosis", "private", "token", "private"));
        for (Object value : List.of(new RemoteCache(), new Cursor(), claims, Collections.unmodifiableMap(claims))) {
            log.info("{} {} {}", value, List.of(value), new Holder(value));
            log.info(value);
            log.atInfo().addKeyValue("it", value).log("pair");

            assertThat(out().split(Pattern.quote(value.toString()), -1))
                    .hasSize(6)
                    .noneMatch(part -> part.contains("private"));
        }
        assertThat(calls).isEmpty();
    }

    @Test
    void aValueThatNoLayoutPrintsIsNotTouched() {
        Object value = printing(() -> String.valueOf(calls.add("toString")));
        pattern("%m");
        log.atInfo()
                .addKeyValue("it", List.of(value))
                .addKeyValue("token", value)
                .log("m");
        pattern("%level");
        log.info("{}", value);
        log.info("{it}", Map.of("it", value));
        log.info(value);

        assertThat(calls).isEmpty();
    }

    @Test
    void aValueIsAskedForItsTextOnce() {
        pattern("%m %kvp");
        Object value = printing(() -> String.valueOf(calls.add("toString")));
        log.atInfo().addKeyValue("it", Map.of("k", value)).log("{}", new Holder(List.of(value)));

        assertThat(calls).hasSize(2);
    }

    @Test
    void anEntityCostsTheSameHoweverMuchIsBehindIt() {
        appender("file", "file=~app.log");

        // The first calls also pay for the JDK's reflection.
        long few = bytesACall(100);

        assertThat(bytesACall(100_000)).isLessThan(2 * few).isLessThan(8000);
    }

    private long bytesACall(int purchases) {
        Customer customer = new Customer();
        Stream.generate(() -> new Purchase(customer, new Card("s3cr3t")))
                .limit(purchases)
                .forEach(customer.purchases::add);
        var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
        log.info("{}", customer);
        long before = threads.getCurrentThreadAllocatedBytes();
        for (int i = 0; i < 100; i++) {
            log.info("{}", customer);
        }
        return (threads.getCurrentThreadAllocatedBytes() - before) / 100;
    }
}
