package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.noise.internal.MixtureTails;
import org.barsplines.core.spline.Design;
import org.barsplines.core.term.internal.Points;
import org.barsplines.core.term.internal.Precision;
import org.barsplines.core.term.internal.TermState;
import org.jspecify.annotations.Nullable;

/**
 * The noise around a regression curve, as all chains of a fit share it. A residual is weighted, then filtered, and the
 * innovation that remains is σ(x) times a Normal or Student-t variate.
 */
public final class NormalNoise {
    /** The built-in kinds. */
    public static final List<NoiseKind> KINDS = List.of(Noise.VARYING, Noise.HEAVY_TAILED, Noise.CORRELATED);

    private static final Map<NoiseKind, String> PRIORS = Map.of(
            Noise.VARYING,
            Spread.PRIOR,
            Noise.HEAVY_TAILED,
            "Student's t with ln(nu - 1) ~ N(ln 8, 1.1^2), and a share of wild values whose median is 0.02",
            Noise.CORRELATED,
            "autoregression of order one or two, whose rho has a median of 0.57");

    final Noise noise;
    /** The kind that stands for heavy tails, whether or not the request allows it. */
    public final NoiseKind tails;

    public final Points points;
    final Precision plain;

    /** Null if the noise cannot vary. */
    final @Nullable Spread spread;

    final Cells cells;
    private final double rounding;

    /**
     * The noise that a request allows.
     *
     * @param along the design of x, along which its size may vary
     * @param rounding a variance that is added to every squared residual under varying noise or heavy tails. Without
     * it, a run of equal values would draw σ(x) or the scale of t down to nothing.
     */
    public NormalNoise(Noise noise, Points points, Design along, double rounding) {
        this.noise = noise;
        tails = noise.kinds().stream()
                .filter(MixtureTails.class::isInstance)
                .findFirst()
                .orElse(Noise.HEAVY_TAILED);
        this.points = points;
        this.rounding = rounding;
        cells = new Cells(along);
        plain = Precision.of(points);
        spread = noise.kinds().contains(Noise.VARYING) ? new Spread(along, cells, noise) : null;
    }

    public Noise noise() {
        return noise;
    }

    /** The number of a kind's parameters that are standard Normal a priori. */
    int dimension(NoiseKind kind) {
        return kind instanceof Correlation correlation
                ? correlation.dimension(points.gaps)
                : kind instanceof MixtureTails ? 0 : 2;
    }

    /**
     * A draw with a correlation or the tails set to these parameters. A priori ln(ν − 1) is N(ln 8, 1.1²), and the
     * share of wild values has a median of 2% and stays below 35%.
     */
    NoiseDraw with(NoiseDraw draw, NoiseKind kind, double... parameters) {
        if (kind instanceof MixtureTails) {
            return draw.with(kind, 1);
        }
        return kind instanceof Correlation correlation
                ? draw.with(kind, correlation.strength(parameters), parameters)
                : draw.with(kind, 1 / (1 + 8 * Math.exp(1.1 * parameters[0])), parameters)
                        .withOutlierShare(0.35 / (1 + Math.exp(2.8 - 1.3 * parameters[1])));
    }

    /** The noise that a chain starts with: the imposed kinds, at the middle of their priors. */
    public NoiseState first() {
        return begin(noise.isForced() ? noise.kinds() : List.of());
    }

    /** Each kind's prior in words and figures. */
    public Map<String, String> priors() {
        return noise.kinds().stream()
                .collect(Collectors.toMap(
                        NoiseKind::name,
                        kind -> PRIORS.containsKey(kind)
                                ? noise.describe(kind, PRIORS.get(kind))
                                : "the plug-in's own"));
    }

    /** These kinds, at the middle of their priors. */
    NoiseState begin(List<NoiseKind> kinds) {
        TermState ofSpread = spread == null ? null : spread.start(!kinds.contains(Noise.VARYING));
        NoiseDraw draw = spread == null || ofSpread == null ? NoiseDraw.PLAIN : spread.addTo(NoiseDraw.PLAIN, ofSpread);
        for (NoiseKind kind : kinds) {
            draw = kind.equals(Noise.VARYING) ? draw : with(draw, kind, new double[dimension(kind)]);
        }
        return new NoiseState(this, draw, ofSpread, points.filter(noise, draw), cells.precisions(draw), 0);
    }

    /** Whether a draw's kinds could shrink the noise of some rows to nothing. */
    boolean needsRounding(NoiseDraw draw) {
        return draw.has(tails) || draw.has(Noise.VARYING);
    }

    /** The squares of these residuals under one filter after another, with the rounding or without. */
    Function<@Nullable Filter, Squares> squares(double[] weighted, double[] precisions, boolean rounded) {
        Supplier<LaggedProducts> products =
                new Lazy<>(() -> new LaggedProducts(weighted, precisions, points.roots, rounded ? rounding : 0));
        return filter -> filter == null || points.gaps.hasTies() || !LaggedProducts.suit(filter)
                ? Squares.of(squares(weighted, filter, precisions, rounded))
                : Squares.withMean(
                        weighted.length,
                        products.get().sumOfSquares(filter) / weighted.length,
                        () -> squares(weighted, filter, precisions, rounded));
    }

    /** The rows' precisions times their squared innovations, with the rounding. */
    double[] squares(double[] weighted, @Nullable Filter filter, double[] precisions, boolean rounded) {
        double[] innovations = points.innovations(weighted, filter);
        double[] squares = rounded ? roundings(filter) : new double[innovations.length];
        for (int i = 0; i < squares.length; i++) {
            squares[i] = precisions[i] * (squares[i] + innovations[i] * innovations[i]);
        }
        return squares;
    }

    /** What the rounding adds to the sum of those. */
    double roundingSquares(@Nullable Filter filter, double[] precisions) {
        return Moments.dot(precisions, roundings(filter));
    }

    /** What the rounding adds to each row's squared innovation. */
    private double[] roundings(@Nullable Filter filter) {
        double[] roundings = new double[points.size()];
        if (filter == null || points.gaps.hasTies()) {
            Arrays.fill(roundings, 1);
        } else {
            int steady = filter.steadyFrom();
            for (int i = 0; i < steady; i++) {
                roundings[i] = filter.weight(0, i);
            }
            Arrays.fill(roundings, steady, roundings.length, filter.weight(0, steady));
        }
        for (int i = 0; i < roundings.length; i++) {
            double root = points.roots[i] * roundings[i];
            roundings[i] = rounding * root * root;
        }
        return roundings;
    }

    /** What the draw's correlations add to its log prior. */
    double logFavour(NoiseDraw draw) {
        double sum = 0;
        for (NoiseKind kind : noise.kinds()) {
            if (!noise.isForced() && kind instanceof Correlation correlation && draw.has(kind)) {
                sum += correlation.logFavour(draw.parameters(kind));
            }
        }
        return sum;
    }
}
