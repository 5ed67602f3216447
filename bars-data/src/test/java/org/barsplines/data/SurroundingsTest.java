package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** What is data, and what stands around it or only looks like it. A tilde ends a line. */
class SurroundingsTest {
    private final List<String> notes = new ArrayList<>();

    private Data data(String lines) {
        return Data.of("d", new ByteArrayInputStream(lines.replace('~', '\n').getBytes(StandardCharsets.UTF_8)))
                .onNote(notes::add);
    }

    private Table read(String lines) {
        return data(lines).read(choice -> choice.addXAndY(null, null, "y"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "t,v~1,5~2,6~Source: the office",
                "t,v~1,5~2,6~~Notes,~* provisional, see page 3~Compiled on,2024-01-02",
                "t,v~1,5~2,6~Source: the office, 2020",
                "t,v~1,5~2,6~Total,11",
                "t v~1 5~2 6~Data from the survey of 2020",
                "site;t;v~a;1;5~a;2;6~1) estimated"
            })
    void footnotesAreLeftOutWithANote(String lines) {
        assertThat(read(lines).values("y")).containsExactly(5, 6);
        assertThat(notes).singleElement().asString().contains("footnotes");
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,v~1,5~2,6~3,oops", "t,v~1,5~2,6~3o,7", "t,v~1,5.5~2,6.5~3", "t,v~1,5~2,6~a note~3,7"})
    void aFaultyRowIsNoFootnote(String lines) {
        assertThatThrownBy(() -> read(lines)).hasMessageContaining("line 4");
    }

    @Test
    void aHashBeginsALabelOnlyAmongOtherLabels() {
        assertThat(read("g,t,v~#1,1,5~#2,2,6").values("y")).containsExactly(5, 6);
        assertThat(read("#rate,10,2~g,t,v~a,1,5~#2,2,6~#a,3,7~# b,4,8").values("y"))
                .containsExactly(5, 6);
        assertThat(read("t,v~1,5~#2,6~3,7").values("y")).containsExactly(5, 7);
    }

    @Test
    void pandasColumnNumbersAreAHeaderOrElseDoubted() {
        assertThat(read(",0,1~0,1,5~1,2,6").values("y")).containsExactly(5, 6);
        Table doubted = read("0,1~0.5,5~2,6");
        assertThat(doubted.values("y")).containsExactly(1, 5, 6);
        assertThat(doubted.warnings()).singleElement().asString().contains("--header");
        assertThat(data(",0,1,2~0,0.1,0.2,0.3~1,0.4,,")
                        .readEvents(Optional.of(true), choice -> {})
                        .values("x"))
                .containsExactly(0.1, 0.2, 0.3, 0.4);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "06:00|0.25",
                "6:00:00 PM|0.75",
                "12:00 am|0",
                "36:00:00.0|1.5",
                "2 days 12:00:00|2.5",
                "1 day, 6:00:00|1.25",
                "-1 days +18:00:00|-0.25",
                "3 days|3"
            })
    void timesAndDurationsCountInDays(String cell, double days) {
        assertThat(read("t;v~" + cell + ";1").values("x")).containsExactly(days);
    }

    @Test
    void aTimeOfDayIsNotChosenBeforeTwoColumnsOfNumbers() {
        assertThat(read("at,dose,effect~08:00,1,5~09:00,2,6").values("x")).containsExactly(1, 2);
    }

    @ParameterizedTest
    @ValueSource(strings = {"t,v~1,976~2,1.037", "t\tv~1\t976~2\t1.037", "t;v~1;976~2;1,037"})
    void aMarkBesideBareHundredsIsNotGuessed(String lines) {
        assertThatThrownBy(() -> read(lines)).hasMessageContaining("line 3").hasMessageContaining("--decimal");
        assertThat(read(lines.replace("037", "037" + "5")).values("y")).containsExactly(976, 1.0375);
    }

    @ParameterizedTest
    @CsvSource({"windows-1251,температура воздуха", "Shift_JIS,きおんのへいきん", "windows-1252,température"})
    void anOlderCharacterSetIsFoundAndNamed(String charset, String name) {
        byte[] bytes = ("t," + name + "\n1,5\n2,6\n").getBytes(Charset.forName(charset));
        assertThat(Reading.of(bytes, data -> data.onNote(notes::add))
                        .column("y")
                        .name())
                .isEqualTo(name);
        assertThat(notes).singleElement().asString().contains(charset, "--encoding");
    }

    @Test
    void utf16WithoutAMarkNeedsItsName() {
        byte[] bytes = "t,v\n1,5\n2,6\n".getBytes(StandardCharsets.UTF_16LE);
        assertThatThrownBy(() -> Reading.of(bytes)).hasMessageContaining("--encoding UTF-16LE");
        assertThat(Reading.of(bytes, data -> data.encoding(StandardCharsets.UTF_16LE))
                        .values("y"))
                .containsExactly(5, 6);
    }
}
