package org.barsplines.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LikewiseTest {
    @Test
    void warningsThatDifferInTheirFiguresAreSaidOnce() {
        Likewise warnings = new Likewise();
        IntStream.rangeClosed(1, 27)
                .forEach(unit -> warnings.add("unit " + unit, "left out " + 3 * unit + " of 900 events"));
        warnings.add("unit 5", "the chains have not converged");
        assertThat(warnings.said())
                .containsExactly(
                        "unit 1: left out 3 of 900 events. Likewise unit 2; unit 3; unit 4; and 23 more",
                        "unit 5: the chains have not converged");
    }
}
