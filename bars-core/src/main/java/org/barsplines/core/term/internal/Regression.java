package org.barsplines.core.term.internal;

import java.util.Objects;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.BandMatrix;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.spline.internal.Equations;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.NormalEquations;
import org.jspecify.annotations.Nullable;

/**
 * Normal rows, as one term sees them. With A = B′QB + P and R the penalised residual sum of squares, the evidence is
 * ½ ln(|P|/|A|) − R/2 if σ is 1, and ½ ln(|P|/|A|) − (ν/2) ln R if it is integrated out. Covariates with flat priors
 * border A, so a step still never visits the rows.
 */
public final class Regression implements TermData {
    /** A residual sum of squares is a difference, so below this share of what it is taken from it is only rounding. */
    public static final double RESOLVABLE_SHARE = 1e-13;

    private final Equations.Source source;
    private final BandMatrix products;
    private final int covariates;
    private final double degrees;
    private final double squares;
    private final double leastSquares;

    private Regression(Equations.Source source, BandMatrix products, double degrees, double squares) {
        this.source = source;
        this.products = products;
        this.degrees = degrees;
        this.squares = squares;
        covariates = products.order() - 1;
        leastSquares = RESOLVABLE_SHARE * Math.max(squares, RESOLVABLE_SHARE);
    }

    /** Rows with σ = 1. The first column is the response, and the products are those of all columns with each other. */
    public Regression(Equations.Source source, BandMatrix products) {
        this(source, products, 0, products.get(0, 0));
    }

    /** Rows with σ = 1 at sorted positions, without covariates. Null weights are all 1. */
    public static Regression of(double[] positions, double @Nullable [] weights, double[] response) {
        return new Regression(
                NormalEquations.source(new MomentTree(positions, weights, response)), new BandMatrix(1, 1));
    }

    /** The same rows with σ integrated out, given ν and what adds to their sum of squares. */
    public Regression withUnknownScale(double freedom, double moreSquares) {
        return new Regression(source, products, freedom, products.get(0, 0) + moreSquares);
    }

    @Override
    @SuppressWarnings("ReferenceEquality") // Work can be reused only from the very same rows.
    public @Nullable Fit fit(Penalty penalty, @Nullable Marginal near, double floor) {
        Fit earlier = near instanceof Fit fit && fit.data().source == source && fit.penalty.basis() == penalty.basis()
                ? fit
                : null;
        Equations equations = earlier != null && earlier.penalty.knots() == penalty.knots()
                ? earlier.equations
                : source.on(penalty.basis(), penalty.knots(), earlier == null ? null : earlier.equations);
        Cholesky factor = penalty.posterior(equations.gram());
        Border border = factor == null || covariates == 0 ? null : border(equations, factor);
        return factor == null || (border == null && covariates > 0)
                ? null
                : new Fit(penalty, equations, factor, border);
    }

    /**
     * The covariates' part of a fit.
     *
     * @param loadings for each, the spline that fits it best
     * @param factor that of what the spline leaves of their products
     * @param projection what it leaves of their products with the response
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Border(double[][] loadings, Cholesky factor, double[] projection) {}

    /** Returns null if the spline can imitate a covariate. */
    private @Nullable Border border(Equations equations, Cholesky factor) {
        double[][] loadings = new double[covariates][];
        double[] projection = new double[covariates];
        double[] ofResponse = equations.projection(0);
        BandMatrix left = new BandMatrix(covariates, covariates);
        for (int j = 0; j < covariates; j++) {
            double[] own = equations.projection(j + 1);
            loadings[j] = factor.solve(own);
            projection[j] = products.get(0, j + 1) - Moments.dot(loadings[j], ofResponse);
            for (int l = 0; l <= j; l++) {
                left.add(l, j, products.get(l + 1, j + 1) - Moments.dot(loadings[l], own));
            }
            if (!(left.get(j, j) > Linear.COLLINEAR * products.get(j + 1, j + 1))) {
                return null;
            }
        }
        Cholesky ofLeft = left.factor();
        return ofLeft == null ? null : new Border(loadings, ofLeft, projection);
    }

    /** The exact posterior of the coefficients. */
    public final class Fit implements Marginal {
        private final Penalty penalty;
        private final Equations equations;
        private final Cholesky factor;
        private final @Nullable Border border;
        private final double unexplained;
        private final double logEvidence;

        private Fit(Penalty penalty, Equations equations, Cholesky factor, @Nullable Border border) {
            this.penalty = penalty;
            this.equations = equations;
            this.factor = factor;
            this.border = border;
            double explained = factor.inverseForm(equations.projection(0))
                    + (border == null ? 0 : border.factor.inverseForm(border.projection));
            unexplained = Math.max(leastSquares, squares - explained);
            double logVolume = penalty.logDeterminant()
                    - factor.logDeterminant()
                    - (border == null ? 0 : border.factor.logDeterminant());
            logEvidence = (logVolume
                            + (degrees == 0 ? explained - squares : -degrees * (1 + Math.log(unexplained / degrees))))
                    / 2;
        }

        private Regression data() {
            return Regression.this;
        }

        /** R, where σ is integrated out. */
        public double unexplained() {
            return unexplained;
        }

        @Override
        public boolean isExact() {
            return unexplained <= 2 * leastSquares;
        }

        @Override
        public Penalty penalty() {
            return penalty;
        }

        @Override
        public double logEvidence() {
            return logEvidence;
        }

        @Override
        public Cholesky information() {
            return factor;
        }

        @Override
        public Coefficients mode() {
            return bordered(
                    factor.solve(equations.projection(0)),
                    border == null ? new double[0] : border.factor.solve(border.projection),
                    degrees == 0 ? 1 : Math.sqrt(unexplained / degrees));
        }

        /** A draw's departure from the mode, for σ = 1. */
        public Coefficients departure(RandomGenerator random) {
            return bordered(
                    factor.correlate(Variates.normals(penalty.basis().dimension(penalty.knots()), random)),
                    border == null ? new double[0] : border.factor.correlate(Variates.normals(covariates, random)),
                    1);
        }

        /** Takes back what the spline did in the covariates' stead. */
        private Coefficients bordered(double[] spline, double[] linear, double sigma) {
            for (int j = 0; border != null && j < covariates; j++) {
                Vectors.add(spline, -linear[j], border.loadings[j]);
            }
            return new Coefficients(spline, linear, sigma);
        }

        @Override
        public Coefficients draw(RandomGenerator random) {
            double sigma = degrees == 0 ? 1 : Math.sqrt(unexplained / 2 / Variates.gamma(degrees / 2, random));
            Coefficients mode = mode();
            Coefficients departure = departure(random);
            return new Coefficients(
                    Vectors.add(mode.spline(), sigma, departure.spline()),
                    Vectors.add(mode.linear(), sigma, departure.linear()),
                    sigma);
        }

        @Override
        public double drawSigma(double distance, RandomGenerator random) {
            double shape = (degrees + penalty.basis().dimension(penalty.knots())) / 2;
            return degrees == 0 ? 1 : Math.sqrt((unexplained + distance) / 2 / Variates.gamma(shape, random));
        }

        /** Extreme weights can leave only the system with the prior in it solvable. */
        @Override
        public Coefficients best() {
            Fit free = fit(Ridge.flat(penalty.basis(), penalty.knots()), this, Double.NEGATIVE_INFINITY);
            return Objects.requireNonNullElse(free, this).mode();
        }
    }
}
