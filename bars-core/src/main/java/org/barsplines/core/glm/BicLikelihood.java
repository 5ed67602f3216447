package org.barsplines.core.glm;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Scores knots by {@link GlmPrior#BIC}, with the charge for {@link GlmModel#overshoot} that its flat prior needs. */
final class BicLikelihood extends GlmLikelihood {
    private static final double CHARGE_TOLERANCE = 1e-12;
    private static final double FREE_OVERSHOOT = Math.log(1.25);
    private static final double EXTRA_OVERSHOOT = Math.log(2);
    /** Above 2, so that exp(overshoot) keeps a finite variance. */
    private static final double OVERSHOOT_CHARGE = 3;

    private final double halfLogSize;

    BicLikelihood(GlmModel model, Stretch.Source data, int size) {
        super(model, data);
        halfLogSize = Math.log(size) / 2;
    }

    @Override
    @Nullable
    GlmState score(Knots knots, NoiseDraw noise, @Nullable GlmState current, double floor) {
        if (!model.admits(knots)) {
            return null;
        }
        double charge = (knots.size() + 1) * halfLogSize;
        Irls.Maximum maximum = irls(noise)
                .maximise(
                        knots,
                        Penalty.NONE,
                        current == null ? null : current.maximum.last(),
                        floor + charge,
                        GlmModel.SCORE_TOLERANCE);
        GlmState state = maximum == null || maximum.height() - charge < floor
                ? null
                : model.supported(maximum, Roughness.USUAL, noise, 0, current);
        if (state == null) {
            return null;
        }
        Irls.Maximum best = state.maximum;
        double overshoot = overshoot(knots, best.last().coefficients);
        if (overshoot > FREE_OVERSHOOT / 4) {
            // Unlike the likelihood, the charge is not flat at the maximum, so it needs that far more exactly.
            best = Objects.requireNonNullElse(
                    Irls.climb(best.last(), Penalty.NONE, Double.NEGATIVE_INFINITY, CHARGE_TOLERANCE), best);
            overshoot = overshoot(knots, best.last().coefficients);
        }
        charge += OVERSHOOT_CHARGE * Math.max(0, overshoot - FREE_OVERSHOOT);
        return new GlmState(best, state.roughness, noise, state.unweighted, best.height() - charge);
    }

    private double overshoot(Knots knots, double[] coefficients) {
        return model.overshoot(model.spline(knots, coefficients));
    }

    @Override
    public SplineDraw draw(GlmState state, RandomGenerator random) {
        Knots knots = state.structure();
        double limit = overshoot(knots, state.maximum.last().coefficients) + EXTRA_OVERSHOOT;
        return model.draw(
                new Conditional(state.maximum, drawn -> overshoot(knots, drawn) <= limit), state.noise(), random);
    }
}
