package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;

class EventStretchTest {
    @Test
    void theIntegralOfAnyCubicIsRightToAHundredThousandthOfAnEvent() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 2000; trial++) {
            double half = Math.pow(10, random.nextDouble(-3, -0.3));
            double[] cubic = new double[4];
            for (int power = 1; power < 4; power++) {
                cubic[power] = random.nextGaussian() * Math.pow(10, random.nextDouble(-1, 1.3)) / Math.pow(half, power);
            }
            double events = Math.pow(10, random.nextDouble(-4, 4));
            cubic[0] = Math.log(events / simpson(cubic, half));
            assertThat(new EventStretch(new double[4], new double[] {0, half, 1}, 0).expectedEvents(cubic, 0))
                    .isCloseTo(events, within(1e-5));
        }
    }

    private static double simpson(double[] cubic, double half) {
        int steps = 20_000;
        double sum = 0;
        for (int i = 0; i <= steps; i++) {
            double s = half * (2.0 * i / steps - 1);
            double weight = i == 0 || i == steps ? 1 : 2 + 2 * (i % 2);
            sum += weight * Math.exp(cubic[0] + s * (cubic[1] + s * (cubic[2] + s * cubic[3])));
        }
        return sum * 2 * half / (3 * steps);
    }
}
