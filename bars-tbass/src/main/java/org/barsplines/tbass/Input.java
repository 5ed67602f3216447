package org.barsplines.tbass;

import java.util.List;

/** What a model knows of one input. Sensitivity takes it to be uniform over its range or its levels. */
public sealed interface Input {
    String name();

    /**
     * A number.
     *
     * @param name its name
     * @param min its smallest value in the data
     * @param max its largest
     */
    record Continuous(String name, double min, double max) implements Input {}

    /**
     * One of several labels, held as its index.
     *
     * @param name its name
     * @param levels the labels, sorted
     */
    record Categorical(String name, List<String> levels) implements Input {
        public Categorical {
            levels = List.copyOf(levels);
        }
    }
}
