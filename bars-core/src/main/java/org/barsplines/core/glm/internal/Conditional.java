package org.barsplines.core.glm.internal;

import java.util.function.Predicate;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.SplineBasis;
import org.barsplines.core.term.internal.Coefficients;
import org.barsplines.core.term.internal.Marginal;
import org.barsplines.core.term.internal.Penalty;
import org.barsplines.core.term.internal.Ridge;

/** The posterior of the coefficients given the knots, with its Normal approximation at the maximum. */
final class Conditional implements Marginal {
    final Irls irls;
    final Irls.Maximum maximum;
    private final double logEvidence;
    private final Predicate<double[]> admissible;
    private final Keeping keeping;

    /** The prior is zero where the coefficients are not admissible. */
    Conditional(Irls irls, Irls.Maximum maximum, double logEvidence, Predicate<double[]> admissible, Keeping keeping) {
        this.irls = irls;
        this.maximum = maximum;
        this.logEvidence = logEvidence;
        this.admissible = admissible;
        this.keeping = keeping;
    }

    @Override
    public Penalty penalty() {
        return maximum.penalty();
    }

    @Override
    public double logEvidence() {
        return logEvidence;
    }

    @Override
    public Cholesky information() {
        return maximum.information();
    }

    @Override
    public Coefficients mode() {
        return new Coefficients(maximum.last().coefficients.clone());
    }

    /** Under a flat prior the maximum is found far more exactly than a score needs. */
    @Override
    public Coefficients best() {
        Irls.Maximum polished = penalty() instanceof Ridge
                ? irls.climb(maximum.last(), penalty(), Double.NEGATIVE_INFINITY, 1e-18)
                : null;
        return polished == null ? mode() : new Coefficients(polished.last().coefficients);
    }

    @Override
    public Coefficients draw(RandomGenerator random) {
        double[] quick = penalty() instanceof Ridge ? null : IndependenceSteps.draw(this, random);
        return new Coefficients(quick != null ? quick : new DirectionSweeps(this).draw(random));
    }

    @Override
    public Coefficients kept(RandomGenerator random) {
        return keeping.draw(this, random);
    }

    /** It carries its {@link #logWeight}, for the price of one pass over the data. */
    Coefficients weighted(RandomGenerator random) {
        double[] z = Variates.normals(basis().dimension(), random);
        double[] candidate = fromStandard(z);
        return new Coefficients(candidate).weighted(logRatio(candidate) + Moments.dot(z, z) / 2);
    }

    @Override
    public Coefficients propose(RandomGenerator random) {
        return new Coefficients(fromStandard(Variates.normals(basis().dimension(), random)));
    }

    @Override
    public double logWeight(double[] coefficients) {
        double[] z = toStandard(coefficients);
        return logRatio(coefficients) + Moments.dot(z, z) / 2;
    }

    SplineBasis basis() {
        return maximum.last().basis;
    }

    boolean admits(double[] coefficients) {
        return admissible.test(coefficients);
    }

    /** The coefficients that a standard Normal vector stands for. */
    double[] fromStandard(double[] z) {
        return Vectors.add(information().correlate(z), 1, maximum.last().coefficients);
    }

    double[] toStandard(double[] coefficients) {
        return information().whiten(Vectors.add(coefficients.clone(), -1, maximum.last().coefficients));
    }

    /** The log density relative to the maximum. */
    double logRatio(double[] coefficients) {
        double[] cubics = basis().cubics(coefficients);
        double ratio = -penalty().squares(coefficients) / 2 - maximum.height();
        for (int j = 0; j < basis().intervals(); j++) {
            ratio += logLikelihood(cubics, j);
        }
        return ratio > Double.NEGATIVE_INFINITY && admits(coefficients) ? ratio : Double.NEGATIVE_INFINITY;
    }

    double logLikelihood(double[] cubics, int interval) {
        return maximum.last().stretches[interval].logLikelihood(cubics, 4 * interval);
    }
}
