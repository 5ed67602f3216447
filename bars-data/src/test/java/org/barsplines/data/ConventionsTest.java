package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Headers, calendars, marks and labels as their writers mean them. A tilde ends a line. */
class ConventionsTest {
    private static Table read(String lines) {
        return Reading.of(lines.replace('~', '\n'));
    }

    private static Table labels(String... labels) {
        Sheet sheet = Sheet.builder(labels.length).add("g", row -> labels[row]).build();
        return Data.of(sheet).read(choice -> choice.add("g", 0, ColumnChoice.Kind.LABEL));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "time,flow~s,L/min~1,5~2,6",
                "time,flow~(s),[widgets]~1,5~2,6",
                "time,flow~-,-~1,5~2,6",
                "Logger,north~time,flow~TS,Deg C~,Avg~1,5~2,6",
                "ATF\t1.0~1\t2~\"Comment=3\"~\"time\"\t\"flow\"~1\t5~2\t6",
                "1000,2,3~time,flow~1,5~2,6",
                "Interval=\t1 s~ChannelTitle=\tflow~Range=\t10 V~1\t5\t#* start~2\t6"
            })
    void namesAreFoundAmongPreamblesAndUnits(String lines) {
        Table table = read(lines);
        assertThat(table.column("x").name() + " " + table.column("y").name()).isEqualTo("time flow");
        assertThat(table.values("y")).containsExactly(5, 6);
        assertThat(table.warnings()).isEmpty();
    }

    @Test
    void eitherRowOfADoubleHeaderNamesAColumn() {
        Table table = Data.of(
                        "d", new ByteArrayInputStream("a,b,c\nfoo,bar,baz\n1,2,3\n".getBytes(StandardCharsets.UTF_8)))
                .read(choice -> choice.addXAndY("c", "foo", "y"));
        assertThat(table.values("x")).containsExactly(3);
        assertThat(table.values("y")).containsExactly(1);
    }

    @Test
    void blocksAreNotPooledInSilence() {
        String block = "Interval=\t1 s~ChannelTitle=\tflow~1\t5~2\t6~";
        Table table = read(block + block);
        assertThat(table.values("x")).containsExactly(1, 2, 1, 2);
        assertThat(table.warnings()).singleElement().asString().contains("--by block");
        assertThatThrownBy(() -> read(block + block.replace("flow", "heat")))
                .hasMessageContaining("line 6 names other channels");
        assertThatThrownBy(() -> read("a,b~1,2~3,4~c,d~5,6")).hasMessageContaining("--skip 3");
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "x,y~2020-W53,1|2020-12-28",
                "x,y~2019W013,1|2019-01-02",
                "x,y~2019-Q3,1|2019-07-01",
                "x,y~Q4 2019,1|2019-10-01",
                "x,y~2019M02,1|2019-02-01",
                "x,y~20240229,1|2024-02-29",
                "x,y~20240229T0630,1|2024-02-29T06:30:00",
                "x,y~20240229,1~20240230,2|20240229",
                "Year,Month,Day,v~1978,10,2,1|1978-10-02",
                "year,month,day,hour,v~2001.0,Feb,3,4,1|2001-02-03T04:00:00"
            })
    void calendarsAreRead(String lines, String first) {
        Column x = read(lines).column("x");
        assertThat(x.unit().format(x.values()[0])).isEqualTo(first);
    }

    @Test
    void aWeekThatTheYearLacksIsRefusedAndMonthsAsNumbersAreDoubted() {
        assertThatThrownBy(() -> read("x,y~2019-W52,1~2019-W53,1")).hasMessageContaining("line 3");
        assertThat(read("x,y~201912,1~202001,2").warnings())
                .singleElement()
                .asString()
                .contains("yyyymm");
    }

    @ParameterizedTest
    @ValueSource(strings = {"***", ".", "-", "--", "..", "?", "n.a.", "None"})
    void aMarkIsMissingAmongNumbersButALabelAmongLabels(String mark) {
        assertThat(read("a,b~1," + mark + "~2,3~4,5").warnings())
                .containsExactly("dropped 1 of 3 rows with a missing value in 'b', at line 2");
        assertThat(labels("a", mark).column("g").labels()).containsExactly("a", mark);
    }

    @Test
    void onlyACodeThatStandsApartIsSuspected() {
        String codes = "x;y\n1;-9999,0\n2;3\n3;999\n4;7,5";
        assertThat(Reading.of(codes).warnings()).singleElement().asString().contains("--missing -9999,999");
        assertThat(Reading.of(codes, data -> data.missing(List.of("-9999", "999")))
                        .values("y"))
                .containsExactly(3, 7.5);
        assertThat(read("x,y~1,100~2,999~3,900").warnings()).isEmpty();
    }

    @Test
    void unicodeFormsAreOneLabelAndNearTwinsAreNamed() {
        Table accents = labels("cafe\u0301", "caf\u00e9", "A+", "A-");
        assertThat(accents.values("g")).containsExactly(0, 0, 1, 2);
        assertThat(accents.warnings()).isEmpty();
        assertThat(accents.column("g").spelledAs(List.of("caf\u00e9")).label(0)).isEqualTo("caf\u00e9");
        for (String twin : List.of("AB", "ab.", "\uff41b")) {
            assertThat(labels("ab", twin).warnings()).singleElement().asString().contains("'ab' and '" + twin + "'");
        }
    }
}
