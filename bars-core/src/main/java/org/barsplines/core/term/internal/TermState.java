package org.barsplines.core.term.internal;

import java.util.Iterator;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** One spline term in a chain: its knots and shrinkage, scored on some data. Immutable. */
public final class TermState implements Scored<Knots> {
    private final TermData data;
    private final Knots knots;
    private final Shrinkage shrinkage;
    private final Support support;
    private final Marginal marginal;
    private final double score;

    /** Null while they are integrated out. */
    private final @Nullable Coefficients held;

    private TermState(
            TermData data,
            Knots knots,
            Shrinkage shrinkage,
            Support support,
            Marginal marginal,
            double score,
            @Nullable Coefficients held) {
        this.data = data;
        this.knots = knots;
        this.shrinkage = shrinkage;
        this.support = support;
        this.marginal = marginal;
        this.score = score;
        this.held = held;
    }

    /** Scores a term from scratch; null if it has probability zero. */
    public static @Nullable TermState of(TermData data, Knots knots, Shrinkage shrinkage, Support support) {
        return score(data, knots, shrinkage, support, null, Double.NEGATIVE_INFINITY);
    }

    @SuppressWarnings("ReferenceEquality") // The very same knots and data need no work again.
    private static @Nullable TermState score(
            TermData data, Knots knots, Shrinkage shrinkage, Support support, @Nullable TermState near, double floor) {
        Penalty penalty = support.allows(knots) ? shrinkage.penalty(knots) : null;
        if (penalty == null) {
            return null;
        }
        double logPrior = shrinkage.logDensity(knots);
        Marginal marginal = near != null && near.data == data && near.shrinkage.isFlat() && shrinkage.isFlat()
                ? near.marginal
                : data.fit(penalty, near == null ? null : near.marginal, floor - logPrior);
        if (marginal == null || !(marginal.logEvidence() + logPrior >= floor)) {
            return null;
        }
        Support tested = near != null && near.knots == knots ? support : support.after(knots);
        return tested == null
                ? null
                : new TermState(data, knots, shrinkage, tested, marginal, marginal.logEvidence() + logPrior, null);
    }

    /** The same term on other knots; null if it scores below the floor there. */
    public @Nullable TermState with(Knots other, double floor) {
        return score(data, other, shrinkage, support, this, floor);
    }

    /** The same under other shrinkage. */
    public @Nullable TermState with(Shrinkage other, double floor) {
        return score(data, knots, other, support, this, floor);
    }

    /** The same on other data, with any coefficients that it holds. */
    public @Nullable TermState on(TermData other, double floor) {
        TermState scored = score(other, knots, shrinkage, support, this, floor);
        return scored == null || held == null ? scored : scored.holding(held, 0);
    }

    /** The same with these coefficients, and with a factor that they add to its score. */
    public TermState holding(Coefficients coefficients, double logWeight) {
        return new TermState(
                data,
                knots,
                shrinkage,
                support,
                marginal,
                marginal.logEvidence() + shrinkage.logDensity(knots) + logWeight,
                coefficients);
    }

    /** The same with its coefficients integrated out. */
    TermState released() {
        return new TermState(data, knots, shrinkage, support, marginal, score, null);
    }

    /** The same under the shrinkage that suits its knots best. It serves only as a start. */
    public TermState tuned() {
        TermState best = this;
        for (Stream<Shrinkage> series : shrinkage.scan(knots)) {
            TermState last = null;
            // The score may have one maximum that flattens a rhythm and another that lets it through. Past the
            // last, nothing is shrunk any more, and it falls by ln 2 for each coefficient.
            for (Iterator<Shrinkage> trials = series.iterator(); trials.hasNext(); ) {
                TermState next = Objects.requireNonNullElse(last, this).with(trials.next(), Double.NEGATIVE_INFINITY);
                best = next != null && next.score > best.score ? next : best;
                if (next == null || (last != null && next.score < last.score - 0.6 * knots.size())) {
                    break;
                }
                last = next;
            }
        }
        return best;
    }

    @Override
    public Knots structure() {
        return knots;
    }

    @Override
    public double score() {
        return score;
    }

    public TermData data() {
        return data;
    }

    public Shrinkage shrinkage() {
        return shrinkage;
    }

    public Marginal marginal() {
        return marginal;
    }

    public boolean holdsCoefficients() {
        return held != null;
    }

    /** The coefficients that it holds, or else their mode. */
    public Coefficients coefficients() {
        return held != null ? held : marginal.mode();
    }

    /** The coefficients that it holds, or else a draw. */
    public Coefficients draw(RandomGenerator random) {
        return held != null ? held : marginal.draw(random);
    }

    /** The spline of some coefficients on a domain. */
    public Spline spline(Domain domain, double[] coefficients) {
        return switch (marginal.penalty().basis()) {
            case NATURAL -> Spline.of(domain, knots, coefficients);
            case PERIODIC -> Spline.periodic(domain, knots, coefficients);
            case CONSTANT -> Spline.of(domain, Knots.of(), Vectors.filled(2, coefficients[0]));
        };
    }

    /** The likelihood whose states start from this one's data and shrinkage. */
    public Likelihood<Knots, TermState, Coefficients> likelihood() {
        return new Likelihood<>() {
            @Override
            public @Nullable TermState score(Knots other, @Nullable TermState current, double floor) {
                return current == null ? of(data, other, shrinkage, support) : current.with(other, floor);
            }

            @Override
            public Coefficients draw(TermState state, RandomGenerator random) {
                return state.draw(random);
            }
        };
    }

    /**
     * About the logarithm of the share of their prior that the data leave to the coefficients that it holds. Only
     * pilots use it, to compare states whose other terms differ.
     */
    public double logShare() {
        Penalty penalty = marginal.penalty();
        Coefficients value = coefficients();
        double squares = penalty.squares(value.spline()) / (value.sigma() * value.sigma());
        double[] level = Vectors.filled(value.spline().length, 1);
        double[] whitened = marginal.information().whiten(level);
        // The level's flat prior is that of a flat term too, so its part is left out.
        double logVolume = penalty.logDeterminant()
                - marginal.information().logDeterminant()
                + Math.log(Moments.dot(whitened, whitened));
        return Math.min(0, (logVolume - squares + level.length - 1) / 2);
    }
}
