package org.barsplines.bench.study;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.spline.Domain;

/** A design that is simulated from a formula. */
record FunctionDesign(TestFunction function) implements Design {
    private static final int PEAK_POINTS = 100_001;

    static List<Replicate> simulate(Function<RandomGenerator, Replicate> simulation, int count) {
        SplittableRandom random = new SplittableRandom(2001);
        return Stream.generate(() -> simulation.apply(random)).limit(count).toList();
    }

    @Override
    public int stored() {
        return 0;
    }

    @Override
    public List<Replicate> replicates(int count) {
        return simulate(function::simulate, count);
    }

    @Override
    public OptionalDouble peak() {
        // These reach their highest value more than once.
        if (function == Functions.WAVES || function == Functions.STEPS) {
            return OptionalDouble.empty();
        }
        return OptionalDouble.of(Arrays.stream(new Domain(0, 1).grid(PEAK_POINTS))
                .boxed()
                .max(Comparator.comparingDouble(function::value))
                .orElseThrow());
    }
}
