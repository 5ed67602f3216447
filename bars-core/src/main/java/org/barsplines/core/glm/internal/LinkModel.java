package org.barsplines.core.glm.internal;

import java.util.Map;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.internal.AdditiveModel;
import org.barsplines.core.term.internal.Shrinkage;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.TermSet;

/** What the models whose rows are not Normal share: a link, and the walk or BIC as the score of their knots. */
public abstract class LinkModel extends AdditiveModel {
    /** With more rows than this, a step on their stand-in is many times cheaper than a true one. */
    private static final int LONG_DATA = 2000;

    protected final GlmPrior prior;
    private final Link link;
    private final Keeping keeping;

    protected LinkModel(TermSet terms, Link link, GlmPrior prior, Keeping keeping) {
        super(terms);
        this.link = link;
        this.prior = prior;
        this.keeping = keeping;
        Checks.require(
                prior != GlmPrior.BIC
                        || (terms.curves() == 1
                                && terms.subjectCount() == 0
                                && terms.spline(0).isFree()),
                "BIC scores one free curve; use the random walk");
    }

    /** Whether the likelihood keeps the conditions of {@link Family}, on which a hopeless step is given up early. */
    protected boolean isConcave() {
        return true;
    }

    /** n in BIC. */
    protected int observations() {
        return terms.size();
    }

    /** How far a spline rises between the points above what it is at them, where BIC would let a link blow that up. */
    protected double overshoot(Spline spline) {
        return 0;
    }

    /** A term's view of any data. */
    protected final TermData score(Stretch.Source data) {
        return prior == GlmPrior.BIC
                ? new Bic(
                        data,
                        observations(),
                        (knots, coefficients) -> overshoot(Spline.of(design().splineDomain(), knots, coefficients)),
                        keeping)
                : new Laplace(data, keeping, isConcave());
    }

    @Override
    public final Link link() {
        return link;
    }

    @Override
    protected final double subjectSpread() {
        return link == Link.LOG ? 1 : 2;
    }

    @Override
    protected final Shrinkage firstShrinkage(SplineTerm term) {
        return prior == GlmPrior.BIC ? Shrinkage.NONE : term.walk(term.prior().usual(), false);
    }

    @Override
    public final KnotPrior defaultKnotPrior() {
        return prior == GlmPrior.BIC ? KnotPrior.published() : KnotPrior.standard();
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = walkPriors();
        priors.computeIfPresent(
                "coefficients",
                (name, walk) -> prior == GlmPrior.BIC
                        ? "none; BIC approximates their integral"
                        : walk + ". Laplace's method approximates their integral");
        return priors;
    }

    /**
     * A true step or a draw visits every row, so large data sets get fewer extensions. Under the random walk they get
     * more steps, since those between are cheap, and an extension would throw draws away.
     */
    @Override
    protected RunLength loneLength() {
        int doublings = terms.size() <= LONG_DATA ? 4 : terms.size() <= 10 * LONG_DATA ? 2 : 1;
        if (prior == GlmPrior.BIC) {
            return new RunLength(3000, terms.size() <= LONG_DATA ? 20_000 : 10_000, doublings);
        }
        return terms.size() <= LONG_DATA ? new RunLength(500, 4000, 5) : new RunLength(3000, 70_000, doublings);
    }

    @Override
    protected final int runLength() {
        return prior == GlmPrior.BIC ? 1 : super.runLength();
    }
}
