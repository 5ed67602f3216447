package org.barsplines.msim.internal.chain;

import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.warp.WarpApproximation;

/**
 * How far one shape's frame has wandered since the proposals were learned, as its members show it. A curve is left out
 * while its own move is proposed, so the correction depends only on what the move leaves alone and costs no exactness.
 */
final class FrameShift {
    private int count;
    private double total;
    private double logStretch;
    private double shift;

    /** Adds a member with sign 1, or removes it with sign −1. */
    void count(Member member, int sign) {
        Placement placement = member.placement();
        WarpApproximation learned = member.warps[member.shape];
        double weight = sign / learned.varLogC();
        count += sign;
        total += weight;
        logStretch += weight * (placement.logC() - learned.logC());
        shift += weight * Math.exp(placement.logC()) * (placement.m() - learned.m());
    }

    private double average(double sum) {
        return count > 0 && total > 0 ? sum / total : 0;
    }

    /** The ln c that a present one would have been in the learned frame. */
    double learnedLogC(double logC) {
        return logC - average(logStretch);
    }

    double learnedM(double logC, double m) {
        return m - average(shift) / Math.exp(logC);
    }

    /** The inverse map, from {ln c, m} in the learned frame. Its Jacobian is 1. */
    double[] present(double[] learned) {
        double logC = learned[0] + average(logStretch);
        return new double[] {logC, learned[1] + average(shift) / Math.exp(logC)};
    }

    double logProposal(WarpApproximation learned, Match match) {
        return learned.logDensity(learnedLogC(match.logC), learnedM(match.logC, match.m));
    }
}
