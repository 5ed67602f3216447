package org.barsplines.data;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.charset.StandardCharsets;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class JsonTest {
    /** As a plug-in might save. */
    public record Pair(String name, int[] counts) {}

    private static String written(Object... values) throws IOException {
        ByteArrayOutputStream out = new ByteArrayOutputStream();
        Json.write(Arrays.asList(values), out, false);
        return out.toString(StandardCharsets.UTF_8).replace('"', '\'');
    }

    @Test
    void everyKindOfNumberKeepsItsValue() throws IOException {
        assertThat(written(0.7f, new BigDecimal("2.5"), 1L << 60, new int[] {1, 2}, new float[] {0.1f}, new double[][] {
                    {0.1}
                }))
                .isEqualTo("[0.7,2.5,1152921504606846976,[1,2],[0.1],[[0.1]]]");
    }

    @Test
    void whatIsNotFiniteIsNull() throws IOException {
        assertThat(written(
                        Double.NaN,
                        Float.NaN,
                        new double[] {1 / 0.0},
                        new float[] {Float.NaN},
                        Map.of("a", Double.NaN),
                        null))
                .isEqualTo("[null,null,[null],[null],{'a':null},null]");
    }

    @Test
    void constantsDatesAndRecordsAreSpelledOut() throws IOException {
        assertThat(written(Unit.UTC_TIMESTAMP, LocalDate.of(2024, 1, 2), new Pair("a", new int[] {3})))
                .isEqualTo("['utc-timestamp','2024-01-02',{'counts':[3],'name':'a'}]");
    }
}
