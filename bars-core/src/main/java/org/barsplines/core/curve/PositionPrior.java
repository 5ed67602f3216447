package org.barsplines.core.curve;

import java.util.Arrays;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;

/** A prior on knot positions from a user's density, tabulated and normalised on the spline's domain. */
public final class PositionPrior {
    private static final int CELLS = 1 << 14;
    /** Stands for a density of zero. It is finite so that a chain which starts there can leave knot by knot. */
    private static final double FORBIDDEN = -1e9;

    private PositionPrior() {}

    /** The prior on knot sets whose positions are independent with a density, in x, that need not be normalised. */
    public static Prior<Knots> of(SizePrior sizes, DoubleUnaryOperator density, Domain domain) {
        double[] logs = new double[CELLS];
        for (int cell = 0; cell < CELLS; cell++) {
            double x = domain.fromUnit((cell + 0.5) / CELLS);
            logs[cell] = density.applyAsDouble(x);
            if (!(logs[cell] >= 0 && Double.isFinite(logs[cell]))) {
                throw new InvalidInputException("the density of knot positions must be finite and not negative, but is "
                        + logs[cell] + " at " + x);
            }
        }
        double mean = Moments.mean(logs);
        Checks.require(mean > 0, "the density of knot positions is zero from %s to %s", domain.lower(), domain.upper());
        Arrays.setAll(logs, cell -> Math.max(FORBIDDEN, Math.log(logs[cell] / mean)));
        return Prior.independentParts(sizes, knots -> {
            double sum = 0;
            for (int i = 0; i < knots.size(); i++) {
                sum += logs[(int) (knots.get(i) * CELLS)];
            }
            return sum;
        });
    }
}
