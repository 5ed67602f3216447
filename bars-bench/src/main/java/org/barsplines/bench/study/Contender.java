package org.barsplines.bench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;

/** A column of the accuracy study. It gets a whole design at once, so that another program need start only once. */
@FunctionalInterface
interface Contender {
    /** The mean squared error on each data set that suits it. */
    double[] errors(List<Replicate> design) throws IOException;

    /** A program that estimates the curve of every data set in a design. */
    @FunctionalInterface
    interface Program {
        List<double[]> estimates(List<Replicate> design) throws IOException;
    }

    static Contender ofProgram(Program program) {
        return design -> {
            List<double[]> estimates = program.estimates(design);
            return IntStream.range(0, design.size())
                    .mapToDouble(i -> design.get(i).squaredError(estimates.get(i)))
                    .toArray();
        };
    }

    /** Applies a method to the data sets in parallel. */
    static Contender of(Method method) {
        return design -> design.parallelStream()
                .flatMapToDouble(data -> {
                    try {
                        return method.estimate(data).stream().mapToDouble(data::squaredError);
                    } catch (IOException e) {
                        throw new UncheckedIOException(e);
                    }
                })
                .toArray();
    }
}
