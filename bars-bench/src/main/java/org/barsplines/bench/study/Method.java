package org.barsplines.bench.study;

import java.io.IOException;
import java.util.Optional;

/** A way to estimate a curve. Any public class that implements this can be named in {@code --methods}. */
@FunctionalInterface
public interface Method {
    /** The estimate at each x, or nothing if the method does not suit these data. Threads call this at once. */
    Optional<double[]> estimate(Replicate data) throws IOException;
}
