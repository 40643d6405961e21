package io.plop.internal.render;

import static org.assertj.core.api.Assertions.assertThat;

import io.plop.internal.support.text.Buffer;
import java.util.Random;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

class ScalarsTest {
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
            Scalars.writeDouble(value, out);
            assertThat(out.toString()).isEqualTo(Double.toString(value));
        });
    }
}
