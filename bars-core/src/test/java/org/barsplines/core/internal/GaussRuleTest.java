package org.barsplines.core.internal;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;

class GaussRuleTest {
    @Test
    void aRuleIsExactForPowersBelowTwiceItsSize() {
        for (GaussRule rule : List.of(GaussRule.FIVE_POINTS, GaussRule.EIGHT_POINTS)) {
            for (int power = 0; power < 2 * rule.size(); power++) {
                double sum = 0;
                for (int i = 0; i < rule.size(); i++) {
                    sum += rule.weight(i) * Math.pow(rule.node(i), power);
                }
                assertThat(sum).isCloseTo(power % 2 == 0 ? 2.0 / (power + 1) : 0, within(1e-15));
            }
        }
    }
}
