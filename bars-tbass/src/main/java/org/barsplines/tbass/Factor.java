package org.barsplines.tbass;

import java.util.BitSet;

/** One factor of a basis function: a function of a single input. */
public sealed interface Factor {
    /** The index of its input. */
    int input();

    /** Its value at a number, or at the index of a level. */
    double value(double x);

    /**
     * The hinge max(0, (x − knot) / scale), in the input's own units.
     *
     * @param input the index of a continuous input
     * @param knot where it bends
     * @param scale how far from the knot it reaches 1; negative if it rises to the left
     */
    record Hinge(int input, double knot, double scale) implements Factor {
        @Override
        public double value(double x) {
            return Math.max(0, (x - knot) * (1 / scale));
        }
    }

    /** 1 for some levels of a categorical input, and 0 for the others. */
    final class Levels implements Factor {
        private final int input;
        private final BitSet members;

        public Levels(int input, BitSet members) {
            this.input = input;
            this.members = (BitSet) members.clone();
        }

        @Override
        public int input() {
            return input;
        }

        /** The indices of the levels at which it is 1. */
        public BitSet members() {
            return (BitSet) members.clone();
        }

        @Override
        public double value(double x) {
            return members.get((int) x) ? 1 : 0;
        }
    }
}
