package org.barsplines.tbass;

import java.util.Map;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.internal.moves.CountedRun;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.internal.basis.BasisPrior;
import org.barsplines.tbass.internal.chain.Response;
import org.barsplines.tbass.internal.chain.Settings;
import org.barsplines.tbass.internal.chain.TbassChain;
import org.barsplines.tbass.internal.surface.SurfaceValues;

/**
 * Fits sums of products of hinges with Student-t errors, after Shen, Rumsey and Francom. Immutable and reusable.
 *
 * <pre>{@code
 * TbassFit fit = Tbass.builder().seed(1).build().fit(Inputs.ofRows(x), y);
 * double share = fit.surface().sensitivity().total(0).mean();
 * }</pre>
 */
public final class Tbass {
    private static final int WATCHED_ROWS = 10;
    private static final int MOST_LEVELS = 1000;

    private final RunSettings run;
    private final IntFunction<Settings> settingsForSize;
    private final int maxOrder;
    private final boolean standardise;

    private Tbass(RunSettings run, IntFunction<Settings> settingsForSize, int maxOrder, boolean standardise) {
        this.run = run;
        this.settingsForSize = settingsForSize;
        this.maxOrder = maxOrder;
        this.standardise = standardise;
    }

    public static Builder builder() {
        return new Builder();
    }

    public TbassFit fit(Inputs inputs, double[] y) {
        Supplier<TbassChain> chains = chains(inputs, y);
        CountedRun<Surface> finished = CountedRun.of(
                run, defaultLength(y.length), (index, random) -> chains.get(), draws -> diagnose(draws, inputs));
        return new TbassFit(inputs, y.clone(), finished, settingsForSize.apply(y.length));
    }

    /** One chain on these data, for callers who drive it on their own. */
    public Chain<Surface> chain(Inputs inputs, double[] y) {
        return chains(inputs, y).get();
    }

    private Supplier<TbassChain> chains(Inputs inputs, double[] y) {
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
        Settings settings = settingsForSize.apply(y.length);
        Checks.inRange("the minimum support", settings.minSupport(), 1, y.length - 1);
        BasisPrior prior = new BasisPrior(inputs.descriptions(), inputs.columns(), maxOrder, standardise);
        Response response = new Response(Checks.allFinite("y", y), standardise);
        return () -> new TbassChain(settings, prior, inputs.columns(), response);
    }

    private static RunLength defaultLength(int rows) {
        return rows <= 3000
                ? new RunLength(50_000, 100_000, rows <= 300 ? 3 : 1)
                : rows <= 20_000 ? new RunLength(30_000, 30_000, 0) : new RunLength(15_000, 5000, 0);
    }

    private static Diagnostics diagnose(Draws<Surface> draws, Inputs inputs) {
        Map<String, Sample> watched = TbassFit.scalars(draws);
        int count = Math.min(WATCHED_ROWS, inputs.size());
        for (int i = 0; i < count; i++) {
            int row = (int) ((i + 0.5) * inputs.size() / count);
            watched.put(
                    "fitted[" + (row + 1) + "]",
                    draws.sample(surface -> SurfaceValues.of(surface, inputs.columns(), row, row + 1)[0]));
        }
        return Diagnostics.of(watched);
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
        private int movesPerSweep = 20;
        private boolean informed = true;
        private boolean standardise = true;

        private Builder() {}

        /** The paper's settings: ν = 10, τ² = 10⁴ on the raw response, γ = 0, h = 10, and a sweep after every move. */
        public Builder paperSettings() {
            return nu(10).coefficientVariance(1e4)
                    .noisePrior(0, 0)
                    .countPrior(10, 10)
                    .movesPerSweep(1)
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

        /** Moves between draws of the weights and variances; 20 by default. */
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
            Settings fixed = new Settings(
                    nu,
                    maxBases.orElse(0),
                    minSupport.orElse(0),
                    coefficientVariance,
                    noiseShape,
                    noiseRate.orElse(-1),
                    countShape,
                    countRate,
                    movesPerSweep,
                    informed);
            return new Tbass(
                    runSettings(),
                    rows -> new Settings(
                            fixed.nu(),
                            fixed.maxBases() > 0 ? fixed.maxBases() : Math.min(200, rows / 2),
                            fixed.minSupport() > 0 ? fixed.minSupport() : Math.max(2, Math.min(20, rows / 10)),
                            fixed.coefficientVariance(),
                            fixed.noiseShape(),
                            fixed.noiseRate() >= 0 ? fixed.noiseRate() : NOISE_RATE_PER_ROW * rows,
                            fixed.countShape(),
                            fixed.countRate(),
                            fixed.movesPerSweep(),
                            fixed.informed()),
                    maxOrder,
                    standardise);
        }

        @Override
        protected Builder self() {
            return this;
        }
    }
}
