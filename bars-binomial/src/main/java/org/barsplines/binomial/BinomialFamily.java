package org.barsplines.binomial;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.Optional;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.ResponseFamily;
import org.hipparchus.special.Beta;
import org.hipparchus.special.Gamma;

/**
 * Successes out of so many trials, whose probability p has the predictor as its logit. Overdispersed, they are
 * beta-binomial: each row has its own probability, from Beta(θp, θ(1 − p)), and the dispersion is 1/θ.
 *
 * <pre>{@code
 * FamilyBars.builder(new BinomialFamily()).build().fit(Responses.of(dose, dead).withSizes(treated))
 * }</pre>
 */
public final class BinomialFamily implements ResponseFamily {
    /** Beyond so many trials a probability is not summed, but taken from the Beta law with the same two moments. */
    private static final int MOST_SUMMED = 300;

    /** For the service loader too. */
    public BinomialFamily() {}

    @Override
    public String name() {
        return "binomial";
    }

    @Override
    public String description() {
        return "Fit a probability to choices, or to successes out of trials.";
    }

    @Override
    public Link link() {
        return Link.LOGIT;
    }

    @Override
    public Optional<String> sizeName() {
        return Optional.of("trials");
    }

    @Override
    public boolean isDiscrete() {
        return true;
    }

    @Override
    public Optional<String> fault(double y, double trials) {
        if (y >= 0 && y <= trials && y % 1 == 0 && trials % 1 == 0) {
            return Optional.empty();
        }
        return Optional.of(
                trials == 1
                        ? "0 or 1, unless the trials are given"
                        : "a whole number of successes out of a whole number of trials, here "
                                + BigDecimal.valueOf(trials)
                                        .stripTrailingZeros()
                                        .toPlainString());
    }

    /** Half a success and half a failure keep the curve finite under separation, and where events are rare. */
    @Override
    public Imagined imagined() {
        return new Imagined(0.5, 1);
    }

    /** Single trials cannot show any. A priori the excess variance at the mean size is about twice the binomial's. */
    @Override
    public Optional<Dispersion> dispersion(double[] y, double[] trials) {
        double others = Arrays.stream(trials).average().orElse(1) - 1;
        return others == 0
                ? Optional.empty()
                : Optional.of(Dispersion.extra(
                        normal -> 1 / (0.5 + others / (2 * Math.exp(1.7 * normal))),
                        "beta-binomial, with theta = 0.5 + (mean trials - 1) / excess and ln excess ~ N(ln 2, 1.7^2)"));
    }

    @Override
    public Law law(double dispersion) {
        return new Successes(dispersion);
    }

    private record Successes(double excess) implements Law {
        @Override
        public double logKernel(double y, double trials, double eta, double[] derivatives) {
            double odds = Math.exp(-Math.abs(eta));
            double p = (eta > 0 ? 1 : odds) / (1 + odds);
            double q = (eta > 0 ? odds : 1) / (1 + odds);
            if (excess == 0) {
                derivatives[0] = y * q - (trials - y) * p;
                derivatives[1] = trials * p * q;
                return -(eta > 0 ? trials - y : -y) * eta - trials * Math.log1p(odds);
            }
            double a = Math.max(1e-100, p / excess);
            double b = Math.max(1e-100, q / excess);
            derivatives[0] = a
                    * q
                    * (Gamma.digamma(a + y) - Gamma.digamma(a) - Gamma.digamma(b + trials - y) + Gamma.digamma(b));
            // The information of the first two moments, which is never negative.
            derivatives[1] = trials * p * q * (1 + excess) / (1 + trials * excess);
            return Beta.logBeta(a + y, b + trials - y) - Beta.logBeta(a, b);
        }

        @Override
        public double logConstant(double y, double trials) {
            return y == 0 || y == trials ? 0 : -Math.log(trials + 1) - Beta.logBeta(y + 1, trials - y + 1);
        }

        @Override
        public double probability(double y, double trials, double eta, double share) {
            double p = Link.LOGIT.response(eta);
            double q = Link.LOGIT.response(-eta);
            if (y > trials / 2) {
                return 1 - probability(trials - y, trials, -eta, 1 - share);
            }
            double own = Math.exp(logKernel(y, trials, eta, new double[2]) + logConstant(y, trials));
            if (y == 0) {
                return share * own;
            }
            if (excess == 0) {
                return Beta.regularizedBeta(q, trials - y + 1, y) + share * own;
            }
            if (y > MOST_SUMMED) {
                double shape = trials * (1 + excess) / (1 + trials * excess) - 1;
                return Beta.regularizedBeta((y + share - 0.5) / trials, shape * p, shape * q);
            }
            double sum = 0;
            double logTerm = logKernel(0, trials, eta, new double[2]);
            for (int below = 0; below < y; below++) {
                sum += Math.exp(logTerm);
                logTerm += Math.log(
                        (trials - below) * (p + below * excess) / (below + 1) / (q + (trials - below - 1) * excess));
            }
            return Math.min(1, sum + share * own);
        }
    }
}
