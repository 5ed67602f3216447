package org.barsplines.core.term.internal;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.internal.Basis;
import org.jspecify.annotations.Nullable;

/**
 * The parameters of a {@link WalkPrior}. The same curve takes smaller steps on more knots, so g would hold their number
 * back if it stood still as they move. A chain therefore holds g times the square of that number.
 */
final class Roughness implements Shrinkage {
    /** A rigid zigzag would be so cheap that it paid to take the cycles that break it for noise. */
    private static final double LARGEST_ALTERNATION = 0.97;

    /** Beyond these multiples of its usual value, g is nothing and everything to working precision. */
    private static final double LEAST = 1e-7;

    private static final double MOST = 1e60;
    private static final double SCAN_RATIO = 4;

    private final Setting setting;
    private final double held;

    /** Standard Normal a priori, whether or not the steps alternate, so that it is ready for a switch. */
    private final double alternation;

    private final Set<Switch> on;
    private final double correlation;
    private final double logDensityOfForm;

    private enum Switch {
        ALTERNATES,
        DRIFTS,
        FLAT;

        double probability(WalkPrior prior) {
            return this == ALTERNATES ? prior.alternation() : this == DRIFTS ? prior.drift() : prior.flat();
        }
    }

    /** What the term's walks share. The map gives the knots on the scale on which the rows are evenly spread. */
    record Setting(WalkPrior prior, Basis basis, double resolution, UnaryOperator<Knots> evenly) {}

    private Roughness(Setting setting, double held, double alternation, Set<Switch> on) {
        this.setting = setting;
        this.held = held;
        this.alternation = alternation;
        this.on = on;
        correlation = on.contains(Switch.ALTERNATES) ? -LARGEST_ALTERNATION / (1 + Math.exp(-1 - 2 * alternation)) : 0;
        double probability = 1;
        for (Switch each : Switch.values()) {
            probability *= on.contains(each) ? each.probability(setting.prior) : 1 - each.probability(setting.prior);
        }
        logDensityOfForm = Math.log(probability) - alternation * alternation / 2;
    }

    /** Independent steps of this variance at a usual number of knots, about a slope if the prior has one. */
    static Roughness start(Setting setting, double g, boolean flat) {
        Set<Switch> on = EnumSet.noneOf(Switch.class);
        if (setting.prior.drift() > 0) {
            on.add(Switch.DRIFTS);
        }
        if (flat) {
            on.add(Switch.FLAT);
        }
        return new Roughness(setting, Math.min(MOST * setting.prior.usual() / 2, g), 0, on);
    }

    private static double thinning(Knots knots) {
        double ratio = (knots.size() + 2) / 10.0;
        return ratio * ratio;
    }

    private double g(Knots knots) {
        return held / (thinning(knots) + held / setting.prior.most());
    }

    @Override
    public boolean isFlat() {
        return on.contains(Switch.FLAT);
    }

    @Override
    public Penalty penalty(Knots knots) {
        if (isFlat()) {
            return Ridge.flat(Basis.CONSTANT, Knots.of());
        }
        return new Walk(
                setting.basis,
                knots,
                Walk.precisions(setting.basis, setting.evenly.apply(knots), g(knots), setting.resolution),
                correlation,
                on.contains(Switch.DRIFTS) ? setting.prior.slopePrecision() : Double.POSITIVE_INFINITY);
    }

    @Override
    public double logDensity(Knots knots) {
        return setting.prior.logDensity(g(knots)) + logDensityOfForm;
    }

    @Override
    public @Nullable Shrinkage step(RandomGenerator random) {
        double next = held * Math.exp((random.nextInt(4) == 0 ? 4 : 1.3) * random.nextGaussian());
        int choice = random.nextInt(Switch.values().length + 2);
        return next < LEAST * setting.prior.usual() || next > MOST * setting.prior.usual()
                ? null
                : new Roughness(
                        setting,
                        next,
                        alternation + random.nextGaussian() / 2,
                        choice < Switch.values().length ? flipped(Switch.values()[choice]) : on);
    }

    /** A switch that the prior fixes stays as it is. */
    private Set<Switch> flipped(Switch which) {
        Set<Switch> other = EnumSet.noneOf(Switch.class);
        other.addAll(on);
        if (which.probability(setting.prior) % 1 != 0 && !other.remove(which)) {
            other.add(which);
        }
        return other;
    }

    @Override
    public List<Stream<Shrinkage>> scan(Knots knots) {
        double end = Math.min(2 * setting.prior.most(), MOST * setting.prior.usual() / thinning(knots));
        return Stream.of(on, flipped(Switch.ALTERNATES))
                .distinct()
                .map(form -> DoubleStream.iterate(setting.prior.usual() / 100, g -> g < end, g -> g * SCAN_RATIO)
                        .<Shrinkage>mapToObj(g -> new Roughness(setting, g * thinning(knots), 0, form)))
                .toList();
    }
}
