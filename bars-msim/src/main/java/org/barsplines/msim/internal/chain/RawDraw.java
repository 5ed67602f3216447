package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.Departures;
import org.barsplines.msim.Frame;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.TracePriors;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Curve;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;
import org.jspecify.annotations.Nullable;

/** A kept state, with its chain's own labels and frames. */
public final class RawDraw {
    public final List<Spline> shapes;
    public final List<Double> shares;
    public final double variance;
    public final @Nullable Departures departures;
    public final double warmupSwitchRate;
    /** Switches for each curve and sweep since the draw before. */
    public final double switchRate;

    private final byte[] labels;
    /** Flat, since these are most of a fit's memory. */
    private final double[] placements;

    /** Empty if the noise is plain. */
    private final float[] levels;

    RawDraw(State state, double warmupSwitchRate, double switchRate) {
        List<Member> members = state.members;
        shapes = List.copyOf(state.shapes);
        shares = state.shares;
        variance = state.noise.variance(members);
        departures = state.noise.departures();
        levels = new float[departures == null ? 0 : 2 * members.size()];
        for (int at = 0; at < levels.length; at += 2) {
            levels[at] = (float) members.get(at / 2).levels.logWhite();
            levels[at + 1] = (float) members.get(at / 2).levels.logDrift();
        }
        this.warmupSwitchRate = warmupSwitchRate;
        this.switchRate = switchRate;
        labels = new byte[members.size()];
        placements = new double[4 * members.size()];
        for (int i = 0; i < labels.length; i++) {
            Placement placement = members.get(i).placement();
            labels[i] = (byte) members.get(i).shape;
            System.arraycopy(
                    new double[] {placement.a(), placement.b(), placement.logC(), placement.m()},
                    0,
                    placements,
                    4 * i,
                    4);
        }
    }

    public int curves() {
        return labels.length;
    }

    public int label(int curve) {
        return labels[curve];
    }

    public Placement placement(int curve) {
        return new Placement(
                placements[4 * curve], placements[4 * curve + 1], placements[4 * curve + 2], placements[4 * curve + 3]);
    }

    /** Whether a shape has fewer than three curves that are not flat; or two, if there are under ten curves. */
    public boolean hasFew(int shape) {
        return IntStream.range(0, labels.length)
                        .filter(i -> labels[i] == shape && !isFlat(i))
                        .count()
                < (labels.length < 10 ? 2 : 3);
    }

    public boolean isFlat(int curve) {
        return placements[4 * curve] == 0;
    }

    public @Nullable Levels levels(int curve) {
        return departures == null ? null : new Levels(levels[2 * curve], levels[2 * curve + 1]);
    }

    /** What the curves share. Takes, for each common label, this draw's own and its frame. */
    public MixtureDraw shared(TracePriors priors, IntUnaryOperator own, IntFunction<@Nullable Frame> frames) {
        return new MixtureDraw(
                IntStream.range(0, shapes.size())
                        .mapToObj(k -> new MixtureDraw.Shape(
                                shapes.get(own.applyAsInt(k)), shares.get(own.applyAsInt(k)), frames.apply(k)))
                        .toList(),
                Math.sqrt(variance) * priors.amplitude().mean(),
                departures);
    }

    /** The curve of an index with its noise, were it not flat. */
    public Matcher matcher(int index, Curve curve) {
        return new Matcher(
                departures == null
                        ? Covariance.plain(curve, variance)
                        : Covariance.correlated(curve, Objects.requireNonNull(levels(index)), departures.length()),
                0);
    }

    public Match match(int index, Curve curve) {
        return matcher(index, curve)
                .match(
                        shapes.get(label(index)),
                        placement(index).logC(),
                        placement(index).m());
    }

    /** The whitened residuals of the curve of an index. */
    public double[] scores(int index, Curve curve) {
        double[] residuals = fitted(index, curve.x);
        Arrays.setAll(residuals, j -> curve.y[j] - residuals[j]);
        return matcher(index, curve).covariance().whiten(residuals);
    }

    /** A curve's fitted values at scaled x, averaged over some draws. */
    public static double[] meanFit(List<RawDraw> draws, int curve, double[] x) {
        double[] mean = new double[x.length];
        for (RawDraw draw : draws) {
            double[] values = draw.fitted(curve, x);
            Arrays.setAll(mean, j -> mean[j] + values[j] / draws.size());
        }
        return mean;
    }

    /** A curve's fitted values at scaled x. They depend on neither labels nor frames. */
    public double[] fitted(int curve, double[] x) {
        Placement placement = placement(curve);
        double[] values = Shapes.values(shapes.get(label(curve)), x, Math.exp(placement.logC()), placement.m());
        Arrays.setAll(values, j -> placement.a() * values[j] + placement.b());
        return values;
    }
}
