package org.example.binomial;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.spline.Design;
import org.jspecify.annotations.NullMarked;

/** Successes y out of so many trials, with a probability whose logit is a free-knot spline. */
@NullMarked
public final class Binomial implements CurvePlugin {
    @Override
    public String name() {
        return "binomial";
    }

    @Override
    public String description() {
        return "Fit a probability to successes out of trials.";
    }

    @Override
    public List<String> columns() {
        return List.of("trials");
    }

    @Override
    public CurveModel<?> model(Design design, Function<String, double[]> columns) {
        double[] y = columns.apply("y");
        double[] n = columns.apply("trials");
        for (int i = 0; i < y.length; i++) {
            if (!(y[i] >= 0 && y[i] <= n[i] && n[i] >= 1 && y[i] % 1 == 0 && n[i] % 1 == 0)) {
                throw new InvalidInputException("y", i, "must be a count out of 1 or more whole trials");
            }
        }
        return new GlmModel(design, family(design.sorted(y), design.sorted(n)), Link.LOGIT, CoefficientDraws.exact());
    }

    private static Family family(double[] successes, double[] trials) {
        // Half a success and half a failure, spread over all trials, keep the maximum finite.
        double prior = 1 / Arrays.stream(trials).sum();
        return (from, to, eta, gradient, curvature) -> {
            double sum = 0;
            for (int i = from; i < to; i++) {
                double y = successes[i] + trials[i] * prior / 2;
                double n = trials[i] * (1 + prior);
                double odds = Math.exp(-Math.abs(eta[i]));
                gradient[i] = y - n * (eta[i] > 0 ? 1 : odds) / (1 + odds);
                curvature[i] = n * odds / ((1 + odds) * (1 + odds));
                sum += y * eta[i] - n * (Math.max(0, eta[i]) + Math.log1p(odds));
            }
            return sum;
        };
    }

    @Override
    public double scale(ToDoubleFunction<String> row) {
        return row.applyAsDouble("trials");
    }

    @Override
    public double simulate(double probability, ToDoubleFunction<String> row, RandomGenerator random) {
        return random.doubles((long) scale(row)).filter(u -> u < probability).count();
    }
}
