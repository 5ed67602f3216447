package org.barsplines.bench.study;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.barsplines.core.summary.Estimate;

/** A {@link Method} that gives intervals too, so that the battery scores its coverage. */
public interface IntervalMethod extends Method {
    /**
     * The estimate of the curve with a 95% interval at each x, or nothing if the method does not suit these data.
     * Threads call this at once.
     */
    Optional<List<Estimate>> intervals(Replicate data) throws IOException;

    @Override
    default Optional<double[]> estimate(Replicate data) throws IOException {
        return intervals(data)
                .map(all -> all.stream().mapToDouble(Estimate::mean).toArray());
    }
}
