package org.barsplines.core.glm.internal;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Law;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Sorting;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.term.internal.NoiseBlock;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.VariancePrior;
import org.hipparchus.special.Gamma;
import org.jspecify.annotations.Nullable;

/** The model of any {@link ResponseFamily}. */
public class FamilyModel extends LinkModel {
    private static final int FITTING_SWEEPS = 30;

    /** With fewer rows above zero the working response hardly bounds the curve, so a correlation must be named. */
    private static final int FEWEST_NOT_ZERO = 8;

    private static final double NO_CHANCE = 1e-3;

    final ResponseFamily family;
    final double[] y;
    final double[] sizes;
    private final double meanY;
    private final double meanSize;

    /** Each discrete y's fixed place within its own probability. */
    final double[] shares;

    private final ResponseFamily.@Nullable Dispersion dispersion;
    private final Noise noise;
    private final Supplier<Points> points;

    /** With the imagined observation. */
    private final double[] fullY;

    private final double[] fullSizes;
    private final Supplier<FamilyRows> plain;

    /**
     * The model of some rows.
     *
     * @param y in the order of the terms' rows, as the sizes are
     */
    public FamilyModel(
            TermSet terms,
            ResponseFamily family,
            double[] y,
            double[] sizes,
            Noise request,
            GlmPrior prior,
            Keeping keeping) {
        super(terms, family.link(), prior, keeping);
        this.family = family;
        this.y = y;
        this.sizes = sizes;
        dispersion = family.dispersion(y, sizes).orElse(null);
        // Rows whose mean fixes their variance, as single trials' does, leave no room for a correlation.
        List<NoiseKind> kinds = dispersion == null
                ? List.of()
                : dispersion.isExtra() ? List.of(Noise.OVERDISPERSED, Noise.CORRELATED) : List.of(Noise.CORRELATED);
        Noise possible = terms.possible(
                request,
                kinds,
                family.isDiscrete()
                        && (Arrays.stream(y).filter(value -> value != 0).count() < FEWEST_NOT_ZERO
                                || isTooRegular(family, y, sizes)));
        noise = kinds.isEmpty() ? Noise.plain() : possible;
        double total = Arrays.stream(sizes).sum();
        fullY = Vectors.add(y.clone(), family.imagined().y() / total, sizes);
        fullSizes = Vectors.scale(sizes.clone(), 1 + family.imagined().size() / total);
        meanY = Moments.mean(fullY);
        meanSize = Moments.mean(fullSizes);
        shares = new SplittableRandom(Arrays.hashCode(y)).doubles(y.length).toArray();
        points = new Lazy<>(() -> new Points(terms.series(), null));
        plain = new Lazy<>(() -> rows(family.law(0), new double[0]));
    }

    /**
     * Whether pairs of neighbours clearly differ less than the plain law has them. No kind of noise allows for that,
     * and a correlation would mimic it with a mean far from the rows.
     */
    private static boolean isTooRegular(ResponseFamily family, double[] y, double[] sizes) {
        Law law = family.law(0);
        double[] derivatives = new double[2];
        double pearson = 0;
        int pairs = 0;
        for (int first = 0; first + 1 < y.length; first += 2) {
            double eta = family.link().inverse((y[first] + y[first + 1]) / (sizes[first] + sizes[first + 1]));
            for (int row = first; row < first + 2 && Double.isFinite(eta); row++) {
                law.logKernel(y[row], sizes[row], eta, derivatives);
                pearson += derivatives[0] * derivatives[0] / derivatives[1];
                pairs += row - first;
            }
        }
        return pairs > 0 && Gamma.regularizedGammaP(pairs / 2.0, pearson / 2) < NO_CHANCE;
    }

    /** Refuses the first row that is not of the family, under the name of its column. */
    public static void check(ResponseFamily family, String name, double[] y, double[] sizes) {
        for (int row = 0; row < y.length; row++) {
            Optional<String> fault = family.fault(y[row], sizes[row]);
            if (fault.isPresent()) {
                throw new InvalidInputException(
                        name,
                        row,
                        "must be " + fault.get() + ", but is "
                                + BigDecimal.valueOf(y[row])
                                        .stripTrailingZeros()
                                        .toPlainString());
            }
        }
    }

    /** The rows under a parameter of the dispersion that is standard Normal a priori, or under none. */
    final FamilyRows rows(double[] parameter) {
        return parameter.length == 0
                ? plain.get()
                : rows(law(parameter), hasOwnDispersion() ? parameter : new double[0]);
    }

    final double dispersion(double[] parameter) {
        return parameter.length == 0 || dispersion == null
                ? 0
                : dispersion.fromNormal().applyAsDouble(parameter[0]);
    }

    final Law law(double[] parameter) {
        return family.law(dispersion(parameter));
    }

    /** The likelihood of rows that hold the imagined observation. */
    protected Family likelihood(Law law, double[] someY, double[] someSizes) {
        return law.of(someY, someSizes);
    }

    private FamilyRows rows(Law law, double[] parameters) {
        double logConstant = 0;
        for (int i = 0; i < y.length; i++) {
            logConstant += law.logConstant(y[i], sizes[i]);
        }
        return new FamilyRows(
                y.length,
                order -> likelihood(law, Sorting.permute(fullY, order), Sorting.permute(fullSizes, order)),
                this::score,
                parameters,
                logConstant);
    }

    /** The rows under plain noise, for a subclass that allows for other noise in its own way. */
    protected final Rows plainRows(NoiseDraw named) {
        return plain.get().named(named);
    }

    final Points points() {
        return points.get();
    }

    /** That of a draw's correlations, if it has any. */
    final @Nullable Copula copula(NoiseDraw draw) {
        Filter filter = draw.isCorrelated() ? points().filter(noise, draw) : null;
        return filter == null ? null : new Copula(points(), filter);
    }

    /** Each row's Normal score. */
    final double[] scores(Law law, double[] predictor) {
        double[] scores = new double[y.length];
        Arrays.setAll(scores, row -> law.score(y[row], sizes[row], predictor[row], shares[row]));
        return scores;
    }

    /** Each row's curvature where y is its mean. */
    final double[] information(Law law, double[] predictor) {
        double[] means = new double[y.length];
        Arrays.setAll(means, row -> sizes[row] * link().response(predictor[row]));
        double[] information = new double[y.length];
        law.of(means, sizes).evaluate(0, y.length, predictor, new double[y.length], information);
        return information;
    }

    /** The variance of an average row under a parameter of the dispersion, over that under none. */
    final double inflation(double[] parameter) {
        double[] information = new double[2];
        for (int i = 0; i < 2; i++) {
            double[] own = new double[1];
            law(i == 0 ? new double[0] : parameter)
                    .of(new double[] {meanY}, new double[] {meanSize})
                    .evaluate(0, 1, new double[] {link().inverse(meanY / meanSize)}, new double[1], own);
            information[i] = own[0];
        }
        return information[0] / information[1];
    }

    final boolean hasOwnDispersion() {
        return dispersion != null && !dispersion.isExtra();
    }

    /** The law of a row in a draw. */
    final Law law(SplineDraw draw) {
        return family.law(dispersion(draw));
    }

    public final double dispersion(SplineDraw draw) {
        return hasOwnDispersion() ? draw.parameter(0) : draw.noise().strength(Noise.OVERDISPERSED);
    }

    public final Optional<String> ownDispersionName() {
        return Optional.ofNullable(dispersion).filter(own -> !own.isExtra()).map(ResponseFamily.Dispersion::name);
    }

    /** Whether every row is one trial. */
    final boolean isBinary() {
        return family.isDiscrete()
                && link() == Link.LOGIT
                && Arrays.stream(sizes).allMatch(size -> size == 1);
    }

    @Override
    protected boolean isConcave() {
        return false;
    }

    @Override
    public Noise noise() {
        return noise;
    }

    @Override
    protected Rows firstRows() {
        return new FamilyNoise(this, noise).begin(noise.isForced() ? noise.kinds() : List.of());
    }

    @Override
    protected final List<NoiseBlock> newNoiseBlocks() {
        return hasOwnDispersion() || !noise.kinds().isEmpty() ? List.of(new FamilyNoise(this, noise)) : List.of();
    }

    @Override
    protected final List<Rows> noisyRows(Rows first, double[] predictor, RandomGenerator random) {
        List<Rows> starts = new ArrayList<>();
        for (NoiseKind kind : noise.kinds()) {
            Noise imposed = noise.isForced() ? noise : Noise.of(kind).within(noise.kinds(), terms.series());
            FamilyNoise block = new FamilyNoise(this, imposed);
            Rows rows = block.begin(imposed.kinds());
            for (int sweep = 0; sweep < FITTING_SWEEPS; sweep++) {
                rows = block.update(rows, predictor, 1, VariancePrior.NONE, random);
            }
            starts.add(rows);
        }
        return starts;
    }

    @Override
    protected List<String> ownParameterNames() {
        return ownDispersionName().stream().toList();
    }

    @Override
    protected double[] ownParameters(SplineDraw draw, Rows rows, double sigma) {
        return dispersion == null
                ? new double[0]
                : Arrays.stream(rows.parameters()).map(dispersion.fromNormal()).toArray();
    }

    @Override
    public Map<String, String> priors() {
        Map<String, String> priors = super.priors();
        ResponseFamily.Imagined imagined = family.imagined();
        if (imagined.y() > 0) {
            priors.put(
                    "level",
                    imagined.y() + " is added to the sum of y"
                            + (imagined.size() > 0 ? " and " + imagined.size() + " to the total size" : "")
                            + ", spread in proportion to the rows' sizes");
        }
        if (dispersion != null && hasOwnDispersion()) {
            priors.put(dispersion.name(), dispersion.prior());
        }
        for (NoiseKind kind : noise.kinds()) {
            priors.put(
                    kind.name(),
                    noise.describe(
                            kind,
                            kind instanceof Correlation
                                    ? Copula.PRIOR
                                    : Objects.requireNonNull(dispersion).prior()));
        }
        return priors;
    }
}
