package org.barsplines.core.testing;

import static org.barsplines.core.testing.Fixtures.tabulate;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.knots.StatedKnotPrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Form;
import org.hipparchus.linear.MatrixUtils;
import org.hipparchus.linear.RealMatrix;

/** The default prior on a spline's coefficients from its formula, with none of the code that scores it. */
public final class StatedWalk {
    private static final Domain UNIT = new Domain(0, 1);

    private StatedWalk() {}

    /** For so many rows with a σ, up to a constant. */
    public static double densityOfLogG(double g, int rows) {
        return g * Math.pow(1 + g * rows / 4000, -1.25);
    }

    public static double drawG(int rows, RandomGenerator random) {
        return 4000.0 / rows * (Math.pow(1 - random.nextDouble(), -4) - 1);
    }

    public static double drawGUnderALink(RandomGenerator random) {
        double g = (1 / (1 - random.nextDouble()) - 1) / 2;
        return g > 5 ? drawGUnderALink(random) : g;
    }

    /** Minus the correlation of one step with the next. */
    public static double drawAlternation(RandomGenerator random) {
        return random.nextDouble() < 0.2 ? 0.97 / (1 + Math.exp(-1 - 2 * random.nextGaussian())) : 0;
    }

    /** The variance of each step. On a circle, the last leads back to the first coefficient. */
    public static double[] variances(Knots knots, boolean periodic, double g, double resolution) {
        return tabulate(knots.size() + (periodic ? 0 : 1), step -> {
            double h = 2
                    / (1 / (span(knots, periodic, step) + resolution)
                            + 1 / (span(knots, periodic, step + 1) + resolution));
            return g / (Math.sqrt(h) * (1 + Math.pow(5 * resolution / h, 4)));
        });
    }

    private static double span(Knots knots, boolean periodic, int function) {
        if (!periodic) {
            return knots.edge(function + 2) - knots.edge(function - 2);
        }
        int size = knots.size();
        return size <= 4 ? 1 : (knots.get(function % size) - knots.get((function + size - 4) % size) + 1) % 1;
    }

    /** The coefficients, from 0, that standard Normal variates stand for. */
    public static double[] walk(double[] variances, double r, double[] variates) {
        double[] coefficients = new double[variances.length + 1];
        double standard = 0;
        for (int step = 0; step < variances.length; step++) {
            standard = step == 0 ? variates[0] : -r * standard + Math.sqrt(1 - r * r) * variates[step];
            coefficients[step + 1] = coefficients[step] + standard * Math.sqrt(variances[step]);
        }
        return coefficients;
    }

    /** A free curve without its level and slope. */
    public static Spline free(Knots knots, double g, double resolution, RandomGenerator random) {
        return Spline.of(
                UNIT,
                knots,
                walk(
                        variances(knots, false, g, resolution),
                        drawAlternation(random),
                        Variates.normals(knots.size() + 1, random)));
    }

    /** Adds a line, whose coefficients are its values at the Greville points. */
    public static Spline tilted(Spline spline, double rise) {
        Knots knots = spline.knots();
        double[] own = spline.coefficients();
        return spline.with(tabulate(
                own.length,
                j -> own[j]
                        + rise
                                * (j == 0
                                        ? 0
                                        : j > knots.size()
                                                ? 1
                                                : (knots.edge(j - 1) + knots.edge(j) + knots.edge(j + 1)) / 3)));
    }

    /** A free curve under a link, without its level. */
    public static Spline underALink(Knots knots, double resolution, RandomGenerator random) {
        return tilted(
                free(knots, drawGUnderALink(random), resolution, random),
                random.nextBoolean() ? 5 * random.nextGaussian() : 0);
    }

    /** A monotone curve has half-Normal steps, and a periodic one has steps given that they add up to zero. */
    public static Spline held(Form form, Knots knots, double g, double resolution, RandomGenerator random) {
        double[] variances = variances(knots, form.isPeriodic(), g, resolution);
        double[] variates = Variates.normals(variances.length, random);
        if (!form.isPeriodic()) {
            return Spline.of(
                    UNIT,
                    knots,
                    walk(variances, 0, tabulate(variates.length, j -> form.direction() * Math.abs(variates[j]))));
        }
        double[] open = walk(variances, 0, variates);
        double gap = open[knots.size()] / Arrays.stream(variances).sum();
        return Spline.periodic(
                UNIT,
                knots,
                tabulate(
                        knots.size(),
                        j -> open[j] - gap * Arrays.stream(variances, 0, j).sum()));
    }

    /** Columns for the level, the slope and a covariate, and then for the standard Normal variates behind the steps. */
    public static RealMatrix design(Knots knots, double[] x, double[] z, double g, double r) {
        RealMatrix basis = Dense.basis(knots, x);
        double[] variances = variances(knots, false, g, 1.0 / Sorting.distinct(x).length);
        RealMatrix design = MatrixUtils.createRealMatrix(x.length, 3 + variances.length);
        design.setColumn(0, tabulate(x.length, i -> 1));
        design.setColumn(1, x);
        design.setColumn(2, z);
        for (int variate = 0; variate < variances.length; variate++) {
            design.setColumn(3 + variate, basis.operate(walk(variances, r, Vectors.unit(variances.length, variate))));
        }
        return design;
    }

    /** The spline of ln(σ(x)/σ), where σ² is the mean variance of rows at these positions. */
    public static Spline logSigma(double[] positions, double resolution, RandomGenerator random) {
        Spline log = underALink(StatedKnotPrior.draw(random), resolution, random);
        double level = Math.log(
                Moments.mean(Arrays.stream(log.values(positions)).map(Math::exp).toArray()));
        return log.with(Arrays.stream(log.coefficients())
                .map(value -> (value - level) / 2)
                .toArray());
    }
}
