package org.barsplines.bench.study;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.bench.Mgcv;

/** A column of the accuracy study. It gets a whole design at once, so that another program need start only once. */
@FunctionalInterface
interface Contender {
    /** The mean squared error on each data set that suits it. */
    double[] errors(List<Replicate> design) throws IOException;

    /** One of mgcv's smooths, told the noise. */
    static Contender of(Mgcv mgcv, String noise, boolean adaptive) {
        return design -> {
            List<Mgcv.Fit> fits = mgcv.fit(Mgcv.Smooth.usual(noise, adaptive, design.get(0)), design);
            return IntStream.range(0, design.size())
                    .mapToDouble(i -> design.get(i).squaredError(fits.get(i).curve()))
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
