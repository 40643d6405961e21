package io.plop.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.spi.text.Buffer;
import java.time.Instant;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.ZoneId;
import java.util.List;
import java.util.Random;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class ScalarsTest {
    @Test
    void anInstantOrADateIsWrittenAsTheJdkPrintsIt() {
        Random random = new Random(1);
        Stream<Object> edges = Stream.of(
                Instant.MIN,
                Instant.MAX,
                Instant.EPOCH,
                Instant.parse("9999-12-31T23:59:59.999Z"),
                LocalDate.of(0, 1, 1),
                LocalDate.of(999, 1, 1));
        Stream<Object> times = random.longs(20_000, -1_000_000_000L, 300_000_000_000L)
                .mapToObj(seconds -> {
                    long unit = (long) Math.pow(10, random.nextInt(10));
                    return Instant.ofEpochSecond(seconds, random.nextInt(1_000_000_000) / unit * unit);
                });
        Stream.concat(edges, times).forEach(value -> {
            Buffer out = new Buffer(32);
            Scalars.write(value, out);

            assertThat(out.toString()).isEqualTo(value.toString());
        });
    }

    @Test
    void aDateWithATimeIsWrittenAsTheJdkPrintsIt() {
        List<ZoneId> zones = Stream.of("Z", "UTC", "+05:30", "-00:00:15", "Europe/Oslo")
                .map(ZoneId::of)
                .toList();
        Stream<LocalDateTime> edges = Stream.of(LocalDateTime.MIN, LocalDateTime.MAX, LocalDateTime.of(-1, 1, 1, 0, 0));
        Stream<LocalDateTime> times = Stream.of(
                        "00:00", "07:05:09", "07:05:00.100", "23:59:59.000001", "12:00:00.000000010")
                .map(time -> LocalDateTime.parse("2025-07-04T" + time));
        Stream.concat(edges, times)
                .flatMap(time -> zones.stream().map(time::atZone))
                .<Object>flatMap(time -> Stream.of(time, time.toOffsetDateTime(), time.toLocalDateTime()))
                .forEach(value -> {
                    Buffer out = new Buffer(32);
                    Scalars.write(value, out);

                    assertThat(out.toString()).isEqualTo(value.toString());
                });
    }

    @Test
    void aDoubleIsWrittenAsTheJdkPrintsIt() {
        Random random = new Random(1);
        DoubleStream edges = DoubleStream.of(
                0,
                -0.0,
                0.001,
                0.0009,
                0.002,
                0.1 + 0.2,
                9_999_999.999,
                1e7,
                1e300,
                Double.NaN,
                Double.NEGATIVE_INFINITY);
        DoubleStream amounts = random.longs(100_000, -10_000_000_000L, 10_000_000_000L)
                .mapToDouble(number -> (number >> random.nextInt(32)) / Math.pow(10, random.nextInt(5)));
        DoubleStream.concat(edges, amounts).forEach(value -> {
            Buffer out = new Buffer(32);
            Scalars.write(value, out);
            assertThat(out.toString()).isEqualTo(Double.toString(value));
        });
    }
}
