package org.barsplines.core.term.internal;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Sampler;

/**
 * Moves all coefficients together given all knots, so that terms in correlated inputs mix. It takes an elliptical slice
 * (Murray, Adams and MacKay 2010) of the posterior under the working data, which is exact whatever they leave out.
 */
final class JointKernel implements Sampler<Values> {
    private static final int MOST_SHRINKS = 30;

    /** Its system is dense. Beyond so many elements for each row, it is solved only now and then. */
    private static final double ELEMENTS_PER_ROW = 20;

    private final RunningMean usual = new RunningMean();

    @Override
    public void endWarmup() {
        usual.freeze();
    }

    @Override
    public Values step(Values values, RandomGenerator random) {
        double knots = IntStream.range(0, values.terms.curves())
                .map(term -> values.state(term).structure().size())
                .sum();
        if (random.nextDouble() * knots * knots > ELEMENTS_PER_ROW * values.terms.size()) {
            return values;
        }
        double[] predictor = values.predictor();
        JointSystem system = new JointSystem(values, values.rows.isNormal() ? predictor : usual.after(() -> predictor));
        Cholesky factor = system.precision().factor();
        if (factor == null) {
            return values;
        }
        double[] toMode = factor.solve(system.gradient());
        double[] noise = Vectors.scale(factor.correlate(Variates.normals(toMode.length, random)), values.sigma);
        double height = system.remainder(new double[toMode.length]) + Variates.logUniform(random);
        double right = 2 * Math.PI * random.nextDouble();
        double left = right - 2 * Math.PI;
        for (int shrink = 0; shrink < MOST_SHRINKS; shrink++) {
            double angle = shrink == 0 ? right : random.nextDouble(left, right);
            double[] change = Vectors.add(Vectors.scale(toMode.clone(), 1 - Math.cos(angle)), Math.sin(angle), noise);
            if (system.allows(change) && system.remainder(change) >= height) {
                return system.moved(change);
            }
            left = angle < 0 ? angle : left;
            right = angle < 0 ? right : angle;
        }
        return values;
    }

    /** One step of Newton's method, halved until it gains, for a start. */
    static Values climb(Values values) {
        JointSystem system = new JointSystem(values, values.predictor());
        Cholesky factor = system.precision().factor();
        if (factor == null) {
            return values;
        }
        double[] toMode = factor.solve(system.gradient());
        double decrement = Moments.dot(toMode, system.gradient());
        double share = 1;
        for (int shrink = 0; shrink < MOST_SHRINKS; shrink++, share /= 2) {
            double[] change = Vectors.scale(toMode.clone(), share);
            if (system.remainder(change)
                            - system.remainder(new double[change.length])
                            + decrement * share * (1 - share / 2)
                    >= 0) {
                return system.moved(change);
            }
        }
        return values;
    }
}
