package org.barsplines.tbass;

import java.util.ArrayList;
import java.util.List;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.SplittableRandom;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.mcmc.internal.CountedRun;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.basis.SetPrior;
import org.barsplines.tbass.internal.chain.Response;
import org.barsplines.tbass.internal.chain.RestartingChain;
import org.barsplines.tbass.internal.chain.Settings;
import org.barsplines.tbass.internal.chain.TbassChain;
import org.jspecify.annotations.Nullable;

/**
 * Fits sums of products of hinges with Student-t errors, after Shen, Rumsey and Francom. Immutable and reusable.
 *
 * <pre>{@code
 * TbassFit fit = Tbass.builder().seed(1).build().fit(Inputs.ofRows(x), y);
 * double share = fit.surface().sensitivity().total(0).mean();
 * }</pre>
 */
public final class Tbass {
    /** A start that has had a shorter warm-up is better continued than repeated. */
    private static final int LEAST_WARMUP_TO_RESTART = 10_000;

    private static final int STRETCH = 4500;
    private static final int MOST_LEVELS = 1000;

    private final RunSettings run;
    /** A copy, which is never changed. */
    private final Builder given;

    private Tbass(RunSettings run, Builder given) {
        this.run = run;
        this.given = given;
    }

    public static Builder builder() {
        return new Builder();
    }

    public TbassFit fit(Inputs inputs, double[] y) {
        Settings settings = settings(prior(inputs, y), inputs);
        Response response = new Response(y, given.standardise);
        int stretch = given.restart.orElse(
                settings.warmup() < LEAST_WARMUP_TO_RESTART ? 0 : Math.max(STRETCH, settings.warmup() / 4));
        CountedRun<Surface> finished = CountedRun.of(
                run,
                defaultLength(y.length),
                (index, random) ->
                        new RestartingChain(settings, inputs.columns(), response, stretch, run.monitor()::cancelled),
                draws -> Repeatability.diagnose(draws, inputs));
        return new TbassFit(inputs, y.clone(), finished, settings);
    }

    /**
     * Fits curves as outputs, by their leading principal components.
     *
     * @param curves for each row, a value at every output
     */
    public CurvesFit fitCurves(Inputs inputs, double[][] curves) {
        Checks.require(given.errors == null, "quantiles and other laws of errors need a single output");
        Checks.require(
                curves.length == inputs.size(),
                "there are %d rows of inputs, but %d curves",
                inputs.size(),
                curves.length);
        PrincipalComponents basis = PrincipalComponents.of(curves, given.components);
        SplittableRandom seeds = new SplittableRandom(run.seed());
        List<TbassFit> fits = new ArrayList<>();
        for (double[] scores : basis.scores()) {
            RunSettings own = new RunSettings(
                    run.chains(),
                    run.warmup(),
                    run.iterations(),
                    run.thin(),
                    fits.isEmpty() ? run.seed() : seeds.nextLong(),
                    run.threads(),
                    run.monitor());
            fits.add(new Tbass(own, given).fit(inputs, scores));
        }
        return new CurvesFit(basis, fits);
    }

    /** One chain on these data, for callers who drive it on their own. It never restarts. */
    public Chain<Surface> chain(Inputs inputs, double[] y) {
        return new TbassChain(settings(prior(inputs, y), inputs), inputs.columns(), new Response(y, given.standardise));
    }

    private BasisPrior prior(Inputs inputs, double[] y) {
        Checks.sameLength("y", y, inputs.size());
        Checks.atLeast("the number of rows", y.length, 4);
        for (Input input : inputs.descriptions()) {
            int levels =
                    input instanceof Input.Categorical labels ? labels.levels().size() : 0;
            Checks.require(
                    levels <= Math.min(MOST_LEVELS, Math.max(5, y.length / 2)),
                    "input '%s' has %d levels in %d rows, too many to learn from; leave it out",
                    input.name(),
                    levels,
                    y.length);
        }
        Checks.allFinite("y", y);
        return new BasisPrior(inputs.descriptions(), inputs.columns(), given.maxOrder, given.standardise);
    }

    private Settings settings(BasisPrior prior, Inputs inputs) {
        int rows = inputs.size();
        int support = Checks.inRange(
                "the minimum support", given.minSupport.orElse(Math.max(2, Math.min(20, rows / 10))), 1, rows - 1);
        return new Settings(
                given.nu,
                given.maxBases.orElse(Math.min(200, rows / 2)),
                support,
                given.coefficientVariance,
                given.noiseShape,
                given.noiseRate.orElse(Builder.NOISE_RATE_PER_ROW * rows),
                given.countShape,
                given.countRate,
                given.movesPerSweep,
                given.informed,
                given.errors,
                SetPrior.of(prior, given.novelty, inputs.columns(), support),
                run.warmup().orElse(defaultLength(rows).warmup()));
    }

    private RunLength defaultLength(int rows) {
        if (rows > 20_000) {
            return new RunLength(15_000, 5000, 0);
        }
        if (given.restart.equals(OptionalInt.of(0))) {
            return rows <= 3000 ? new RunLength(50_000, 100_000, 1) : new RunLength(30_000, 30_000, 0);
        }
        return new RunLength(4 * STRETCH, (rows <= 1500 ? 12 : 4) * STRETCH, rows <= 3000 ? 1 : 0);
    }

    /** Collects the settings. Priors are stated for the standardised response, unless that is turned off. */
    public static final class Builder extends RunBuilder<Builder> {
        /** Keeps σ above about 3·10⁻⁵ of the response's spread, below which the algebra is all rounding. */
        private static final double NOISE_RATE_PER_ROW = 5e-10;

        private OptionalDouble nu = OptionalDouble.empty();
        private int maxOrder = 3;
        private OptionalInt maxBases = OptionalInt.empty();
        private OptionalInt minSupport = OptionalInt.empty();
        private OptionalDouble coefficientVariance = OptionalDouble.empty();
        private double noiseShape;
        private OptionalDouble noiseRate = OptionalDouble.empty();
        private double countShape = 1;
        private double countRate = 0.1;
        private double novelty = 0.25;
        private int movesPerSweep;
        private OptionalInt restart = OptionalInt.empty();
        private OptionalInt components = OptionalInt.empty();
        private @Nullable ScaleMixture errors;
        private boolean informed = true;
        private boolean standardise = true;

        private Builder() {}

        /**
         * The paper's settings: ν = 10, τ² = 10⁴ on the raw response, γ = 0, h = 10, independent bases, and a sweep
         * after every move.
         */
        public Builder paperSettings() {
            return nu(10).coefficientVariance(1e4)
                    .noisePrior(0, 0)
                    .countPrior(10, 10)
                    .novelty(Double.POSITIVE_INFINITY)
                    .movesPerSweep(1)
                    .restartEvery(0)
                    .standardise(false);
        }

        /** Fixes the degrees of freedom; infinity gives Normal errors. By default they are learned. */
        public Builder nu(double degrees) {
            Checks.require(degrees > 0, "nu must be positive, but is %s", degrees);
            nu = OptionalDouble.of(degrees);
            return this;
        }

        /** Learns the degrees of freedom, as is the default. */
        public Builder learnNu() {
            nu = OptionalDouble.empty();
            return this;
        }

        /** The most inputs in one basis function; 3 by default. */
        public Builder maxOrder(int order) {
            maxOrder = Checks.inRange("the maximum order", order, 1, 10);
            return this;
        }

        /** The most basis functions; by default 200, or half the rows. */
        public Builder maxBases(int count) {
            maxBases = OptionalInt.of(Checks.inRange("the maximum number of bases", count, 1, 5000));
            return this;
        }

        /** The fewest rows on which a basis function is not zero; by default a tenth of them, from 2 to 20. */
        public Builder minSupport(int rows) {
            minSupport = OptionalInt.of(Checks.atLeast("the minimum support", rows, 1));
            return this;
        }

        /** Fixes τ², the prior variance of a coefficient. By default it is learned, from InvGamma(1, 1). */
        public Builder coefficientVariance(double variance) {
            coefficientVariance = OptionalDouble.of(Checks.positive("the coefficients' variance", variance));
            return this;
        }

        /** σ² ~ InvGamma(γ1, γ2); nearly 1/σ² by default. */
        public Builder noisePrior(double shape, double rate) {
            Checks.require(
                    shape >= 0 && rate >= 0 && Double.isFinite(shape + rate),
                    "the noise prior's shape and rate must be finite and not negative, but are %s and %s",
                    shape,
                    rate);
            noiseShape = shape;
            noiseRate = OptionalDouble.of(rate);
            return this;
        }

        /** The number of bases is Poisson(λ), with λ ~ Gamma(h1, rate h2); 1 and 0.1 by default. */
        public Builder countPrior(double shape, double rate) {
            countShape = Checks.positive("the count prior's shape", shape);
            countRate = Checks.positive("the count prior's rate", rate);
            return this;
        }

        /**
         * How readily a basis takes new inputs and not those of another; 0.25 by default. Infinity makes the bases
         * independent.
         */
        public Builder novelty(double weight) {
            Checks.require(weight >= 1e-6, "the novelty must be at least 0.000001, but is %s", weight);
            novelty = weight;
            return this;
        }

        /**
         * Another law of errors than Student's t, such as {@link ScaleMixture#quantile}. Draws then have an infinite ν.
         */
        public Builder errors(ScaleMixture law) {
            errors = law;
            return this;
        }

        /** Iterations between fresh starts, or 0 for none. By default 4500, if the warm-up has at least 10,000. */
        public Builder restartEvery(int iterations) {
            restart = OptionalInt.of(Checks.atLeast("the iterations between restarts", iterations, 0));
            return this;
        }

        /** The principal components of curves to fit; by default those with 99% of the variance, and at most 10. */
        public Builder components(int count) {
            components = OptionalInt.of(Checks.inRange("the number of components", count, 1, 100));
            return this;
        }

        /** Moves between draws of the weights and variances; by default 60, or the number of bases if that is more. */
        public Builder movesPerSweep(int moves) {
            movesPerSweep = Checks.atLeast("the moves in a sweep", moves, 1);
            return this;
        }

        /** Whether proposals use the current state, as they do by default, or come from the prior. */
        public Builder informedProposals(boolean on) {
            informed = on;
            return this;
        }

        /** Whether the response is centred and scaled and every hinge scaled to reach 1, as they are by default. */
        public Builder standardise(boolean on) {
            standardise = on;
            return this;
        }

        public Tbass build() {
            Builder copy = new Builder();
            copy.nu = nu;
            copy.maxOrder = maxOrder;
            copy.maxBases = maxBases;
            copy.minSupport = minSupport;
            copy.coefficientVariance = coefficientVariance;
            copy.noiseShape = noiseShape;
            copy.noiseRate = noiseRate;
            copy.countShape = countShape;
            copy.countRate = countRate;
            copy.novelty = novelty;
            copy.movesPerSweep = movesPerSweep;
            copy.restart = restart;
            copy.components = components;
            copy.errors = errors;
            copy.informed = informed;
            copy.standardise = standardise;
            return new Tbass(runSettings(), copy);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
