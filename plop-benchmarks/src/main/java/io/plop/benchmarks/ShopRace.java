package io.plop.benchmarks;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.net.HttpURLConnection;
import java.net.URI;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** The sample shop on Plop and on Logback: how long it takes to start, and to answer a payment. */
final class ShopRace {
    private static final List<Library> LIBRARIES = List.of(Library.PLOP, Library.LOGBACK);
    private static final int STARTS = 6;
    private static final int CLIENTS = 4;
    static final int REQUESTS = 2_000;
    private static final int WARM_UP = 42;
    private static final int TIMED = 21;

    private ShopRace() {}

    static void measure(Results results) throws IOException {
        for (int i = 0; i < STARTS * LIBRARIES.size(); i++) {
            Library library = LIBRARIES.get(rotating(i));
            try (Lane shop = open(library)) {
                results.add("The sample's start, in milliseconds", library.title, shop.turn()[0]);
            }
        }
        try (Lane plop = open(Library.PLOP);
                Lane logback = open(Library.LOGBACK)) {
            List<Lane> shops = List.of(plop, logback);
            for (int i = 0; i < shops.size() * (WARM_UP + TIMED); i++) {
                double micros =
                        pay((int) shops.get(rotating(i)).turn()[1], i * REQUESTS, order -> false) / 1000.0 / REQUESTS;
                if (i >= shops.size() * WARM_UP) {
                    results.add("A request to the sample, in microseconds", LIBRARIES.get(rotating(i)).title, micros);
                }
            }
            for (Lane shop : shops) {
                new LineCount(shop).check("logs/shop.log", "Paying", (long) REQUESTS * (WARM_UP + TIMED));
            }
        }
    }

    private static Lane open(Library library) throws IOException {
        return new Lane(library.title, library, Shop.class, List.of(library.name(), "shop-plain"));
    }

    /** Whose turn it is. Each lap begins with the next library. */
    private static int rotating(int turn) {
        return (turn + turn / LIBRARIES.size()) % LIBRARIES.size();
    }

    /** Returns how many nanoseconds a turn's requests took. The bank is down for the orders that are to fail. */
    static long pay(int port, int firstOrder, IntPredicate fails) {
        long start = System.nanoTime();
        IntStream.range(0, CLIENTS)
                .mapToObj(client -> CompletableFuture.runAsync(
                        () -> {
                            for (int i = client; i < REQUESTS; i += CLIENTS) {
                                post(port, firstOrder + i, fails.test(firstOrder + i));
                            }
                        },
                        task -> new Thread(task).start()))
                .toList()
                .forEach(CompletableFuture::join);
        return System.nanoTime() - start;
    }

    private static void post(int port, int order, boolean fails) {
        try {
            HttpURLConnection connection = (HttpURLConnection) URI.create("http://127.0.0.1:" + port + "/payments")
                    .toURL()
                    .openConnection(java.net.Proxy.NO_PROXY);
            String card = fails ? "5555 5555 5555 4444" : "4111 1111 1111 1111";
            connection.setDoOutput(true);
            connection.setReadTimeout(30_000);
            connection.setRequestProperty("Content-Type", "application/json");
            connection
                    .getOutputStream()
                    .write(("{\"order\": " + order + ", \"card\": \"" + card + "\", \"token\": \"tok-1\"}")
                            .getBytes(UTF_8));
            if (connection.getResponseCode() != (fails ? 502 : 200)) {
                throw new IOException("The run is void: a payment was answered " + connection.getResponseCode());
            }
            try (InputStream answer = fails ? connection.getErrorStream() : connection.getInputStream()) {
                answer.readAllBytes();
            }
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }
}
