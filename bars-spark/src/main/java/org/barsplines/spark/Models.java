package org.barsplines.spark;

import java.io.Serializable;
import java.util.function.Consumer;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;

/** The models, in a form that can be sent to an executor. */
final class Models {
    private Models() {}

    /** Fits one group's columns on one thread, since Spark has given the other cores to other groups. */
    @FunctionalInterface
    interface Model extends Serializable {
        CurveFit fit(double[][] columns, SparkBars.Settings settings, Consumer<String> warnings);
    }

    private static <B extends CurveBuilder<B>> B configured(B builder, SparkBars.Settings settings) {
        settings.apply(builder.threads(1));
        return builder;
    }

    static Model normal(CoefficientPrior prior) {
        return (columns, settings, warnings) -> {
            Observations points = Observations.of(columns[0], columns[1]);
            return configured(NormalBars.builder(), settings)
                    .coefficientPrior(prior)
                    .build()
                    .fit(columns.length > 2 ? points.withWeights(columns[2]) : points);
        };
    }

    static Model poisson(int trials) {
        return (columns, settings, warnings) -> {
            BinnedCounts counts = BinnedCounts.of(columns[0], columns[1]);
            return configured(PoissonBars.builder(), settings)
                    .build()
                    .fit(columns.length > 2 ? counts.withExposure(columns[2]) : counts.withTrials(trials));
        };
    }

    static Model events(double from, double to, int trials) {
        return (columns, settings, warnings) -> {
            EventTimes events = EventTimes.of(columns[0], from, to).withTrials(trials);
            if (events.outside() > 0) {
                warnings.accept("left out " + events.outside() + " event(s) that lie outside the domain");
            }
            return configured(PoissonBars.builder(), settings).build().fit(events);
        };
    }
}
