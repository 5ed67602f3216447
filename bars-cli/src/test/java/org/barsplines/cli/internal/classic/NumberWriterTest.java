package org.barsplines.cli.internal.classic;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class NumberWriterTest {
    private static String written(double value) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        try (NumberWriter writer = new NumberWriter(out)) {
            writer.line(value);
        }
        return out.toString(StandardCharsets.US_ASCII);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 1, -1, 10, 1e-3, 9.9999999999999, 0.02857757502107, 1e100, -3e-100, 1e-300, 1e300, 1024})
    void writesAsCDoes(double value) throws IOException {
        assertThat(written(value)).isEqualTo(String.format(Locale.ROOT, "%.12e \n", value));
    }

    @Test
    void keepsThirteenFiguresAtEveryMagnitude() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        for (int i = 0; i < 3000; i++) {
            double value = random.nextGaussian() * Math.pow(10, random.nextDouble(-290, 290));
            String text = written(value);
            assertThat(text).matches("-?[1-9]\\.\\d{12}e[+-]\\d{2,3} \n");
            assertThat(Double.parseDouble(text)).isCloseTo(value, withinPercentage(5.1e-11));
        }
    }
}
