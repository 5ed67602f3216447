package org.barsplines.core.term.internal;

import java.util.Arrays;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotPrior;
import org.barsplines.core.knots.KnotSpace;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.internal.RememberingPrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.spline.internal.Basis;
import org.barsplines.core.spline.internal.DesignMatrix;
import org.barsplines.core.spline.internal.MomentTree;
import org.barsplines.core.spline.internal.SplineBasis;

/** A free-knot spline in one variable: its rows, its basis and its priors. Immutable. */
public final class SplineTerm {
    private final String name;
    private final Design design;
    private final double[] positions;
    private final int[] rows;
    private final boolean inOrder;
    private final Support support;
    private final Roughness.Setting walk;
    private final KnotSpace standard;
    private final int direction;
    private final Map<Integer, RowPairs> pairs = new ConcurrentHashMap<>();
    private final Supplier<MomentTree> moments;

    /**
     * A term whose design was made from its variable, in the order of the model's rows.
     *
     * @param direction 1 if it never falls, −1 if it never rises, and otherwise 0
     */
    SplineTerm(String name, Design design, Support support, WalkPrior prior, int direction) {
        this(name, design, support, prior, direction, 1.0 / design.distinctCount());
    }

    /** The same for rows that resolve less than their number suggests, as {@link Walk#precisions} has it. */
    public SplineTerm(String name, Design design, Support support, WalkPrior prior, int direction, double resolution) {
        this.name = name;
        this.design = design;
        this.support = support;
        this.direction = direction;
        positions = design.positions();
        rows = design.order();
        inOrder = IntStream.range(0, rows.length).allMatch(row -> rows[row] == row);
        moments = new Lazy<>(() -> new MomentTree(positions, null));
        walk = new Roughness.Setting(
                design.isPeriodic() || direction != 0 ? prior.plain() : prior,
                Basis.of(design),
                resolution,
                KnotSpace.evenly(design));
        standard = KnotSpace.on(design, KnotPrior.standard(), KnotMoves.multiScale());
    }

    public String name() {
        return name;
    }

    public Design design() {
        return design;
    }

    /** In increasing order. The caller must not change the array. */
    public double[] positions() {
        return positions;
    }

    /** Some rows' values in the order of the positions. That may be the very array. */
    double[] sorted(double[] values) {
        return inOrder ? values : design.sorted(values);
    }

    public WalkPrior prior() {
        return walk.prior();
    }

    public boolean isMonotone() {
        return direction != 0;
    }

    public boolean isFree() {
        return direction == 0 && !design.isPeriodic();
    }

    /** A walk to start from, whose steps have about this variance. */
    public Shrinkage walk(double g, boolean flat) {
        return Roughness.start(walk, g, flat);
    }

    /** The state with the fewest knots that its basis can have. */
    public TermState simplest(TermData data, Shrinkage shrinkage) {
        TermState state = TermState.of(data, Knots.evenlySpaced(design.isPeriodic() ? 1 : 0), shrinkage, support);
        if (state == null) {
            throw new InvalidInputException("not even a straight line in " + name + " can be fitted to these data");
        }
        return state;
    }

    /** A start for a term that is not the curve in x: the best of a stepwise search under the default prior. */
    TermState search(TermState like, RandomGenerator random) {
        return KnotStart.stepwise()
                .find(like.likelihood(), standard.prior().sizes(), design, 0, random)
                .tuned();
    }

    /** What such a term adds to the evidence, roughly. */
    public double merit(TermState state) {
        return state.shrinkage().isFlat()
                ? 0
                : state.logShare()
                        + standard.prior()
                                .sizes()
                                .logProbability(state.structure().size());
    }

    /** Makes one chain's kernel. */
    public TermKernel newKernel(Prior<Knots> prior, Proposal<Knots> proposal) {
        return isMonotone() ? new MonotoneKernel(prior, proposal, direction) : new FreeKernel(prior, proposal);
    }

    /** The same for the default prior and moves. */
    public TermKernel newKernel() {
        return newKernel(
                new RememberingPrior<>(standard.prior()),
                standard.moves().proposal(standard.prior().sizes(), walk.resolution()));
    }

    /** Whether the prior allows these coefficients. */
    boolean allows(double[] coefficients) {
        return IntStream.range(1, isMonotone() ? coefficients.length : 0)
                .allMatch(i -> direction * (coefficients[i] - coefficients[i - 1]) >= 0);
    }

    RowPairs pairs(int lags) {
        return pairs.computeIfAbsent(lags, any -> new RowPairs(design, lags));
    }

    DesignMatrix matrix(Basis basis, Knots knots) {
        return new DesignMatrix(new SplineBasis(basis, knots, null), positions, rows);
    }

    /** A state's value in each of the model's rows. */
    public double[] values(TermState state, double[] coefficients) {
        double[] sorted = state.spline(new Domain(0, 1), coefficients).values(positions);
        double[] values = new double[sorted.length];
        for (int i = 0; i < sorted.length; i++) {
            values[rows[i]] = sorted[i];
        }
        return values;
    }

    /** The mean of a spline over the rows, in O(k log n). */
    double mean(Spline spline) {
        double[] cubics = spline.cubics();
        double sum = 0;
        for (int j = 0; j <= spline.knots().size(); j++) {
            double[] sums =
                    moments.get().between(spline.knots().edge(j), spline.knots().edge(j + 1));
            sum += Moments.dot(Arrays.copyOfRange(cubics, 4 * j, 4 * j + 4), sums);
        }
        return sum / positions.length;
    }

    /** What a state's coefficients say of σ². The level, and a slope that is as free, say nothing. */
    VariancePrior variancePrior(TermState state) {
        double[] coefficients = state.coefficients().spline();
        return new VariancePrior(
                coefficients.length - (prior().keepsLines() ? 2 : 1),
                state.marginal().penalty().squares(coefficients));
    }
}
