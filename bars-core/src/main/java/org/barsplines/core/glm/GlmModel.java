package org.barsplines.core.glm;

import java.util.Map;
import java.util.function.Function;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.internal.GivenFamilyModel;
import org.barsplines.core.glm.internal.Keeping;
import org.barsplines.core.glm.internal.StretchModel;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Terms;
import org.barsplines.core.term.internal.Support;

/**
 * The curve model of a bare likelihood. A {@link ResponseFamily} says a little more, and gets checks and predictions
 * for it.
 */
public final class GlmModel implements CurveModel<Scored<Knots>> {
    private final Function<Terms, CurveModel<Scored<Knots>>> models;
    private final CurveModel<Scored<Knots>> model;

    /** A model of observations at the design's points, scored by BIC. */
    public GlmModel(Design design, Family family, Link link, CoefficientDraws draws) {
        this(design, family, link, draws, GlmPrior.BIC);
    }

    /** The same under any prior. */
    public GlmModel(Design design, Family family, Link link, CoefficientDraws draws, GlmPrior prior) {
        this(terms -> new GivenFamilyModel(
                design, family, link, draws, terms.isOneFreeCurve() ? prior : GlmPrior.RANDOM_WALK, terms));
    }

    /**
     * A model of data that are not a sum over points, under the random walk. The design says how finely they resolve
     * the domain.
     */
    public GlmModel(Design design, Stretch.Source data, Link link) {
        this(terms -> {
            Checks.require(terms.isOneFreeCurve() && terms.covariates().isEmpty(), "these data take only one curve");
            return new StretchModel(
                    design, Support.of(design, Integer.MAX_VALUE), data, link, GlmPrior.RANDOM_WALK, Keeping.EXACT);
        });
    }

    private GlmModel(Function<Terms, CurveModel<Scored<Knots>>> models) {
        this.models = models;
        model = models.apply(Terms.curve());
    }

    /**
     * The same likelihood with these terms, whose columns are in the order in which the design was given its x. Any
     * but one free curve take the random walk.
     */
    public CurveModel<Scored<Knots>> with(Terms terms) {
        return models.apply(terms);
    }

    @Override
    public Design design() {
        return model.design();
    }

    @Override
    public Link link() {
        return model.link();
    }

    @Override
    public Likelihood<Knots, Scored<Knots>, SplineDraw> newLikelihood() {
        return model.newLikelihood();
    }

    @Override
    public Sampler<Scored<Knots>> newSweep(Prior<Knots> prior, Proposal<Knots> proposal, boolean movesNoise) {
        return model.newSweep(prior, proposal, movesNoise);
    }

    @Override
    public KnotPrior defaultKnotPrior() {
        return model.defaultKnotPrior();
    }

    @Override
    public Map<String, String> priors() {
        return model.priors();
    }

    @Override
    public Scored<Knots> tune(Scored<Knots> state) {
        return model.tune(state);
    }

    @Override
    public Spline bestSpline(Scored<Knots> state) {
        return model.bestSpline(state);
    }

    @Override
    public RunLength defaultLength() {
        return model.defaultLength();
    }
}
