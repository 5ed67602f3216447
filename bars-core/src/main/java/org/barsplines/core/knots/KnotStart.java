package org.barsplines.core.knots;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * Where chains start. A start that cannot be fitted loses knots until it can. Given knots are used as they are by the
 * first chain and jittered for the others, so that R-hat has a disagreement to detect.
 */
public final class KnotStart {
    private final @Nullable Function<Domain, Knots> initial;
    private final boolean eliminate;

    private KnotStart(@Nullable Function<Domain, Knots> initial, boolean eliminate) {
        this.initial = initial;
        this.eliminate = eliminate;
    }

    /** The default: randomised stepwise addition of knots, then deletion, by the model's score. */
    public static KnotStart stepwise() {
        return new KnotStart(null, true);
    }

    /** Backward elimination from evenly spaced knots. */
    public static KnotStart backward(int count) {
        Knots knots = even(count);
        return new KnotStart(domain -> knots, true);
    }

    public static KnotStart evenlySpaced(int count) {
        Knots knots = even(count);
        return new KnotStart(domain -> knots, false);
    }

    /** These knots, in the units of x. */
    public static KnotStart at(double... x) {
        double[] given = Checks.allFinite("starting knots", x);
        return new KnotStart(
                domain -> {
                    Knots knots = Knots.of()
                            .replace(
                                    0,
                                    0,
                                    Arrays.stream(given).map(domain::toUnit).toArray());
                    if (knots == null) {
                        throw new InvalidInputException("starting knots must be distinct and strictly between "
                                + domain.lower() + " and " + domain.upper() + ", but are " + Arrays.toString(given));
                    }
                    return knots;
                },
                false);
    }

    private static Knots even(int count) {
        return Knots.evenlySpaced(Checks.inRange("the number of starting knots", count, 0, 1000));
    }

    /** Finds the first state of a chain, numbered from 0. */
    public <F extends Scored<Knots>> F find(
            Likelihood<Knots, F, ?> likelihood, SizePrior sizes, Design design, int chain, RandomGenerator random) {
        KnotSearch<F> search = new KnotSearch<>(likelihood, sizes, design.distinctPositions(), random);
        if (initial == null) {
            return search.addThenDelete();
        }
        Knots knots = initial.apply(design.splineDomain());
        F fit = search.repair(chain == 0 ? knots : search.jitter(knots));
        return eliminate ? search.delete(fit) : fit;
    }
}
