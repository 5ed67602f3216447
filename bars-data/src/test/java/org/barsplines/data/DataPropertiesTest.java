package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.Chars;
import net.jqwik.api.constraints.IntRange;
import net.jqwik.api.constraints.Size;
import net.jqwik.api.constraints.StringLength;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.testing.Fixtures;

class DataPropertiesTest {
    private static <T> T any(Random random, List<T> choices) {
        return choices.get(random.nextInt(choices.size()));
    }

    @Property(seed = "1", tries = 1500)
    void anyDialectReadsBackExactly(@ForAll long seed, @ForAll @IntRange(min = 3, max = 40) int rows)
            throws IOException {
        Random random = new Random(seed);
        double[] x = Fixtures.tabulate(rows, i -> i + 0.25);
        double[] y = Fixtures.tabulate(rows, i -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20)));
        String separator = any(random, List.of(",", ";", "\t", " ", "   ", ", ", "|"));
        boolean comma = !separator.startsWith(",") && random.nextBoolean();
        String quote = any(random, List.of("", "", "\""));
        String ending = (random.nextBoolean() ? separator : "") + any(random, List.of("\n", "\r\n", "\r", "\n\n"));
        StringBuilder text = new StringBuilder(
                any(random, List.of("", "# a comment, in parts, with 1 \"quote\n", "Results of the day\n\n")));
        boolean named = random.nextBoolean();
        if (named) {
            text.append(quote + "t" + quote + separator + quote + "débit" + quote + ending);
        }
        for (int i = 0; i < rows; i++) {
            text.append(DoubleStream.of(x[i], y[i])
                    .mapToObj(value -> quote + String.valueOf(value).replace('.', comma ? ',' : '.') + quote)
                    .collect(Collectors.joining(separator, "", ending)));
        }
        String charset = any(random, List.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252"));
        byte[] bytes = ((charset.startsWith("UTF-16") || (charset.equals("UTF-8") && random.nextBoolean())
                                ? "\uFEFF"
                                : "")
                        + text)
                .getBytes(charset);
        Table table = Reading.of(random.nextBoolean() ? bytes : Reading.gzip(bytes, 1));
        assertThat(table.values("x")).isEqualTo(x);
        assertThat(table.values("y")).isEqualTo(y);
        assertThat(table.column("y").name()).isEqualTo(named ? "débit" : "y");
    }

    @Property(seed = "2", tries = 3000)
    void anyTextIsReadOrClearlyRefused(
            @ForAll
                    @StringLength(max = 40)
                    @Chars({'1', '2', '0', ',', ',', ';', '.', '-', 'x', '"', ' ', '\t', '\n', '\n', '#', '/'})
                    String text) {
        assertReadOrRefused(text.getBytes(StandardCharsets.UTF_8));
    }

    @Property(seed = "3", tries = 500)
    void anyBytesAreReadOrClearlyRefused(@ForAll @Size(max = 100) byte[] bytes) {
        assertReadOrRefused(bytes);
    }

    private static void assertReadOrRefused(byte[] bytes) {
        try {
            assertThat(Arrays.stream(Reading.of(bytes).values("y")))
                    .isNotEmpty()
                    .allMatch(Double::isFinite);
        } catch (InvalidInputException e) {
            assertThat(e).hasMessageStartingWith("standard input: ");
        }
    }

    @Property(seed = "4", tries = 300)
    void aSpoiltCellIsReportedWhereItIs(@ForAll @IntRange(max = 699) int row, @ForAll boolean inX) {
        String text = IntStream.range(0, 700)
                .mapToObj(i -> (i == row && inX ? "4o" : i) + "," + (i == row && !inX ? "4o" : i % 7))
                .collect(Collectors.joining("\n", "t,v\n", "\n"));
        assertThatThrownBy(() -> Reading.of(text))
                .hasMessageContaining("line " + (row + 2) + ", column " + (inX ? "'t'" : "'v'"));
    }
}
