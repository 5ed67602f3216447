package org.barsplines.core.knots;

import java.util.Arrays;
import org.barsplines.core.internal.LogSums;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.mcmc.internal.NamingProposal;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** Lets a prior or a move on the unit interval serve the circle, on which no place is special. */
final class Circle {
    private static final Knots NONE = Knots.of();

    private Circle() {}

    private static double turned(double position, double angle) {
        return position < angle ? position - angle + 1 : position - angle;
    }

    /** The knots as they lie from an angle on, without one that is at it. */
    private static @Nullable Knots turned(Knots knots, double angle) {
        int first = knots.intervalOf(angle);
        double[] positions = new double[knots.size() - (knots.edge(first) == angle && first > 0 ? 1 : 0)];
        for (int i = 0, knot = first; i < positions.length; i++, knot++) {
            positions[i] = turned(knots.get(knot < knots.size() ? knot : knot - knots.size()), angle);
        }
        return NONE.replace(0, 0, positions);
    }

    /** One knot lies anywhere and cuts the circle open, and the others then have the given prior. */
    static KnotPrior apply(KnotPrior prior) {
        SizePrior others = prior.sizes();
        SizePrior sizes = new SizePrior() {
            @Override
            public double logProbability(int size) {
                return others.logProbability(size - 1);
            }

            @Override
            public int min() {
                return others.min() + 1;
            }

            @Override
            public int max() {
                return others.max() + 1;
            }
        };
        return new KnotPrior() {
            @Override
            public double logDensity(Knots knots) {
                double[] logs = new double[knots.size()];
                for (int cut = 0; cut < logs.length; cut++) {
                    Knots rest = turned(knots, knots.get(cut));
                    logs[cut] = rest == null ? Double.NEGATIVE_INFINITY : prior.logDensity(rest);
                }
                return LogSums.logSumExp(logs);
            }

            @Override
            public SizePrior sizes() {
                return sizes;
            }

            @Override
            public String description() {
                return "one knot anywhere on the circle, and from there " + prior.description();
            }
        };
    }

    /** Each move cuts the circle open at a random place. */
    static KnotMoves apply(KnotMoves moves) {
        return (sizes, resolution) -> {
            NamingProposal<Knots> usual = NamingProposal.of(moves.proposal(sizes, resolution));
            NamingProposal<Knots> wrapping = (current, random, kind) -> {
                double angle = random.nextDouble();
                Knots image = turned(current, angle);
                Candidate<Knots> moved = image == null ? null : usual.propose(image, random, kind);
                if (image == null || moved == null) {
                    return null;
                }
                // Knots that did not move get their very positions back, so that the work on them can be reused.
                double[] before = image.toArray();
                int first = current.intervalOf(angle);
                double[] positions = moved.structure().toArray();
                for (int i = 0; i < positions.length; i++) {
                    int kept = Arrays.binarySearch(before, positions[i]);
                    positions[i] = kept >= 0 ? current.get((first + kept) % before.length) : (positions[i] + angle) % 1;
                }
                Knots next = NONE.replace(0, 0, positions);
                return next == null ? null : new Candidate<>(next, moved.logHastings());
            };
            return wrapping;
        };
    }
}
