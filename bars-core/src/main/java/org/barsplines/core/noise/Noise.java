package org.barsplines.core.noise;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.noise.internal.MixtureTails;
import org.barsplines.core.spline.Design;
import org.jspecify.annotations.Nullable;

/**
 * What a fit is to assume about the noise. Immutable.
 *
 * <pre>{@code
 * NormalBars.builder().noise(Noise.of(Noise.VARYING, Noise.HEAVY_TAILED))
 * }</pre>
 */
public final class Noise {
    /** ln σ is a second free-knot spline in x. The strength is the standard deviation of ln σ over the data. */
    public static final NoiseKind VARYING = new BuiltInKind("varying", "log_sigma_sd");

    /** Student's t, with a share of far wilder values. The strength is 1/ν. */
    public static final NoiseKind HEAVY_TAILED = new BuiltInKind("heavy-tailed", "inverse_nu");

    /** First-order autoregression along x. The strength is the correlation at the median gap. */
    public static final Correlation CORRELATED = new Autoregression();

    /** Negative binomial counts, of variance μ + μ²/θ. The strength is 1/θ. */
    public static final NoiseKind OVERDISPERSED = new BuiltInKind("overdispersed", "inverse_theta");

    /** Events whose trials are the units of replication. The strength is their dispersion, which is at least 1. */
    public static final NoiseKind TRIALS = new BuiltInKind("trials", "trial_dispersion");

    /** The prior probability of each kind that the data may choose, before any {@link Correlation#logFavour}. */
    public static final double PRIOR_PROBABILITY = 0.07;

    /** With these, counts are plain with probability 0.7, overdispersed with 0.1, and correlated as well with 0.2. */
    private static final double OVERDISPERSED_ODDS = 1 / 7.0;

    private static final double NESTED_FAVOUR = 14 / 3.0;

    /** A kind needs so many rows, and a correlation so many distinct x. */
    static final int FEWEST_POINTS = 8;

    /** Null stands for all that a model has. */
    private final @Nullable List<NoiseKind> kinds;

    private final boolean forced;

    private Noise(@Nullable List<NoiseKind> kinds, boolean forced) {
        this.kinds = kinds;
        this.forced = forced;
    }

    /** The data choose among the model's built-in kinds: none, one or several. */
    public static Noise auto() {
        return new Noise(null, false);
    }

    /** Independent Normal or Poisson noise, as in the papers. */
    public static Noise plain() {
        return of();
    }

    /** All of these kinds together, and no other. */
    public static Noise of(NoiseKind... kinds) {
        return new Noise(Arrays.stream(kinds).distinct().toList(), true);
    }

    /** The data choose among these kinds. */
    public static Noise among(NoiseKind... kinds) {
        return new Noise(Arrays.stream(kinds).distinct().toList(), false);
    }

    /**
     * A kind to name in place of {@link #HEAVY_TAILED}, with a law of your own. The law must be symmetric and have no
     * shifts; its density may lack a constant factor. The strength is 1 wherever the kind is present.
     */
    public static NoiseKind tails(String name, ScaleMixture law) {
        return new MixtureTails(name, law);
    }

    /**
     * For models: the same request with its kinds spelled out, less those that the data could choose but are too few
     * for. Counts that are correlated are overdispersed too.
     *
     * @param own the model's built-in kinds; with {@link #CORRELATED} it takes any {@link Correlation}
     */
    public Noise within(List<NoiseKind> own, Design design) {
        Set<NoiseKind> asked = new LinkedHashSet<>();
        if (own.contains(OVERDISPERSED) && !allowed(own).isEmpty()) {
            asked.add(OVERDISPERSED);
        }
        asked.addAll(allowed(own));
        List<NoiseKind> possible = new ArrayList<>();
        for (NoiseKind kind : asked) {
            // Replicates show how large the noise is, but nothing of how it runs along x.
            int count = kind instanceof Correlation ? design.distinctCount() : design.size();
            Checks.require(
                    count >= FEWEST_POINTS || !forced,
                    "%s noise needs at least %d %s, but there are %d; use plain noise",
                    kind.name(),
                    FEWEST_POINTS,
                    kind instanceof Correlation ? "distinct x values" : "rows",
                    count);
            if (count >= FEWEST_POINTS) {
                possible.add(kind);
            }
        }
        return new Noise(List.copyOf(possible), forced);
    }

    /** For models: the kinds that the request allows, given the built-in ones. It must name no others. */
    public List<NoiseKind> allowed(List<NoiseKind> own) {
        List<NoiseKind> asked = kinds == null ? own : kinds;
        for (NoiseKind kind : asked) {
            Checks.require(
                    own.contains(kind) || own.contains(family(kind)),
                    "this model's noise cannot be %s; it can be %s",
                    kind.name(),
                    Stream.concat(Stream.of("plain"), own.stream().map(NoiseKind::name))
                            .collect(Collectors.joining(" or ")));
        }
        Checks.require(
                asked.stream().filter(kind -> family(kind).equals(HEAVY_TAILED)).count() < 2,
                "noise can have only one law of tails, but these kinds are named: %s",
                asked);
        return asked;
    }

    private static NoiseKind family(NoiseKind kind) {
        return kind instanceof Correlation ? CORRELATED : kind instanceof MixtureTails ? HEAVY_TAILED : kind;
    }

    /** The kinds that are named; none for {@link #auto} until a model has spelled them out. */
    public List<NoiseKind> kinds() {
        return kinds == null ? List.of() : kinds;
    }

    /** Whether the kinds are imposed, and not left to the data. */
    public boolean isForced() {
        return forced;
    }

    /** For models: the log prior odds of a kind against its absence, which are infinite if it is imposed. */
    public double logOdds() {
        return forced ? Double.POSITIVE_INFINITY : Math.log(PRIOR_PROBABILITY / (1 - PRIOR_PROBABILITY));
    }

    /** For models: the same for a kind with these parameters, which a correlation may favour. */
    public double logOdds(NoiseKind kind, double[] parameters) {
        if (kind instanceof Correlation correlation) {
            return logOdds() + correlation.logFavour(parameters) + (isNested() ? Math.log(NESTED_FAVOUR) : 0);
        }
        return kind.equals(OVERDISPERSED) && !forced ? Math.log(OVERDISPERSED_ODDS) : logOdds();
    }

    /** For models: whether a correlation is one of the overdispersion, and so is never there without it. */
    public boolean isNested() {
        return kinds().contains(OVERDISPERSED);
    }

    /** For models: a kind's prior in words, after the probability that it is present. */
    public String describe(NoiseKind kind, String prior) {
        String odds = String.format(Locale.ROOT, "%.3g", Math.exp(logOdds(kind, new double[0])));
        String given = isNested() && kind instanceof Correlation ? " where there is overdispersion" : "";
        return (forced ? "imposed" : "present with odds of " + odds + given) + "; " + prior;
    }
}
