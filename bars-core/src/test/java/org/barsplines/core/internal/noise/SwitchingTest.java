package org.barsplines.core.internal.noise;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class SwitchingTest {
    private static long tries(Switching switching, boolean on, int chances) {
        return IntStream.range(0, chances).filter(chance -> switching.isDue(on)).count();
    }

    @Test
    void shortDataTryAtEveryChance() {
        assertThat(tries(new Switching(1999), false, 500)).isEqualTo(500);
    }

    @Test
    void longDataTryRarelyUntilASwitchShowsDoubt() {
        Switching switching = new Switching(1_000_000);
        assertThat(tries(switching, true, 40)).isEqualTo(40);
        assertThat(tries(switching, true, 80)).isEqualTo(10);
        assertThat(tries(switching, false, 80)).isEqualTo(80);
    }
}
