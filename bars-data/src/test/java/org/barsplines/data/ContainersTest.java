package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Tag;
import net.jqwik.api.constraints.IntRange;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Packed files and workbooks read back whole, or are refused. */
class ContainersTest {
    private static byte[] members(double[] y, double[] x, Random random, List<Integer> ends) throws IOException {
        byte[] text = IntStream.range(0, x.length)
                .mapToObj(i -> y[i] + "," + x[i])
                .collect(Collectors.joining("\n", "y,x\n", "\n"))
                .getBytes(StandardCharsets.UTF_8);
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        for (int from = 0, to; from < text.length; from = to) {
            to = Math.min(text.length, from + random.nextInt(400));
            packed.write(Reading.gzip(Arrays.copyOfRange(text, from, to), 1));
            ends.add(packed.size());
        }
        return packed.toByteArray();
    }

    @Property(seed = "5", tries = 400)
    @Tag("long")
    void aTableReadsBackEqualAndDamageNeverChangesIt(@ForAll long seed, @ForAll boolean workbook) throws IOException {
        Random random = new Random(seed);
        double[] x = Fixtures.tabulate(3 + random.nextInt(40), i -> i + 0.125);
        double[] y = Fixtures.tabulate(x.length, i -> random.nextGaussian() * Math.pow(10, random.nextInt(-20, 20)));
        List<Integer> ends = new ArrayList<>();
        byte[] whole = workbook ? Workbooks.of(y, x, random) : members(y, x, random, ends);
        for (byte[] bytes : List.of(whole, workbook ? whole : Arrays.copyOf(whole, whole.length + 30))) {
            assertThat(Reading.of(bytes).values("x")).isEqualTo(x);
            assertThat(Reading.of(bytes).values("y")).isEqualTo(y);
        }

        // A cut between two members leaves a valid file.
        int cut = random.nextInt(4, whole.length);
        if (!ends.contains(cut)) {
            assertThatThrownBy(() -> Reading.of(Arrays.copyOf(whole, cut))).isInstanceOf(InvalidInputException.class);
        }

        whole[random.nextInt(4, whole.length)] ^= (byte) random.nextInt(1, 256);
        try {
            assertThat(Reading.of(whole).values("y")).isEqualTo(y);
        } catch (InvalidInputException refused) {
            assertThat(refused).hasMessageStartingWith("standard input: ");
        }
    }

    @Property(seed = "6", tries = 200)
    void aQuoteThatIsNeverClosedIsFoundInAnyRow(@ForAll @IntRange(max = 599) int row, @ForAll boolean inOwnColumn) {
        String text = IntStream.range(0, 600)
                .mapToObj(i -> i + "," + i % 7 + (i == row ? ",\"5 inch" : inOwnColumn ? ",ok" : ""))
                .collect(Collectors.joining("\n", inOwnColumn ? "x,y,note\n" : "x,y\n", "\n"));
        assertThatThrownBy(() -> Reading.of(text)).hasMessageContaining("line " + (row + 2) + " opens a quote");
    }

    @ParameterizedTest
    @CsvSource({
        "14,,2024-01-14",
        "27,,2024-01-14",
        "55,,2024-01-14",
        "58,,2024-01-14",
        "81,,2024-01-14",
        "mmm,,2024-01-14",
        "22,date1904='1',2028-01-15",
        "21,,45305",
        "0.0 \"days\",,45305"
    })
    void aNumberIsADateIfItsFormatSaysSo(String format, String system, String shown) throws IOException {
        byte[] book = Workbooks.of(
                "<sheetData><row><c s='1'><v>45305</v></c><c><v>1</v></c></row></sheetData>",
                system == null ? "" : "<workbookPr " + system + "/>",
                format,
                List.of());
        Column x = Reading.of(book).column("x");
        assertThat(x.unit().format(x.values()[0])).isEqualTo(shown);
    }

    @Test
    void aFormulasZeroIsAResultIfOthersHaveOne() throws IOException {
        String row = "<row><c><v>%d</v></c><c><f>A1</f><v>%d</v></c></row>";
        String pending = "<calcPr fullCalcOnLoad='1'/>";
        String zeros = "<sheetData>" + row.formatted(1, 0) + row.formatted(2, 0) + "</sheetData>";
        assertThat(Reading.of(Workbooks.of(zeros, "", "0", List.of())).values("y"))
                .containsExactly(0, 0);
        assertThat(Reading.of(Workbooks.of(zeros.replaceFirst(">0<", ">7<"), pending, "0", List.of()))
                        .values("y"))
                .containsExactly(7, 0);
        assertThatThrownBy(() -> Reading.of(Workbooks.of(zeros, pending, "0", List.of())))
                .hasMessageContaining("line 1, column 'y': this formula was never calculated");
    }
}
