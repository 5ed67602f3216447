package org.barsplines.core.testing;

import java.util.function.ToDoubleFunction;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.summary.Draws;

/**
 * Simulation-based calibration (Talts and others 2018): where data are drawn from the model, the truth is one more
 * posterior draw. That still holds among data sets that are picked for what their data look like.
 *
 * @param sets the simulated data sets
 */
public record Truths(Draws<Outcome> sets) {
    /** One data set. The weight is the model's density of it and its truth, over that from which they were drawn. */
    public record Outcome(SplineDraw truth, Draws<SplineDraw> posterior, double weight) {}

    /** Moves that have lost a factor of two from their Hastings term. */
    public static Proposal<Knots> favouringBirths(Proposal<Knots> moves) {
        return (knots, random) -> {
            Candidate<Knots> next = moves.propose(knots, random);
            return next == null
                    ? null
                    : new Candidate<>(
                            next.structure(),
                            next.logHastings() + Math.log(2) * (next.structure().size() - knots.size()));
        };
    }

    public void assertMean(String name, ToDoubleFunction<SplineDraw> figure) {
        assertZero(name, set -> set.posterior.sample(figure).mean() - figure.applyAsDouble(set.truth));
    }

    /** For a figure without ties. */
    public void assertRanks(String name, ToDoubleFunction<SplineDraw> figure) {
        ToDoubleFunction<Outcome> rank = set -> {
            double truth = figure.applyAsDouble(set.truth);
            return set.posterior
                    .sample(draw -> figure.applyAsDouble(draw) < truth ? 1 : 0)
                    .mean();
        };
        assertZero("the rank of " + name, set -> rank.applyAsDouble(set) - 0.5);
        assertZero("the spread of the rank of " + name, set -> Math.abs(rank.applyAsDouble(set) - 0.5) - 0.25);
    }

    private void assertZero(String name, ToDoubleFunction<Outcome> error) {
        MonteCarlo.assertMean(name, sets.sample(set -> set.weight * error.applyAsDouble(set)), 0);
    }
}
