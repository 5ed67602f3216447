package org.barsplines.msim;

import java.util.Collections;
import java.util.List;

/**
 * Which shape a trace has.
 *
 * @param name the trace's name
 * @param probabilities the probability of each shape
 * @param coefficients the posterior means under the most probable shape, in its common frame
 */
public record Assignment(String name, List<Double> probabilities, Coefficients coefficients) {
    public Assignment {
        probabilities = List.copyOf(probabilities);
    }

    /** The index of the most probable shape, from 0. */
    public int shape() {
        return probabilities.indexOf(Collections.max(probabilities));
    }
}
