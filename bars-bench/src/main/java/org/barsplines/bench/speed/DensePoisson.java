package org.barsplines.bench.speed;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.BasisPiece;
import org.jblas.DoubleMatrix;
import org.jblas.NativeBlas;
import org.jspecify.annotations.Nullable;

/**
 * The fit of Wallstrom, Liebner and Kass (2008, section 5.3) on BLAS and LAPACK: an n × (k + 2) design for every
 * candidate, and IRLS from the counts themselves. It has the library's half event, so both give the same fits, but not
 * its rules on which knot sets are allowed. It pays nothing for those, nor for the original's grid and peak.
 */
public final class DensePoisson implements Likelihood<Knots, DensePoisson.Fit, Spline> {
    private static final int MAX_ITERATIONS = 50;
    private static final double TOLERANCE = 1e-4;

    static {
        org.jblas.util.Logger.getLogger().setLevel(org.jblas.util.Logger.ERROR);
    }

    private final Domain domain;
    private final double[] positions;
    private final double[] counts;
    private final double exposure;

    /**
     * A maximum.
     *
     * @param structure the knots
     * @param score BIC
     * @param logRate the best spline
     * @param root the upper Cholesky factor of the information
     */
    public record Fit(Knots structure, double score, Spline logRate, DoubleMatrix root) implements Scored<Knots> {}

    /** Whether jblas's native library loads on this machine. */
    static boolean isAvailable() {
        try {
            return NativeBlas.dnrm2(1, new double[] {1}, 0, 1) == 1;
        } catch (LinkageError e) {
            return false;
        }
    }

    /** Takes counts with one exposure, in the order of the design's points. */
    public DensePoisson(Design design, double[] observed, double exposure) {
        this.exposure = exposure;
        domain = design.splineDomain();
        positions = design.positions();
        counts = Arrays.stream(observed)
                .map(count -> count + 0.5 / observed.length)
                .toArray();
    }

    @Override
    public @Nullable Fit score(Knots knots, @Nullable Fit current, double floor) {
        int n = positions.length;
        int p = knots.size() + 2;
        double[] design = design(knots);
        double[] weighted = new double[n * p];
        double[] mean = Arrays.stream(counts).map(count -> Math.max(0.1, count)).toArray();
        double[] eta = Arrays.stream(mean).map(Math::log).toArray();
        double[] working = new double[n];
        double[] information = new double[p * p];
        double[] beta = new double[p];
        double previous = Double.NEGATIVE_INFINITY;
        for (int iteration = 0; iteration < MAX_ITERATIONS; iteration++) {
            for (int i = 0; i < n; i++) {
                working[i] = mean[i] * eta[i] + counts[i] - mean[i];
            }
            for (int j = 0; j < p; j++) {
                for (int i = 0; i < n; i++) {
                    weighted[j * n + i] = mean[i] * design[j * n + i];
                }
            }
            NativeBlas.dgemm('T', 'N', p, p, n, 1, design, 0, n, weighted, 0, n, 0, information, 0, p);
            NativeBlas.dgemv('T', n, p, 1, design, 0, n, working, 0, 1, 0, beta, 0, 1);
            if (NativeBlas.dposv('U', p, 1, information, 0, p, beta, 0, p) != 0) {
                return null;
            }
            NativeBlas.dgemv('N', n, p, 1, design, 0, n, beta, 0, 1, 0, eta, 0, 1);
            double logLikelihood = 0;
            for (int i = 0; i < n; i++) {
                mean[i] = Math.exp(eta[i]);
                logLikelihood += counts[i] * eta[i] - mean[i];
            }
            if (Math.abs(logLikelihood - previous) < TOLERANCE) {
                return new Fit(
                        knots,
                        logLikelihood - (p - 1) * Math.log(n) / 2,
                        Spline.of(domain, knots, beta).plus(-Math.log(exposure)),
                        new DoubleMatrix(p, p, information));
            }
            previous = logLikelihood;
        }
        return null;
    }

    /** Column by column, as Fortran keeps it. */
    private double[] design(Knots knots) {
        int n = positions.length;
        double[] design = new double[n * (knots.size() + 2)];
        double[] cubic = new double[4];
        for (int interval = 0, from = 0; interval <= knots.size(); interval++) {
            int to = interval == knots.size() ? n : Sorting.countBelow(positions, knots.edge(interval + 1));
            BasisPiece piece = new BasisPiece(knots, interval);
            for (int a = 0; a < piece.count(); a++) {
                double[] unit = new double[4];
                unit[a] = 1;
                piece.combine(unit, cubic, 0);
                int column = n * Basis.NATURAL.function(knots, interval, a);
                for (int i = from; i < to; i++) {
                    double s = positions[i] - piece.centre();
                    design[column + i] = cubic[0] + s * (cubic[1] + s * (cubic[2] + s * cubic[3]));
                }
            }
            from = to;
        }
        return design;
    }

    /** From the Normal approximation. */
    @Override
    public Spline draw(Fit state, RandomGenerator random) {
        double[] beta = state.logRate().coefficients();
        double[] z = Variates.normals(beta.length, random);
        for (int i = beta.length - 1; i >= 0; i--) {
            for (int j = i + 1; j < beta.length; j++) {
                z[i] -= state.root().get(i, j) * z[j];
            }
            z[i] /= state.root().get(i, i);
            beta[i] += z[i];
        }
        return Spline.of(domain, state.structure(), beta);
    }
}
