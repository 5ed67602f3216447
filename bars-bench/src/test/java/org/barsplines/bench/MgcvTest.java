package org.barsplines.bench;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.bench.study.Functions;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.summary.Estimate;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class MgcvTest {
    @BeforeAll
    static void needsMgcv() {
        assumeTrue(System.getenv("CI") != null || isInstalled(), "R with mgcv is not installed");
    }

    private static boolean isInstalled() {
        try (Scratch scratch = new Scratch()) {
            scratch.run(List.of("Rscript", "-e", "find.package('mgcv')"), Map.of());
            return true;
        } catch (IOException e) {
            return false;
        }
    }

    @Test
    @Tag("long")
    void itsSmoothsAreScoredOnTheScaleOfTheTruth() {
        String study = "study accuracy --data data --replicates 2 --Rscript Rscript --methods ";
        // The raw data's errors are about 63 and 1.44.
        assertThat(StudiesTest.lastRow(study + "mgcv --designs onset")[0]).isBetween(1.0, 30.0);
        assertThat(StudiesTest.lastRow(study + "mgcv-plain --designs weak-wave")[0])
                .isBetween(0.01, 0.4);
    }

    @Test
    void itsIntervalsAreThoseOfARateAndAFailedFitSparesTheOthers() throws IOException {
        Replicate counts = Functions.NEURON.simulate(new SplittableRandom(1));
        double[] two = {1, 2};
        List<Mgcv.Fit> fits = new Mgcv("Rscript")
                .fit(Mgcv.Smooth.usual(Mgcv.PLAIN, true, counts), List.of(new Replicate(two, two, two, 1), counts));
        assertThat(fits.get(0).curve().get(0).mean()).isNaN();
        assertThat(Accuracy.of(counts.truth(), fits.get(1).curve()).percentCovered())
                .isGreaterThan(75);
        // The rate is 10 there, and a bin's own has a standard deviation of 5.8.
        Estimate early = fits.get(1).curve().get(10);
        assertThat(early.upper() - early.lower()).isBetween(1.0, 12.0);
    }

    @Test
    void itIsGivenTheOtherInputsOfAnAdditiveModel() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        double[] x = random.doubles(200).toArray();
        double[] b = random.doubles(200).toArray();
        double[] truth = Arrays.stream(b).map(value -> 10 * value).toArray();
        List<Mgcv.Fit> fits = new Mgcv("Rscript")
                .fit(
                        new Mgcv.Smooth("additive", false, 10),
                        List.of(Simulate.plain(x, truth, 1, 0, random)),
                        List.of(Map.of("b", b)));
        // Without b it would be 8.
        assertThat(Accuracy.of(truth, fits.get(0).curve()).squaredError()).isLessThan(0.2);
    }

    @Test
    @Tag("long")
    void itRacesSomeUnitsOfARecording(@TempDir Path folder) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        List<String> rows = new ArrayList<>(List.of("unit,condition,trial,time"));
        for (int spike = 0; spike < 300; spike++) {
            rows.add("u" + spike % 3 + ",a," + (1 + spike % 5) + "," + random.nextDouble(-0.5, 0.5));
        }
        Path spikes = Files.write(folder.resolve("spikes.csv"), rows);
        List<String> lines = StudiesTest.lines(
                "speed units --rounds 1 --Rscript Rscript --domain -0.5,0.5 --trials 5 --units 1 --spikes " + spikes);
        assertThat(lines).anyMatch(line -> line.matches(".* 1 units .*\\| mgcv \\| [0-9.]+ \\| [0-9.]+ \\|"));
        assertThat(lines).anyMatch(line -> line.contains("1 of 1"));
    }
}
