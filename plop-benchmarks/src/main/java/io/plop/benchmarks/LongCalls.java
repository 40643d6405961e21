package io.plop.benchmarks;

import java.time.Instant;
import java.util.List;
import java.util.Random;
import java.util.StringJoiner;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.Stream;

/** Calls whose argument is a long body on one line, which holds no secret. */
final class LongCalls {
    private static final int BODIES = 8;
    private static final List<String> SENTENCES = List.of(
            "The guest asked for a quiet room on floor %d, away from the lift.",
            "We passed the request on to the hotel, which answered after %d minutes.",
            "Breakfast is served from 7:00 to 10:30, and costs %d.50 EUR for each person.",
            "See https://help.example.com/articles/%d?lang=en for the terms of cancellation.",
            "Please write to front.desk%d@example.com if you arrive after midnight.",
            "The key card opens the garage (level %d), the pool and the side door.",
            "Our records show %d earlier stays; thank you for coming back!");

    private LongCalls() {}

    static Calls text(int length) {
        return calls(random -> fill(new StringJoiner(" "), length, random, LongCalls::sentence));
    }

    static Calls json(int length) {
        return calls(
                random -> fill(new StringJoiner(",", "{\"bookings\":[", "]}"), length, random, LongCalls::booking));
    }

    private static Calls calls(Function<Random, String> body) {
        Random random = new Random(1);
        List<String> bodies =
                Stream.generate(() -> body.apply(random)).limit(BODIES).toList();
        return (log, i) -> log.info("The partner answered: {}", bodies.get(i % BODIES));
    }

    private static String fill(StringJoiner body, int length, Random random, Function<Random, String> part) {
        while (body.length() < length) {
            body.add(part.apply(random));
        }
        return body.toString();
    }

    private static String sentence(Random random) {
        return SENTENCES.get(random.nextInt(SENTENCES.size())).formatted(random.nextInt(90));
    }

    private static String booking(Random random) {
        return """
                {"id":"%s","number":%d,"status":"CONFIRMED","createdAt":"%s","price":{"amount":%d.90,"currency":"EUR"},\
                "guest":{"name":"Maria Silva","mail":"guest%d@example.com"},"refundable":%b,"note":"%s"}""".formatted(
                        UUID.nameUUIDFromBytes(new byte[] {(byte) random.nextInt(), (byte) random.nextInt()}),
                        7_300_000 + random.nextInt(100_000),
                        Instant.ofEpochSecond(1_735_689_600L + random.nextInt(30_000_000)),
                        random.nextInt(900),
                        random.nextInt(5_000),
                        random.nextBoolean(),
                        sentence(random));
    }
}
