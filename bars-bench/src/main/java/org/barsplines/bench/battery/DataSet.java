package org.barsplines.bench.battery;

import java.util.List;
import java.util.stream.Stream;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;

/**
 * One simulated set.
 *
 * @param trials the times, from 0 to 1, of the events that the data count; none unless the design is one of events
 */
record DataSet(Replicate data, List<double[]> trials) {
    DataSet(Replicate data) {
        this(data, List.of());
    }

    /** The builders give the command's fit without the cost of its result files. */
    CurveFit fit() {
        if (!data.isCounts()) {
            return NormalBars.builder().threads(1).build().fit(Observations.of(data.x(), data.y()));
        }
        PoissonBars model = PoissonBars.builder().threads(1).build();
        return trials.isEmpty() ? model.fit(data.counts()) : model.fit(EventTimes.ofTrials(trials, 0, 1));
    }

    String checksum() {
        return Problem.checksumOf(Stream.concat(
                        Stream.of(data.x(), data.y(), data.truth(), new double[] {data.exposure()}), trials.stream())
                .toList());
    }
}
