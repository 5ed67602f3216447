package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import org.barsplines.core.spline.Spline;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Shapes;

/** A kept state, with its chain's own labels and frames. */
public final class RawDraw {
    public final List<Spline> shapes;
    public final List<Double> shares;
    public final double variance;
    public final double warmupSwitchRate;
    /** Switches for each curve and sweep since the draw before. */
    public final double switchRate;

    private final byte[] labels;
    /** Flat, since these are most of a fit's memory. */
    private final double[] placements;

    RawDraw(
            List<Spline> shapes,
            List<Double> shares,
            double variance,
            List<Member> members,
            double warmupSwitchRate,
            double switchRate) {
        this.shapes = List.copyOf(shapes);
        this.shares = shares;
        this.variance = variance;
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

    /** A curve's fitted values at scaled x. They depend on neither labels nor frames. */
    public double[] fitted(int curve, double[] x) {
        Placement placement = placement(curve);
        double[] values = Shapes.values(shapes.get(label(curve)), x, Math.exp(placement.logC()), placement.m());
        Arrays.setAll(values, j -> placement.a() * values[j] + placement.b());
        return values;
    }
}
