package org.barsplines.bench.battery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.core.InvalidInputException;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RecordingTest {
    @TempDir
    Path folder;

    @Test
    void entriesCanBeReadBackBeforeTheRunEnds() throws IOException {
        List<Entry> entries = List.of(
                new Entry("a, b.csv", 0, "12e45", "default", new Score(new Accuracy(200, 1.23456e-7, 190), 0, 1.25)),
                new Entry("tiny", 59, "ff", "my.Method", new Score(new Accuracy(5, 3e9, Double.NaN), Double.NaN, 0)),
                new Entry("tiny", 3, "0", "mgcv", Score.FAILED));
        Path file = folder.resolve("recording.csv");
        try (Recording recording = new Recording(Files.newBufferedWriter(file))) {
            recording.write(entries);
            assertThat(Recording.read(file)).isEqualTo(entries);
        }
    }

    @Test
    void anotherTableIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("curve.csv"), "x,y\n1,2\n");
        assertThatThrownBy(() -> Recording.read(file))
                .isInstanceOf(InvalidInputException.class)
                .hasMessageContaining("is no recording");
    }
}
