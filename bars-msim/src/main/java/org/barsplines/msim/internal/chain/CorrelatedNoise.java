package org.barsplines.msim.internal.chain;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.Departures;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.internal.curve.Covariance;
import org.barsplines.msim.internal.curve.Levels;
import org.barsplines.msim.internal.curve.Match;
import org.barsplines.msim.internal.curve.Matcher;

/** White noise and a drift, with levels for each curve, and flat curves. Every move has a and b integrated out. */
final class CorrelatedNoise implements NoiseSampler {
    /** The centres of the Normal priors on the typical levels, for an amplitude of 1. */
    static final Levels EXPECTED = new Levels(Math.log(0.03), Math.log(0.05));

    static final double LEVEL_SD = 1.5;
    /** The prior on the drift's length is centred at this share of the curves' span. */
    static final double EXPECTED_LENGTH = 0.15;

    static final double LENGTH_SD = 1;
    /** The share of flat curves is Beta(1, this). */
    static final double NOT_FLAT = 9;

    private static final int CENTRE_STEPS = 4;
    /** Changes of ln white, ln drift and ln length. The last keeps the drift's short-range roughness as it is. */
    private static final double[][] DIRECTIONS = {{1, 0, 0}, {0, 1, 0}, {0, 0.5, 1}};

    private final double expectedLogLength;
    private final Resolution resolution;
    private final StepSizes ownSteps;
    private final StepSizes sharedSteps;
    private Levels typical;
    private double logLength;
    private double flatShare;

    /** Starts from a state. The members must have their levels. */
    CorrelatedNoise(List<Member> members, Departures start) {
        expectedLogLength = Math.log(expectedLength(members));
        resolution = start.resolution();
        typical = Levels.typical(start);
        logLength = Math.log(start.length());
        flatShare = start.flatShare();
        ownSteps = new StepSizes(2 * members.size(), 0.5);
        sharedSteps = new StepSizes(DIRECTIONS.length, 1 / Math.sqrt(members.size()));
        members.forEach(member -> member.matcher = matcher(member, member.levels, logLength));
    }

    private CorrelatedNoise(CorrelatedNoise other) {
        expectedLogLength = other.expectedLogLength;
        resolution = other.resolution;
        typical = other.typical;
        logLength = other.logLength;
        flatShare = other.flatShare;
        ownSteps = other.ownSteps.copy();
        sharedSteps = other.sharedSteps.copy();
    }

    /** Starts by sharing each member's present misfit between the two levels. */
    static CorrelatedNoise fromResiduals(List<Member> members, Resolution resolution) {
        double[] sizes = members.stream()
                .mapToDouble(member -> Math.sqrt(
                        (member.curve.meanSquare(member.residuals()) + Moments.mean(member.curve.tolerance)) / 2))
                .toArray();
        for (int i = 0; i < sizes.length; i++) {
            members.get(i).levels = new Levels(Math.log(sizes[i]), Math.log(sizes[i]));
        }
        double usual = Sample.of(sizes).quantile(0.5);
        return new CorrelatedNoise(
                members, new Departures(usual, usual, expectedLength(members), 1 / (1 + NOT_FLAT), resolution));
    }

    private static double expectedLength(List<Member> members) {
        return EXPECTED_LENGTH
                * members.stream()
                        .mapToDouble(member -> member.curve.span())
                        .average()
                        .orElseThrow();
    }

    private Matcher matcher(Member member, Levels levels, double atLogLength) {
        return new Matcher(Covariance.correlated(member.curve, levels, Math.exp(atLogLength)), flatShare);
    }

    @Override
    public void update(List<Member> members, boolean warmup, RandomGenerator random) {
        long flat = members.stream().filter(Member::isFlat).count();
        double flatWeight = Variates.gamma(1.0 + flat, random);
        flatShare = flatWeight / (flatWeight + Variates.gamma(NOT_FLAT + members.size() - flat, random));
        Match[] matches = new Match[members.size()];
        for (int i = 0; i < matches.length; i++) {
            Member member = members.get(i);
            member.matcher = new Matcher(member.matcher.covariance(), flatShare);
            matches[i] = member.matcher.again(member.match());
            for (int axis = 0; axis < 2; axis++) {
                double step = ownSteps.draw(2 * i + axis, random);
                Levels levels = member.levels.plus(step * DIRECTIONS[axis][0], step * DIRECTIONS[axis][1]);
                Matcher matcher = matcher(member, levels, logLength);
                Match match = matcher.again(matches[i]);
                double logRatio = match.logDensity
                        - matches[i].logDensity
                        + levels.logPrior(typical)
                        - member.levels.logPrior(typical);
                if (ownSteps.accepts(2 * i + axis, logRatio, warmup, random)) {
                    member.levels = levels;
                    member.matcher = matcher;
                    matches[i] = match;
                }
            }
        }
        recentre(members, random);
        moveAll(members, matches, random.nextInt(2), warmup, random);
        moveAll(members, matches, 2, warmup, random);
        for (int i = 0; i < matches.length; i++) {
            members.get(i).adopt(members.get(i).shape, matches[i], random);
        }
    }

    /** Moves the typical levels given every curve's. This mixes where the data pin those down. */
    private void recentre(List<Member> members, RandomGenerator random) {
        double current = logPriorOfLevels(members, typical);
        double size = 1 / Math.sqrt(members.size());
        for (int step = 0; step < CENTRE_STEPS; step++) {
            Levels proposed = typical.plus(size * random.nextGaussian(), size * random.nextGaussian());
            double density = logPriorOfLevels(members, proposed);
            if (Variates.logUniform(random) < density - current) {
                typical = proposed;
                current = density;
            }
        }
    }

    private double logPriorOfLevels(List<Member> members, Levels centre) {
        return logPrior(centre, logLength)
                + members.stream()
                        .mapToDouble(member -> member.levels.logPrior(centre))
                        .sum();
    }

    /** Moves the typical levels together with every curve's. This mixes where the data do not. */
    private void moveAll(List<Member> members, Match[] matches, int direction, boolean warmup, RandomGenerator random) {
        double step = sharedSteps.draw(direction, random);
        double[] change =
                Arrays.stream(DIRECTIONS[direction]).map(part -> part * step).toArray();
        Levels centre = typical.plus(change[0], change[1]);
        double logRatio = logPrior(centre, logLength + change[2]) - logPrior(typical, logLength);
        Matcher[] matchers = new Matcher[matches.length];
        Match[] proposed = new Match[matches.length];
        for (int i = 0; i < matches.length; i++) {
            Member member = members.get(i);
            matchers[i] = matcher(member, member.levels.plus(change[0], change[1]), logLength + change[2]);
            proposed[i] = matchers[i].again(matches[i]);
            logRatio += proposed[i].logDensity - matches[i].logDensity;
        }
        if (sharedSteps.accepts(direction, logRatio, warmup, random)) {
            typical = centre;
            logLength += change[2];
            for (int i = 0; i < matches.length; i++) {
                members.get(i).levels = members.get(i).levels.plus(change[0], change[1]);
                members.get(i).matcher = matchers[i];
                matches[i] = proposed[i];
            }
        }
    }

    private double logPrior(Levels centre, double atLogLength) {
        return -(Math.pow((centre.logWhite() - EXPECTED.logWhite()) / LEVEL_SD, 2)
                        + Math.pow((centre.logDrift() - EXPECTED.logDrift()) / LEVEL_SD, 2)
                        + Math.pow((atLogLength - expectedLogLength) / LENGTH_SD, 2))
                / 2;
    }

    @Override
    public double variance(List<Member> members) {
        return Sample.of(members.stream()
                        .mapToDouble(member -> member.curve.meanSquare(member.residuals()))
                        .toArray())
                .quantile(0.5);
    }

    @Override
    public Departures departures() {
        return new Departures(
                Math.exp(typical.logWhite()), Math.exp(typical.logDrift()), Math.exp(logLength), flatShare, resolution);
    }

    @Override
    public NoiseSampler copy() {
        return new CorrelatedNoise(this);
    }
}
