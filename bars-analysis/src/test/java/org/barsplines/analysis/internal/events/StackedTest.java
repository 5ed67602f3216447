package org.barsplines.analysis.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class StackedTest {
    @TempDir
    Path folder;

    /** Each unit is its lines, separated by semicolons. */
    private Path stacked(String... units) throws IOException {
        StringBuilder text = new StringBuilder("unit,trial,time\n");
        for (int unit = 0; unit < units.length; unit++) {
            String[] lines = units[unit].split(";");
            for (int line = 0; line < lines.length; line++) {
                for (String value : lines[line].split(" ")) {
                    text.append((unit + 1) + "," + (line + 1) + "," + value + "\n");
                }
            }
        }
        return Files.writeString(folder.resolve("stacked.csv"), text);
    }

    @Test
    void eachMatrixLosesItsOwnPadding() throws IOException {
        Path file = stacked(".1 .2 0;.3 0 0;0 0 0", ".1 -1 -1 -1;.2 .3 -1 -1", "0;.5 .6");
        Counted counted = Counted.of(file, "stacked=true by=unit");
        assertThat(counted.fits()).isEqualTo("1 3/3, 2 3/2, 3 3/2");
        assertThat(counted.warnings()).contains("6 values of 0", "5 values of -1");
        assertThat(Counted.of(file, "by=unit").fits()).startsWith("1 9/3");
    }

    @Test
    void aRasterNeedsItsBins() throws IOException {
        Path file = stacked("0 1 0;1 0 1", "0 0 0");
        Counted.refused(file, "stacked=true by=unit", "looks like a raster");
        Counted counted = Counted.of(file, "stacked=true by=unit raster=0,1 time=time");
        assertThat(counted.fits()).isEqualTo("1 3/2, 2 0/1");
        assertThat(counted.table().values("x")).startsWith(1.5, 0.5, 2.5);
    }

    @Test
    void theTrialsMustBeNamed() throws IOException {
        Path file = Files.writeString(folder.resolve("times.csv"), "time\n0.1\n0.2\n");
        Counted.refused(file, "stacked=true", "one column of trials");
    }
}
