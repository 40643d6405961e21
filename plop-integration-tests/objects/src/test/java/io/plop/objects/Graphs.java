package io.plop.objects;

import java.math.BigDecimal;
import java.time.DayOfWeek;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.TreeMap;
import java.util.UUID;
import java.util.concurrent.CompletionException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicReference;
import java.util.stream.Stream;
import org.springframework.http.HttpEntity;
import org.springframework.http.HttpHeaders;
import org.springframework.http.ResponseEntity;
import org.springframework.ui.ModelMap;
import org.springframework.util.LinkedCaseInsensitiveMap;
import org.springframework.util.LinkedMultiValueMap;

/** Makes random graphs of objects. */
final class Graphs {
    /** Each secret starts and ends with it, and no other text has it. */
    static final String TRACE = "Zq9";

    private static final List<String> TEXTS =
            List.of("", "mug", "Zoë 紫砂 🫖", "a, b=c]", "it's \"so\"", "{}", "\\", "%s {0}");

    private final Random random;
    private final boolean withSecrets;

    Graphs(long seed, boolean withSecrets) {
        this.random = new Random(seed);
        this.withSecrets = withSecrets;
    }

    Object next() {
        return holder(1 + random.nextInt(4));
    }

    /** One with a secret at the bottom of a chain of causes. */
    Throwable failure() {
        Throwable failure = new Shapes.Refused(secret());
        for (int i = random.nextInt(4); i > 0; i--) {
            failure = switch (random.nextInt(3)) {
                case 0 -> new CompletionException(failure);
                case 1 -> new IllegalStateException("failed: " + failure.getMessage(), failure);
                default -> new RuntimeException(failure);
            };
        }
        return failure;
    }

    private Object any(int depth) {
        if (withSecrets && random.nextInt(3) == 0) {
            return keeper(depth);
        }
        return depth <= 0 || random.nextInt(4) == 0 ? leaf() : holder(depth);
    }

    private Object leaf() {
        return switch (random.nextInt(10)) {
            case 0 -> random.nextInt();
            case 1 -> random.nextLong();
            case 2 -> (random.nextInt(2_000_000) - 1_000_000) / 100.0;
            case 3 -> Double.longBitsToDouble(random.nextLong());
            case 4 -> new UUID(random.nextLong(), random.nextLong());
            case 5 -> DayOfWeek.of(1 + random.nextInt(7));
            case 6 ->
                random.nextBoolean()
                        ? Instant.ofEpochSecond(random.nextInt())
                        : BigDecimal.valueOf(random.nextLong(), 3);
            case 7 ->
                new Shapes.Numbers(
                        random.nextInt(),
                        random.nextLong(),
                        random.nextGaussian(),
                        random.nextFloat(),
                        'é',
                        random.nextBoolean(),
                        (short) random.nextInt(),
                        (byte) random.nextInt());
            default -> text();
        };
    }

    private String text() {
        return TEXTS.get(random.nextInt(TEXTS.size()));
    }

    private String secret() {
        return TRACE + text() + random.nextInt(1000) + TRACE;
    }

    private Object holder(int depth) {
        int below = depth - 1;
        return switch (random.nextInt(26)) {
            case 0, 1 -> new Shapes.Pair(any(below), random.nextBoolean() ? null : any(below));
            case 2 -> new Shapes.Bean(any(below), items(below));
            case 3 -> new Shapes.Frozen(entries(below), items(below).toArray());
            case 4 -> new Shapes.Concatenated(text(), any(below));
            case 5 -> new Shapes.Created(any(below));
            case 6 -> new Shapes.Delegating(any(below));
            case 7 -> items(below);
            case 8 -> List.copyOf(items(below));
            case 9 -> Collections.unmodifiableList(items(below));
            case 10 -> Collections.synchronizedList(items(below));
            case 11 -> new LinkedHashSet<>(items(below));
            case 12 -> random.nextBoolean() ? new ArrayDeque<>(items(below)) : new CopyOnWriteArrayList<>(items(below));
            case 13 -> entries(below);
            case 14 -> random.nextBoolean() ? new TreeMap<>(entries(below)) : new ConcurrentHashMap<>(entries(below));
            case 15 -> Collections.unmodifiableMap(entries(below));
            case 16 -> Collections.synchronizedMap(entries(below));
            case 17 -> Optional.of(any(below));
            case 18 -> new AtomicReference<>(any(below));
            case 19 -> Map.entry("entry", any(below));
            case 20 -> new ModelMap().addAllAttributes(entries(below));
            case 21 -> {
                Map<String, Object> map = new LinkedCaseInsensitiveMap<>();
                map.putAll(entries(below));
                yield map;
            }
            case 22 -> {
                LinkedMultiValueMap<String, Object> map = new LinkedMultiValueMap<>();
                entries(below).forEach(map::add);
                yield map;
            }
            case 23 -> new HttpEntity<>(any(below), headers());
            case 24 -> ResponseEntity.ok().headers(headers()).body(any(below));
            default -> random.nextBoolean() ? headers() : HttpHeaders.readOnlyHttpHeaders(headers());
        };
    }

    private Object keeper(int depth) {
        return switch (random.nextInt(8)) {
            case 0 -> new Shapes.Login(text(), secret());
            case 1 -> new Shapes.Card(random.nextInt(12), secret());
            case 2 -> new Shapes.Client(text(), secret());
            case 3 -> new Shapes.Partner(secret(), depth > 0 ? any(depth - 1) : leaf());
            case 4 -> new Shapes.Unlabelled(secret(), 3);
            case 5 -> new Shapes.Joined(secret(), depth > 0 ? any(depth - 1) : leaf());
            case 6 -> new Shapes.Patient(text(), secret());
            default -> failure();
        };
    }

    private List<Object> items(int depth) {
        return new ArrayList<>(
                Stream.generate(() -> any(depth)).limit(random.nextInt(4)).toList());
    }

    private Map<String, Object> entries(int depth) {
        Map<String, Object> entries = new LinkedHashMap<>();
        items(depth).forEach(item -> entries.put("key" + entries.size(), item));
        if (withSecrets && random.nextBoolean()) {
            entries.put("db.password", random.nextBoolean() ? secret() : List.of(secret(), secret()));
        }
        return entries;
    }

    private HttpHeaders headers() {
        HttpHeaders headers = new HttpHeaders();
        headers.add("Accept", "text/plain");
        if (withSecrets) {
            headers.setBearerAuth(secret());
            Stream.generate(this::secret).limit(random.nextInt(3)).forEach(value -> headers.add("Cookie", value));
        }
        return headers;
    }
}
