package org.barsplines.core.internal;

import org.jspecify.annotations.Nullable;

/** The factor of A − vv′ from that of A, by the formula of Sherman and Morrison. */
final class Downdated implements Cholesky {
    private final Cholesky base;
    private final double[] v;

    /** A⁻¹v. */
    private final double[] direction;

    /** 1 − v′A⁻¹v, which is the ratio of the two determinants. */
    private final double left;

    private Downdated(Cholesky base, double[] v, double[] direction, double left) {
        this.base = base;
        this.v = v;
        this.direction = direction;
        this.left = left;
    }

    static @Nullable Cholesky of(Cholesky base, double[] v) {
        double[] direction = base.solve(v);
        double left = 1 - Moments.dot(v, direction);
        return left > 0 ? new Downdated(base, v, direction, left) : null;
    }

    @Override
    public double[] solve(double[] b) {
        return Vectors.add(base.solve(b), Moments.dot(direction, b) / left, direction);
    }

    @Override
    public double inverseForm(double[] b) {
        double along = Moments.dot(direction, b);
        return base.inverseForm(b) + along * along / left;
    }

    @Override
    public double[] correlate(double[] z) {
        double[] x = base.correlate(z);
        return Vectors.add(x, Moments.dot(v, x) / (left + Math.sqrt(left)), direction);
    }

    @Override
    public double[] whiten(double[] x) {
        return base.whiten(Vectors.add(x.clone(), -Moments.dot(v, x) / (1 + Math.sqrt(left)), direction));
    }

    @Override
    public double logDeterminant() {
        return base.logDeterminant() + Math.log(left);
    }

    @Override
    public double largestVariance() {
        double longest = Vectors.largest(direction);
        return base.largestVariance() + longest * longest / left;
    }

    @Override
    public BandedCholesky triangular() {
        return base.triangular();
    }
}
