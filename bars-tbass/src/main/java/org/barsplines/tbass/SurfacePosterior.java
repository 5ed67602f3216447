package org.barsplines.tbass;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.tbass.internal.surface.Integrals;
import org.barsplines.tbass.internal.surface.SurfaceValues;
import org.jspecify.annotations.Nullable;

/**
 * The posterior of a regression surface.
 *
 * @param inputs the inputs that the surfaces' factors refer to
 * @param surfaces the draws
 */
public record SurfacePosterior(List<Input> inputs, Draws<Surface> surfaces) {
    public SurfacePosterior {
        inputs = List.copyOf(inputs);
        for (Surface surface : surfaces.all()) {
            for (Surface.Term term : surface.terms()) {
                for (Factor factor : term.factors()) {
                    Checks.require(
                            factor.input() >= 0
                                    && factor.input() < inputs.size()
                                    && (factor instanceof Factor.Hinge)
                                            == (inputs.get(factor.input()) instanceof Input.Continuous),
                            "a factor refers to an input that is missing or of another kind");
                }
            }
        }
    }

    /** Every draw's values at new rows, whose inputs are matched by name. */
    public Pointwise.Values values(Inputs rows) {
        double[][] columns = rows.columnsFor(inputs);
        return (draw, from, to) -> SurfaceValues.of(surfaces.all().get(draw), columns, from, to);
    }

    /** The mean and the interval of the surface at each row. */
    public List<Estimate> estimates(Inputs rows, double level) {
        return Pointwise.estimates(surfaces.all().size(), rows.size(), values(rows), level);
    }

    public Sensitivity sensitivity() {
        return new Sensitivity(inputs, surfaces);
    }

    /** How far the surface, averaged over the other inputs, is from its overall mean at these values of one input. */
    public List<Estimate> mainEffect(int input, double[] x, double level) {
        return jointEffect(input, x, -1, 0, level);
    }

    /** The same with a second input held at one value, so that lines which are not parallel show an interaction. */
    public List<Estimate> jointEffect(int input, double[] x, int held, double at, double level) {
        return Pointwise.estimates(
                surfaces.all().size(),
                x.length,
                (draw, from, to) -> {
                    double[] effect = new double[to - from];
                    for (Surface.Term term : surfaces.all().get(draw).terms()) {
                        Factor along = factorOf(term, input);
                        Factor fixed = factorOf(term, held);
                        if (along != null || fixed != null) {
                            double mean = Integrals.mean(term, inputs);
                            double lift = fixed == null ? 1 : fixed.value(at) / Integrals.mean(fixed, inputs.get(held));
                            double own = along == null ? 1 : Integrals.mean(along, inputs.get(input));
                            Arrays.setAll(
                                    effect,
                                    i -> effect[i]
                                            + mean * (lift * (along == null ? 1 : along.value(x[from + i]) / own) - 1));
                        }
                    }
                    return effect;
                },
                level);
    }

    private static @Nullable Factor factorOf(Surface.Term term, int input) {
        for (Factor factor : term.factors()) {
            if (factor.input() == input) {
                return factor;
            }
        }
        return null;
    }
}
