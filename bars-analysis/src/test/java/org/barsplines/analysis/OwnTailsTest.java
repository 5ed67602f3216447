package org.barsplines.analysis;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.SplittableRandom;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
import org.barsplines.normal.NormalBars;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class OwnTailsTest {
    private static final int ROWS = 2000;

    @TempDir
    Path folder;

    /** The Cauchy law's 97.5% point is tan(0.475π) = 12.7 scales; the Normal's would be 1.96. */
    @Test
    void aSavedModelPredictsWithTheUsersLaw() throws Exception {
        SplittableRandom random = new SplittableRandom(1);
        Sheet data = Sheet.builder(ROWS)
                .add("x", Fixtures.tabulate(ROWS, i -> i))
                .add("y", Fixtures.tabulate(ROWS, i -> Math.tan(Math.PI * (random.nextDouble() - 0.5))))
                .build();
        Noise cauchy = Noise.of(Noise.tails("cauchy", ScaleMixture.studentT(1)));
        Analysis.named("normal")
                .set("warmup", 500)
                .set("iterations", 1000)
                .set("chains", 2)
                .adjust(builder -> ((NormalBars.Builder) builder).noise(cauchy))
                .fit(Data.of(data))
                .writeTo(folder);
        Sheet predicted = SavedModel.load(folder)
                .predict(Data.of(Sheet.builder(1).add("x", new double[] {1000}).build()));
        // Three standard errors of the scale, which are √(2/n) each, are 9.5%.
        assertThat(predicted.numbers("predictive_upper")[0]).isCloseTo(Math.tan(0.475 * Math.PI), withinPercentage(10));
    }
}
