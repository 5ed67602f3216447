package org.barsplines.analysis.internal.events;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.catchThrowable;
import static org.assertj.core.api.Assertions.within;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.analysis.Analysis;
import org.barsplines.analysis.Result;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The files are described in make.py, beside them. */
class LaboratoryFilesTest {
    private static final String CUE = "align=cue_time domain=0,1 ";

    @TempDir
    Path folder;

    @Test
    void nwbUnitsGetTheTrialsThatAreValidAndObserved() {
        Counted counted = Counted.of("session.nwb", CUE + "by=unit");
        assertThat(counted.fits()).isEqualTo("7 90/18, 8 45/18, 9 20/4");
        assertThat(counted.table().values("x")[0]).isCloseTo(0.1, within(1e-12));
        assertThat(counted.warnings())
                .contains("1 of 20 trials, which have no 'cue_time'", "overlap invalid_times", "obs_intervals")
                .contains("8 - the unit has no events in 9 of 18 trials")
                .doesNotContain("unit 7", "unit 9");
        assertThat(Counted.of("session.nwb", CUE + "by=unit drop-lost=true").fits())
                .isEqualTo("7 90/18, 8 45/9, 9 20/4");
    }

    @Test
    void nwbColumnsOfEveryKindMakeGroups() {
        assertThat(Counted.of("session.nwb", CUE + "by=area,side").fits())
                .isEqualTo("V1 left 75/10, V1 right 60/8, V2 left 15/3, V2 right 5/1");
        assertThat(Counted.of("session.nwb", CUE + "by=unit,contrast,correct,tags")
                        .fits())
                .startsWith("7 0.1 FALSE a+b 25/5, 7 0.3 TRUE a+b 40/8");
        assertThat(Counted.of("session.nwb", CUE + "by=area").warnings()).contains("pooled", "unit 8 has no events");
    }

    @Test
    void anNwbFileSaysWhatItHolds() {
        Counted.refused("session.nwb", CUE + "intervals=epochs", "--intervals one of trials (20 rows)");
        Counted.refused("session.nwb", "align=go domain=0,1", "'go'", "'cue_time'");
        Counted.refused("session.nwb", "", "--domain");
        Counted.refused("session.nwb", "domain=-500,-400", "obs_intervals");
        Counted.refused("session.nwb", CUE + "variable=a", "--variable", "units");
        Counted.refused("oversized.nwb", "domain=0,1", "do not fit");
    }

    @Test
    void aComparisonOfUnitsRunsFromAnNwbFile() {
        Result result = Analysis.named("events")
                .set("align", "cue_time")
                .set("domain", "0,1")
                .set("by", "area")
                .set("compare", "side")
                .set("chains", 1)
                .set("warmup", 20)
                .set("iterations", 40)
                .set("grid", 10)
                .set("no-report", true)
                .onWarning(warning -> {})
                .fit(Data.of(Counted.FILES.resolve("session.nwb")));
        assertThat(result.sheet("groups").numbers("trials")).containsExactly(10, 8, 3, 1);
        assertThat(result.sheet("groups").cells("message").get(0).toString()).contains("unit 8");
        assertThat(result.sheet("difference").cells("first")).containsOnly("left");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7.mat", "v73.mat"})
    void matlabRastersCellsAndStructsGiveEvents(String file) {
        for (String raster : List.of("raster", "thin")) {
            assertThat(Counted.of(file, "raster=0,1 variable=" + raster).table().values("x"))
                    .containsExactly(1.5, 4.5, 4.5, Double.NaN, 0.5, 3.5);
        }
        assertThat(Counted.of(file, "raster=0,1 variable=raster'").fits()).isEqualTo("5/5");
        assertThat(Counted.of(file, "variable=trains by=side").fits()).isEqualTo("left 4/2, right 0/1");
        assertThat(Counted.of(file, "variable=trains{1}").fits()).isEqualTo("3/1");
        String stimuli = " domain=0,1 align=stim.onset stimuli=" + file;
        assertThat(Counted.of(file, "variable=neurons.times by=depth,side" + stimuli)
                        .fits())
                .isEqualTo("100 left 2/2, 100 right 1/1, 250 left 1/2, 250 right 1/1");
        assertThat(Counted.of(file, "variable=neurons(2).times" + stimuli).fits())
                .isEqualTo("2/3");
        Counted.refused(file, "", "--variable", "raster (3x5)", "neurons.times (1x2 cell)", "complex");
        Counted.refused(file, "variable=neurons(3).times", "no variable", "trains (1x3 cell)");
    }

    @ParameterizedTest
    @ValueSource(strings = {"v7.mat", "v73.mat"})
    void matlabVectorsAndMatricesAreTablesForAnyModel(String file) throws IOException {
        Data data = Data.of(Counted.FILES.resolve(file));
        Table sweep = data.variable("sweep").read(choice -> choice.addXAndY(null, null, "y"));
        assertThat(sweep.values("x")).containsExactly(0, 1, 3, 4, 5);
        assertThat(sweep.values("y")).containsExactly(1, 4, 16, 25, 36);
        assertThat(sweep.dropped()).isEqualTo(1);
        assertThat(data.read(choice -> choice.addXAndY("sweep.t", "volts", "y")).values("y"))
                .isEqualTo(sweep.values("y"));
        Data stream = Data.of("input", new ByteArrayInputStream(Files.readAllBytes(Counted.FILES.resolve(file))));
        assertThat(stream.variable("pairs")
                        .read(choice -> choice.addXAndY(null, null, "y"))
                        .values("y"))
                .containsExactly(0, 2, 4, 6, 8, 10);
        assertThatThrownBy(() -> data.read(choice -> choice.addXAndY("t", "onset", "y")))
                .hasMessageContaining("'t' has 6 values, but 'onset' has 3");
    }

    @ParameterizedTest
    @ValueSource(strings = {"session.nwb", "v7.mat", "v73.mat"})
    void damageIsRefusedAndNeverCrashes(String name) throws IOException {
        String options = name.endsWith("nwb") ? CUE + "by=unit,side" : "variable=trains by=side";
        byte[] whole = Files.readAllBytes(Counted.FILES.resolve(name));
        Counted.refused(
                Files.write(folder.resolve(name), Arrays.copyOf(whole, whole.length - 9)), options, "cut short");
        Counted.refused(Files.write(folder.resolve("0" + name), new byte[500]), options, "damaged");
        SplittableRandom random = new SplittableRandom(1);
        for (int attempt = 0; attempt < 20; attempt++) {
            byte[] bytes = whole.clone();
            int at = random.nextInt(bytes.length - 64);
            Arrays.fill(bytes, at, at + 64, (byte) random.nextInt());
            Path file = Files.write(folder.resolve(attempt + name), bytes);
            assertThat(catchThrowable(() -> Counted.of(file, options)))
                    .matches(failure -> failure == null || failure instanceof InvalidInputException);
        }
    }

    @Test
    void aPhyFolderHonoursItsLabelsAndItsParametersAreOnlyRead() throws IOException {
        for (String name : List.of("spike_times.npy", "spike_clusters.npy")) {
            Files.copy(Counted.FILES.resolve(name), folder.resolve(name));
        }
        String options = "domain=0,1 by=unit stimuli=" + Files.writeString(folder.resolve("onsets.txt"), "1\n2\n3\n");
        Files.writeString(folder.resolve("params.py"), "sample_rate = 2 * 500\n");
        Counted.refused(folder, options, "sample_rate", "never run");
        Files.writeString(folder.resolve("params.py"), "raise SystemExit\r\nsample_rate = 1_000.  # Hz\r\n");
        Files.writeString(folder.resolve("cluster_KSLabel.tsv"), "cluster_id\tKSLabel\n2\tgood\n9\tgood\n");
        assertThat(Counted.of(folder, options + " clusters=good").fits()).isEqualTo("2 1/3, 9 2/3");
        Files.writeString(folder.resolve("cluster_group.tsv"), "cluster_id\tgroup\n2\tmua\n4\tgood\n9\tnoise\n");
        Counted counted = Counted.of(folder, options);
        assertThat(counted.fits()).isEqualTo("2 1/3, 4 2/3, 5 1/3");
        assertThat(counted.warnings()).contains("1 cluster labelled noise");
        assertThat(Counted.of(folder, options + " clusters=good").fits()).isEqualTo("4 2/3");
        Counted.refused(folder, options + " clusters=best", "good, mua, noise, unsorted");
        byte[] times = Files.readAllBytes(folder.resolve("spike_times.npy"));
        Files.write(folder.resolve("spike_times.npy"), Arrays.copyOf(times, times.length - 8));
        Counted.refused(folder, options, "spike_times.npy is cut short");
    }
}
