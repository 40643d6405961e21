package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.net.URLConnection;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;

/** The sample shop on Plop and on Logback: how long it takes to start, and to answer a payment. */
final class ShopRace {
    private static final List<Library> LIBRARIES = List.of(Library.PLOP, Library.LOGBACK);
    private static final int STARTS = 4;
    private static final int CLIENTS = 4;
    private static final int REQUESTS = 2_000;
    private static final int WARM_UP = 40;
    private static final int TIMED = 20;

    private ShopRace() {}

    static void measure(Results results) throws IOException {
        for (int i = 0; i < STARTS * LIBRARIES.size(); i++) {
            Library library = LIBRARIES.get((i + i / 2) % 2);
            try (Lane shop = open(library)) {
                results.row(new Results.Case("The sample's start", "ms"), library.title, library)
                        .samples()
                        .add(shop.turn()[0]);
            }
        }
        try (Lane plop = open(Library.PLOP);
                Lane logback = open(Library.LOGBACK)) {
            List<Lane> shops = List.of(plop, logback);
            for (int i = 0; i < 2 * (WARM_UP + TIMED); i++) {
                int which = (i + i / 2) % 2;
                double micros = pay((int) shops.get(which).turn()[1], i * REQUESTS) / 1000.0 / REQUESTS;
                if (i >= 2 * WARM_UP) {
                    Library library = LIBRARIES.get(which);
                    results.row(new Results.Case("A request to the sample", "µs"), library.title, library)
                            .samples()
                            .add(micros);
                }
            }
            for (Lane shop : shops) {
                shop.checkLines("logs/shop.log", "Paying", (long) REQUESTS * (WARM_UP + TIMED));
            }
        }
    }

    private static Lane open(Library library) throws IOException {
        return new Lane(library.title, library, Shop.class, List.of(library.name()));
    }

    /** Returns how many nanoseconds a turn's requests took. */
    private static long pay(int port, int firstOrder) {
        long start = System.nanoTime();
        IntStream.range(0, CLIENTS)
                .mapToObj(client -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = client; i < REQUESTS; i += CLIENTS) {
                                post(port, firstOrder + i);
                            }
                        },
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        return System.nanoTime() - start;
    }

    private static void post(int port, int order) {
        try {
            URLConnection connection = URI.create("http://127.0.0.1:" + port + "/payments")
                    .toURL()
                    .openConnection(java.net.Proxy.NO_PROXY);
            connection.setDoOutput(true);
            connection.setReadTimeout(30_000);
            connection.setRequestProperty("Content-Type", "application/json");
            connection
                    .getOutputStream()
                    .write(("{\"order\": " + order + ", \"card\": \"4111 1111 1111 1111\", \"token\": \"tok-1\"}")
                            .getBytes(UTF_8));
            connection.getInputStream().close();
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
