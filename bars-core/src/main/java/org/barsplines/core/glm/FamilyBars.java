package org.barsplines.core.glm;

import java.util.Arrays;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.glm.internal.FamilyModel;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.WalkPrior;

/** Fits free-knot splines to any {@link ResponseFamily}, under the default model. Immutable and reusable. */
public final class FamilyBars {
    private final ResponseFamily family;
    private final CurveSampler sampler;
    private final Noise noise;

    private FamilyBars(ResponseFamily family, CurveSampler sampler, Noise noise) {
        this.family = family;
        this.sampler = sampler;
        this.noise = noise;
    }

    public static Builder builder(ResponseFamily family) {
        return new Builder(family);
    }

    public FamilyFit fit(Responses data) {
        FamilyModel model = familyModel(data);
        return new FamilyFit(sampler.fit(model), model);
    }

    /** The model, for callers who run its kernels on their own. */
    public CurveModel<Scored<Knots>> model(Responses data) {
        return familyModel(data);
    }

    private FamilyModel familyModel(Responses data) {
        Checks.require(
                family.sizeName().isPresent() || Arrays.stream(data.sizes).allMatch(size -> size == 1),
                "the rows of the %s family have no sizes",
                family.name());
        FamilyModel.check(family, "y", data.y, data.sizes);
        TermSet terms = new TermSet(
                data.x,
                Design.of(data.x, sampler.domain()),
                data.terms,
                WalkPrior.UNDER_A_LINK,
                Integer.MAX_VALUE,
                data.y,
                data.sizes);
        return new FamilyModel(
                terms,
                family,
                terms.sorted(data.y),
                terms.sorted(data.sizes),
                noise,
                GlmPrior.RANDOM_WALK,
                Keeping.EXACT);
    }

    /** Collects the settings. */
    public static final class Builder extends CurveBuilder<Builder> {
        private final ResponseFamily family;
        private Noise noise = Noise.auto();

        private Builder(ResponseFamily family) {
            this.family = family;
        }

        /** By default the data choose whether the rows are overdispersed and correlated, if they can show that. */
        public Builder noise(Noise choice) {
            noise = choice;
            return this;
        }

        public FamilyBars build() {
            return new FamilyBars(family, sampler(), noise);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
