package org.barsplines.msim;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.internal.Checks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.mcmc.internal.CountedRun;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.msim.internal.alignment.Alignment;
import org.barsplines.msim.internal.alignment.MixtureScalars;
import org.barsplines.msim.internal.alignment.ShapeAlignment;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.check.TraceFlags;
import org.barsplines.msim.internal.check.TraceResiduals;
import org.barsplines.msim.internal.curve.Placement;
import org.barsplines.msim.internal.curve.Units;

/** The result of fitting {@link Msim}. Shapes and traces are indexed from 0, traces in the order given. */
public final class MsimFit implements Fit {
    private static final int DRAWS_FOR_FLAGS = 200;
    /** Fitted values of many points use fewer draws, so as to make about this many evaluations. */
    private static final long EVALUATIONS = 50_000_000;

    private static final int FEWEST_DRAWS_FOR_FITS = 250;

    /** Why a trace's shape and coefficients should not be taken at face value. */
    public enum Flag {
        /** It has next to no signal, so it says nothing about shapes and hardly pulls on them. */
        FLAT,
        /** Its residuals are far larger than the other traces', or one of them is. */
        POOR_FIT
    }

    /**
     * The share of traces that change shape in a sweep.
     *
     * @param firstRun in the second half of the warm-up
     * @param secondRun in the exact run
     */
    public record SwitchRates(double firstRun, double secondRun) {}

    private final Problem problem;
    private final Run<RawDraw> run;
    private final List<MoveRate> moves;
    private final long recordedPoints;
    private final Alignment alignment;
    private final MixturePosterior mixture;
    private final List<Optional<Flag>> flags;
    private final List<Assignment> assignments;
    private final List<ShapeCountScore> scores;

    MsimFit(Problem problem, CountedRun<RawDraw> counted, Alignment alignment, List<ShapeCountScore> scores) {
        this.problem = problem;
        run = counted.run();
        moves = counted.moves();
        recordedPoints =
                problem.traces().stream().mapToLong(trace -> trace.x().length).sum();
        this.alignment = alignment;
        mixture = alignment.mixture();
        assignments = IntStream.range(0, problem.curves().size())
                .mapToObj(this::assign)
                .toList();
        flags = TraceFlags.of(problem.curves(), some(DRAWS_FOR_FLAGS), assignments);
        this.scores = scores;
    }

    /** At most so many draws, evenly spaced. */
    private List<RawDraw> some(long most) {
        List<RawDraw> draws = run.draws().all();
        int used = (int) Math.min(most, draws.size());
        return IntStream.range(0, used)
                .mapToObj(d -> draws.get((int) ((long) d * draws.size() / used)))
                .toList();
    }

    private Assignment assign(int curve) {
        List<Double> probabilities = Arrays.stream(alignment.relabelling.probabilities[curve])
                .boxed()
                .toList();
        List<RawDraw> draws = run.draws().all();
        DoubleSummaryStatistics ifFlat = draws.stream()
                .filter(draw -> draw.isFlat(curve))
                .mapToDouble(draw -> draw.placement(curve).b())
                .summaryStatistics();
        Placement flat = new Placement(0, ifFlat.getAverage(), 0, 0);
        Placement placement = 2 * ifFlat.getCount() > draws.size()
                ? flat
                : alignment
                        .shapes
                        .get(probabilities.indexOf(Collections.max(probabilities)))
                        .references
                        .getOrDefault(curve, flat);
        return new Assignment(
                problem.traces().get(curve).name(),
                probabilities,
                problem.units().inDataUnits(placement));
    }

    public int shapeCount() {
        return mixture.shapeCount();
    }

    /** The scores of every number of shapes that was tried. */
    public List<ShapeCountScore> scores() {
        return scores;
    }

    /** The score of the number of shapes that was chosen. */
    public ShapeCountScore score() {
        return scores.get(shapeCount() - scores.get(0).shapeCount());
    }

    public MixturePosterior mixture() {
        return mixture;
    }

    public Draws<MixtureDraw> draws() {
        return mixture.draws();
    }

    /** σ, and each shape's share and number of knots, by name. */
    @Override
    public Map<String, Sample> scalars() {
        return MixtureScalars.of(mixture);
    }

    /** The noise that the fit has: {@link Noise#CORRELATED}, or none if it is plain. */
    public List<NoiseKind> noise() {
        return problem.correlated() ? List.of(Noise.CORRELATED) : List.of();
    }

    /** As {@link MixtureDraw#sigma}. */
    public Sample sigma() {
        return mixture.draws().sample(MixtureDraw::sigma);
    }

    public List<Assignment> assignments() {
        return assignments;
    }

    /** Each trace's flag, where it has one. */
    public List<Optional<Flag>> flags() {
        return flags;
    }

    /** The distances from the peak, in units of x, at which a shape is known; empty if no trace ever has it. */
    public Optional<Domain> shapeRange(int shape) {
        ShapeAlignment aligned = alignment.shapes.get(shape);
        double unit = problem.priors().peakTime().sd();
        return aligned.references.isEmpty()
                ? Optional.empty()
                : Optional.of(new Domain(
                        aligned.range().lower() * unit, aligned.range().upper() * unit));
    }

    /** A shape in its common frame, at distances from its peak. */
    public List<Estimate> shape(int shape, double[] x, double level) {
        ShapeAlignment aligned = alignment.shapes.get(shape);
        int[] occupied = aligned.occupied();
        Checks.require(occupied.length > 0, "no trace has shape %d", shape);
        double[] positions = Arrays.stream(x)
                .map(at -> at / problem.priors().peakTime().sd())
                .toArray();
        return Pointwise.estimates(
                occupied.length,
                x.length,
                (d, from, to) -> aligned.values(occupied[d], Arrays.copyOfRange(positions, from, to)),
                level);
    }

    /** A trace's fitted values at its own points, in their order. */
    public List<Estimate> fitted(int trace, double level) {
        Units units = problem.units();
        double[] x = Arrays.stream(problem.traces().get(trace).x())
                .map(units::scaledX)
                .toArray();
        List<RawDraw> draws = some(Math.max(FEWEST_DRAWS_FOR_FITS, EVALUATIONS / recordedPoints));
        return Pointwise.estimates(
                        draws.size(),
                        x.length,
                        (d, from, to) -> draws.get(d).fitted(trace, Arrays.copyOfRange(x, from, to)),
                        level)
                .stream()
                .map(scaled -> new Estimate(
                        units.dataY(scaled.mean()), units.dataY(scaled.lower()), units.dataY(scaled.upper())))
                .toList();
    }

    /** Checks the correlation within traces, the spread along x and the tails. */
    public ModelChecks modelChecks() {
        return TraceResiduals.check(problem.curves(), run.draws().all());
    }

    public SwitchRates switchRates() {
        return new SwitchRates(
                run.draws().sample(draw -> draw.warmupSwitchRate).mean(),
                run.draws().sample(draw -> draw.switchRate).mean());
    }

    /** R-hat and effective sample sizes of σ, the shares, points of the aligned shapes and some fitted values. */
    @Override
    public Diagnostics diagnostics() {
        return run.diagnostics();
    }

    @Override
    public RunRecord record() {
        return run.record();
    }

    /**
     * The knot moves of all shapes together, and three moves of a trace: "trace walk" and "trace jump" change its c and
     * m, and "shape switch" its shape. {@link RunRecord#acceptance} is that of the walks and jumps alone.
     */
    @Override
    public List<MoveRate> moves() {
        return moves;
    }

    /** Cautions about the data. Convergence is for {@link #diagnostics} to judge. */
    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (problem.guess().peaksAreCutOff()) {
            warnings.add("most curves have their extreme at one end and not in a peak, so m is only a shift,"
                    + " and a, c and m can"
                    + " stand in for each other; consider cutting x down to the stretch around the feature"
                    + " of interest");
        }
        for (Flag flag : Flag.values()) {
            List<String> names = IntStream.range(0, flags.size())
                    .filter(i -> flags.get(i).equals(Optional.of(flag)))
                    .mapToObj(i -> assignments.get(i).name())
                    .toList();
            if (!names.isEmpty()) {
                boolean one = names.size() == 1;
                String flat = one ? " curve is flat, so its" : " curves are flat, so their";
                warnings.add(names.size()
                        + (flag == Flag.FLAT
                                ? flat + " shape, c and m mean little: "
                                : (one ? " curve fits" : " curves fit") + " far worse than the rest: ")
                        + String.join(", ", names.subList(0, Math.min(10, names.size())))
                        + (names.size() > 10 ? " and more" : ""));
            }
        }
        IntStream.range(0, shapeCount())
                .filter(k -> assignments.stream().noneMatch(assignment -> assignment.shape() == k))
                .forEach(k ->
                        warnings.add("shape " + (k + 1) + " is not the most probable for any curve; try fewer shapes"));
        if (scores.size() > 1 && shapeCount() == scores.get(scores.size() - 1).shapeCount()) {
            warnings.add("the largest number of shapes tried scored best, so there may be more"
                    + (problem.correlated()
                            ? ""
                            : "; plain noise also gains from more shapes if the real noise is correlated"));
        }
        ShapeCountScore.Groups groups = score().groups();
        if (groups != ShapeCountScore.Groups.DISTINCT) {
            warnings.add((groups == ShapeCountScore.Groups.CONTINUUM
                            ? "two of the shapes cut a continuum of curves, and are not distinct groups"
                            : "a shape has hardly any curves that are not flat")
                    + "; try fewer shapes");
        }
        return warnings;
    }
}
