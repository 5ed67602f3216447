package org.barsplines.core.mcmc;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class SizePriorTest {
    @Test
    void poissonIsTruncatedAndNormalised() {
        SizePrior prior = SizePrior.poisson(2, 1, 3);
        assertThat(Math.exp(prior.logProbability(3))).isCloseTo((8 / 6.0) / (2 + 2 + 8 / 6.0), within(1e-12));
        assertThat(prior.logProbability(0)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThat(prior.logProbability(4)).isEqualTo(Double.NEGATIVE_INFINITY);
    }

    @Test
    void aTableIsTrimmedAndItsInnerZerosCanBePassed() {
        SizePrior prior = SizePrior.table(Map.of(1, 0.0, 2, 5.0, 3, 0.0, 5, 5.0, 9, 0.0));
        assertThat(List.of(prior.min(), prior.max())).containsExactly(2, 5);
        assertThat(Math.exp(prior.logProbability(3))).isPositive().isLessThan(1e-3);
        assertThat(prior.logProbability(4)).isEqualTo(prior.logProbability(3));
        assertThat(Math.exp(prior.logProbability(2))).isCloseTo(0.5, within(1e-3));
    }

    @Test
    void impossiblePriorsNameTheCause() {
        assertThatThrownBy(() -> SizePrior.uniform(5, 2)).hasMessageContaining("largest size must be at least 5");
        assertThatThrownBy(() -> SizePrior.poisson(Double.NaN)).hasMessageContaining("mean must be positive");
        assertThatThrownBy(() -> SizePrior.table(Map.of(1, -1.0))).hasMessageContaining("not negative");
        assertThatThrownBy(() -> SizePrior.table(Map.of(1, 0.0))).hasMessageContaining("at least one positive");
    }
}
