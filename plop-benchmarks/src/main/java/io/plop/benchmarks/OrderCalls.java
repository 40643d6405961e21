package io.plop.benchmarks;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.slf4j.Logger;
import org.slf4j.MDC;

/** What a shop logs about its orders. Numbers are boxed ahead. */
final class OrderCalls {
    private static final int VALUES = 1024;

    private final String customer;
    private final Integer[] numbers =
            IntStream.range(100_000, 100_000 + VALUES).boxed().toArray(Integer[]::new);
    private final Double[] amounts =
            IntStream.range(0, VALUES).mapToObj(i -> (1999 + 37 * i) / 100.0).toArray(Double[]::new);
    private final UUID[] ids = IntStream.range(0, VALUES)
            .mapToObj(i -> UUID.nameUUIDFromBytes(new byte[] {(byte) i, (byte) (i >> 8)}))
            .toArray(UUID[]::new);
    private final Order order;
    private final Map<String, Object> details = new LinkedHashMap<>();

    private enum State {
        SHIPPED
    }

    private record Item(String name, int quantity, long cents) {}

    private record Order(long id, String customer, List<Item> items) {}

    /** It prints only its id, and has 200 orders behind it. As JPA demands, neither class is final. */
    static class Customer {
        final long id;
        final List<Purchase> purchases = new ArrayList<>();

        Customer(long id) {
            this.id = id;
            IntStream.range(0, 200)
                    .forEach(i -> purchases.add(new Purchase(this, "order " + i, BigDecimal.valueOf(i))));
        }

        @Override
        public String toString() {
            return "Customer#" + id;
        }
    }

    static class Purchase {
        final Customer customer;
        final String reference;
        final BigDecimal total;

        Purchase(Customer customer, String reference, BigDecimal total) {
            this.customer = customer;
            this.reference = reference;
            this.total = total;
        }
    }

    private OrderCalls(String customer) {
        this.customer = customer;
        order = new Order(100_042, customer, List.of(new Item("teapot", 2, 1999), new Item("cup", 6, 450)));
        details.put("customer", customer);
        details.put("items", 3);
        details.put("country", "DE");
    }

    /** A number and a string. */
    static Calls plain() {
        OrderCalls values = new OrderCalls("john.doe");
        return (log, i) -> log.info("Order {} placed by {}", values.numbers[i % VALUES], values.customer);
    }

    static Calls entity() {
        Customer entity = new Customer(42);
        return (log, i) -> log.info("Loaded {} for {}", entity, "john.doe");
    }

    /** Eight kinds in turn, each with an MDC entry put and removed. */
    static Calls mixed() {
        return new OrderCalls("john.doe")::logMixed;
    }

    private void logMixed(Logger log, int i) {
        int at = i % VALUES;
        MDC.put("user", customer);
        // So that each logger gets every kind.
        switch ((i + i / 64) % 8) {
            case 0 -> log.info("The basket of john.doe was saved");
            case 1 -> log.info("Order {} placed by {}", numbers[at], customer);
            case 2 ->
                log.info("john.doe paid for order {} the amount {} with payment {}", numbers[at], amounts[at], ids[at]);
            case 3 -> log.info("Placed {}", order);
            case 4 -> log.info("Found " + i + " products for " + customer);
            case 5 -> log.info("Shipping for john.doe to {}", "Königstraße, München");
            case 6 -> log.info("Checkout with {}", details);
            default -> log.info("Parcel {} of john.doe is {}", ids[at], State.SHIPPED);
        }
        MDC.remove("user");
    }
}
