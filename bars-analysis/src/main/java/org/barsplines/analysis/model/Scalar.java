package org.barsplines.analysis.model;

import java.util.Map;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;

/**
 * One number as it is reported: a few wild draws can drag a mean outside its own interval, and the median then takes
 * its place. The analysis does this for a model's {@link Outcome#scalars}; a model needs it only for other figures, or
 * for dates.
 */
public final class Scalar {
    private final Estimate plain;
    private final double median;
    private final boolean constant;

    private Scalar(Sample sample, double level) {
        plain = sample.estimate(level);
        median = sample.quantile(0.5);
        constant = plain.lower() == plain.upper() && sample.quantile(0) == sample.quantile(1);
    }

    public static Scalar of(Sample sample, double level) {
        return new Scalar(sample, level);
    }

    /** The interval, with the mean if it lies within it and otherwise the median. */
    public Estimate estimate() {
        return around(plain.mean());
    }

    /** The interval, with this value if it lies within it and otherwise the median. */
    public Estimate around(double value) {
        return new Estimate(excludes(value) ? median : value, plain.lower(), plain.upper());
    }

    /** Whether the median has taken the mean's place, for another cause than the rounding of a constant's mean. */
    public boolean usesMedian() {
        return excludes(plain.mean()) && !constant;
    }

    /** An object with mean, lower, upper and median. */
    public Map<String, Object> json(Unit unit) {
        Map<String, Object> json = Json.estimate(estimate(), unit);
        json.put("median", unit.cell(median));
        return json;
    }

    private boolean excludes(double value) {
        return value < plain.lower() || value > plain.upper();
    }
}
