package io.plop.benchmarks;

import java.math.BigDecimal;
import java.net.URI;
import java.time.Instant;
import java.time.LocalDate;
import java.util.List;
import java.util.UUID;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import org.slf4j.Logger;

/** What a web service logs: eight kinds of call in equal parts, whose values change and hold no secret. */
final class ServiceCalls implements Calls {
    static final int KINDS = 8;

    private static final int REQUESTS = 1021;
    private static final List<String> CITIES = List.of("Lisbon", "Rotterdam", "Oslo", "San Francisco", "Kyoto");
    private static final List<String> GUESTS = List.of("maria.silva", "t.okafor", "jun", "annelise.vandenberg");

    private final Request[] requests =
            IntStream.range(0, REQUESTS).mapToObj(Request::of).toArray(Request[]::new);

    /** The values that the service has at hand when it logs. */
    private record Request(
            String method,
            URI uri,
            String address,
            int rows,
            long millis,
            String body,
            Booking booking,
            String mail,
            List<Long> ids,
            Instant time,
            double share) {

        static Request of(int n) {
            String guest = GUESTS.get(n % GUESTS.size());
            String city = CITIES.get(n % CITIES.size());
            LocalDate arrival = LocalDate.of(2025, 1, 1).plusDays(n % 365);
            UUID id = UUID.nameUUIDFromBytes(new byte[] {(byte) n, (byte) (n >> 8)});
            return new Request(
                    n % 3 == 0 ? "POST" : "GET",
                    URI.create("/api/v2/hotels/" + (4000 + n) + "/rooms?from=" + arrival + "&nights=" + (1 + n % 9)
                            + "&sort=price,asc"),
                    "10.42." + n % 200 + "." + (1 + n % 253),
                    n * 7 % 900,
                    3L + n * 13 % 1200,
                    "{\"bookingId\":\"" + id + "\",\"status\":\"CONFIRMED\",\"city\":\"" + city + "\",\"guests\":"
                            + (1 + n % 4) + ",\"arrival\":\"" + arrival + "\"}",
                    new Booking(7_300_000L + n, city, BigDecimal.valueOf(8_950 + 137L * n, 2), arrival),
                    guest + "@example.com",
                    LongStream.range(0, 3 + n % 5)
                            .mapToObj(i -> 7_300_000 + 31 * i + n)
                            .toList(),
                    Instant.ofEpochMilli(1_735_689_600_000L + 86_413_337L * n),
                    n / (double) REQUESTS);
        }
    }

    /** A class, and no record, so that its own {@code toString()} makes its text. */
    private static final class Booking {
        final long id;
        final String city;
        final BigDecimal price;
        final LocalDate arrival;

        Booking(long id, String city, BigDecimal price, LocalDate arrival) {
            this.id = id;
            this.city = city;
            this.price = price;
            this.arrival = arrival;
        }

        @Override
        public String toString() {
            return "Booking(id=" + id + ", city=" + city + ", price=" + price + ", arrival=" + arrival + ")";
        }
    }

    /** Of the eight kinds, only the list of ids with an instant. */
    static Calls listAndInstant() {
        Request[] requests = new ServiceCalls().requests;
        return (log, i) -> remind(log, requests[i % REQUESTS]);
    }

    private static void remind(Logger log, Request request) {
        log.info("Reminded bookings {} at {}", request.ids, request.time);
    }

    @Override
    public void log(Logger log, int i) {
        Request request = requests[i % REQUESTS];
        Booking booking = request.booking;
        // So that each logger gets every kind.
        switch ((i + i / 64) % KINDS) {
            case 0 -> log.info("{} {} from {}", request.method, request.uri, request.address);
            case 1 -> log.info("Fetched {} rows in {} ms", request.rows, request.millis);
            case 2 -> log.info("Calling https://rates.example.com/v1/quotes/{}?currency=EUR&fresh=true", booking.id);
            case 3 -> log.info("The partner answered: {}", request.body);
            case 4 ->
                log.info("Saved {}, with {} due on {} from {}", booking, booking.price, booking.arrival, request.mail);
            case 5 -> log.info("No room in " + booking.city + " for booking " + booking.id + ", asking the next hotel");
            case 6 -> remind(log, request);
            default -> log.info("The cache's hit rate is {}", request.share);
        }
    }
}
