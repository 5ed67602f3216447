package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;
import org.dhatim.fastexcel.Workbook;
import org.dhatim.fastexcel.Worksheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class DataTest {
    @ParameterizedTest
    @ValueSource(
            strings = {
                "1,-0.5\n2,1234.5\n3,7",
                "# t v\n1.0e0 -5e-1\n2.0e0 1.2345e3\n3.0e0 7.0e0\n",
                "\"\",\"t\",\"v\"\n\"1\",1,-0.5\n\"2\",2,1234.5\n\"3\",3,7\n",
                "\"t\" \"v\"\n\"1\" 1 -0.5\n\"2\" 2 1234.5\n\"3\" 3 7\n",
                "Trials,60\nRun 3, \"final\"\n\nt,v,\n1,-0.5,\n,,\n2,\"1,234.5\",\n# pause\n3,7,\n",
                "t;v\r1;\u22120,5\r2;1.234,5\r3;7\r",
                " Y , note, X \n-0.5,\"two\nlines\",1\n1234.5,b,2\n+7,,3\n",
                "t\tv\tsite\n1\t-0.5\tplot 1\n2\t1 234.5\tplot 2\n3\t7\tplot 3\n",
                "  1 \t -0,5\n  2  1234,5\n  3  7\n"
            })
    void everyFormGivesTheSameTable(String text) {
        Table table = Reading.of(text);
        assertThat(table.values("x")).containsExactly(1, 2, 3);
        assertThat(table.values("y")).containsExactly(-0.5, 1234.5, 7);
        assertThat(table.warnings()).isEmpty();
    }

    @Test
    void numpysHeaderGivesTheNames() {
        assertThat(Reading.of("# made today by me\n# time volts\n1,2\n3,4\n")
                        .column("y")
                        .name())
                .isEqualTo("volts");
    }

    @Test
    void missingValuesAreDroppedAndCounted() {
        Table table = Reading.of("x,y\n#N/A,1\n2,\n3,NA\n4,5\nnan,6\n");
        assertThat(table.dropped()).isEqualTo(4);
        assertThat(table.rowNumber(0)).isEqualTo(4);
        assertThat(table.warnings()).singleElement().asString().contains("4 of 5", "line 2, 3, 4, 6");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "2024-02-13|2024-02-13",
                "13/02/2024|2024-02-13",
                "2/13/2024 1:05 PM|2024-02-13T13:05:00",
                "13-Feb-2024|2024-02-13",
                "February 13, 2024|2024-02-13",
                "2024-02|2024-02-01",
                "1851-03-15 06:00:00.25|1851-03-15T06:00:00.25",
                "2024-02-13T01:00:00+02:00|2024-02-12T23:00:00Z"
            })
    void datesAreReadAndShownInIsoForm(String written, String shown) {
        assertThat(Reading.of("x;y\n" + written + ";1\n").column("x").cell(0)).isEqualTo(shown);
    }

    @Test
    void anOptionOrAnotherRowSettlesAnAmbiguity() {
        assertThat(Reading.of("x,y\n01/02/2024,1\n", data -> data.dateOrder(DateOrder.MDY))
                        .column("x")
                        .cell(0))
                .isEqualTo("2024-01-02");
        assertThat(Reading.of("x,y\n01/02/24,1\n", data -> data.dateOrder(DateOrder.DMY))
                        .column("x")
                        .cell(0))
                .isEqualTo("2024-02-01");
        assertThat(Reading.of("x,y\n01/02/2024,1\n13/02/2024,2\n").column("x").cell(0))
                .isEqualTo("2024-02-01");
        assertThat(Reading.of("x\ty\n1\t1,234\n", data -> data.decimal(DecimalMark.POINT))
                        .values("y"))
                .containsExactly(1234);
        assertThat(Reading.of("x\ty\n0,5\t1,234\n").values("y")).containsExactly(1.234);
        Table thousands = Reading.of("x;y\n0,5;1.234\n");
        assertThat(thousands.values("y")).containsExactly(1234);
        assertThat(thousands.warnings()).singleElement().asString().contains("--decimal");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "x,y~01/02/2024,1~03/02/2024,2|line 2, column 'x': '01/02/2024' may have its day or"
                        + " its month first; give --date-order",
                "x,y~01/02/24,1|--date-order",
                "x,y~2024-01-01T00:00Z,1~2024-01-02T00:00,2|line 3, column 'x'",
                "x,y~1,\"1,234\"~2,17|line 2, column 'y': '1,234' may have a decimal mark or a thousands separator",
                "x;y~1;1.234~2;17|give --decimal",
                "x;y~1;0.5~2;0,5|line 3, column 'y': '0,5' is not written like the rows above",
                "1,oops~2,3~3,4~4,5|line 1, column 'y': 'oops' is not a finite number",
                "x,y~1,2f~2,3~3,4|line 2, column 'y'",
                "x,y~1,2~2,1e999~3,4|line 3, column 'y'",
                "x,y~1,2,5~2,3,5~3,4,5|line 2 has 3 cells",
                "x y~1 2~3~4 5|line 3 has 1 cell,",
                "x,y,note~1,2,a~2,3,\"b~3,4,c~4,5,d|line 3 opens a quote",
                "x,x,y~1,2,3|both named 'x'",
                "a,b,c~1,2,3|choose with --x and --y; the columns are 'a', 'b', 'c'",
                "x,y~1,~2,|column 'y' has no values",
                "x,y|no rows with numbers"
            })
    void faultsAreNamedWithTheirPlace(String lines, String message) {
        assertThatThrownBy(() -> Reading.of(lines.replace('~', '\n')))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageStartingWith("standard input: ")
                .hasMessageContaining(message);
    }

    @Test
    void aWorkbookGivesItsNumbersAndDates() throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (Workbook book = new Workbook(bytes, "test", "1.0")) {
            book.newWorksheet("About").value(0, 0, "no data here");
            Worksheet sheet = book.newWorksheet("Data");
            sheet.value(0, 1, "A title");
            sheet.value(2, 1, "day");
            sheet.value(2, 2, "level");
            for (int i = 0; i < 3; i++) {
                sheet.value(3 + i, 1, LocalDate.of(2024, 1, 1 + i));
                sheet.style(3 + i, 1).format("dd/mm/yyyy").set();
                sheet.value(3 + i, 2, i == 1 ? null : (Number) (1.125 + i));
            }
        }
        Table table = Reading.of(bytes.toByteArray());
        assertThat(table.column("x").cell(1)).isEqualTo("2024-01-03");
        assertThat(table.values("y")).containsExactly(1.125, 3.125);
        assertThat(table.dropped()).isEqualTo(1);
        assertThatThrownBy(() -> Reading.of(bytes.toByteArray(), data -> data.sheet("Other")))
                .hasMessageContaining("'About', 'Data'");
        assertThatThrownBy(() -> Reading.of(Arrays.copyOf(bytes.toByteArray(), 900)))
                .hasMessageContaining("damaged");
    }

    @Test
    void inputPastALimitIsRefused() throws IOException {
        byte[] newlines = Reading.gzip("\n".repeat(1 << 20).getBytes(StandardCharsets.UTF_8), 25);
        assertThatThrownBy(() -> Reading.of(newlines)).hasMessageContaining("number of lines exceeds");
        assertThatThrownBy(() -> Reading.of("1".repeat(5_000_000))).hasMessageContaining("length of line 1 exceeds");
        assertThatThrownBy(() -> Reading.of("1,".repeat(10_001))).hasMessageContaining("number of columns exceeds");
        assertThatThrownBy(() -> Limits.bounded(new ByteArrayInputStream(new byte[11]), 10)
                        .readAllBytes())
                .hasMessageContaining("unpacked size");
        byte[] whole = Reading.gzip("1,2\n".getBytes(StandardCharsets.UTF_8), 5000);
        assertThatThrownBy(() -> Reading.of(Arrays.copyOf(whole, whole.length - 9)))
                .hasMessageContaining("cut short");
    }
}
