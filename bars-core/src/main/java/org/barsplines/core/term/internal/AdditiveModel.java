package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.curve.Term;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.RunLength;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.term.Departures;
import org.jspecify.annotations.Nullable;

/**
 * A model as its formula reads: terms whose sum is the predictor, rows that are distributed about that, and blocks that
 * update their noise. A subclass gives the last two.
 */
public abstract class AdditiveModel implements CurveModel<Scored<Knots>> {
    /** An update of all rows costs about a step of the knots for each so many of them. */
    private static final int ROWS_PER_STEP = 20;

    private static final int SHORTEST_PERIOD = 20;
    private static final int LONGEST_PERIOD = 150;

    /** Where the rows are not Normal, draws come from the ends of runs, so a chain needs about so many. */
    private static final int RUNS_PER_CHAIN = 200;

    private static final int SETTLING_SWEEPS = 10;

    protected final TermSet terms;
    private final Supplier<ModelState> first = new Lazy<>(this::findFirst);

    protected AdditiveModel(TermSet terms) {
        this.terms = terms;
    }

    /** The rows under the noise that a chain starts with. */
    protected abstract Rows firstRows();

    /** The shrinkage that a term starts with. */
    protected abstract Shrinkage firstShrinkage(SplineTerm term);

    /** A length of run for the curve in x alone. */
    protected abstract RunLength loneLength();

    /** Makes one chain's blocks. */
    protected List<NoiseBlock> newNoiseBlocks() {
        return List.of();
    }

    /** Rows in which one kind of noise after another explains all that it can of what a predictor leaves. */
    protected List<Rows> noisyRows(Rows plain, double[] predictor, RandomGenerator random) {
        return List.of();
    }

    protected Units units() {
        return Units.SAME;
    }

    /** The names of the parameters that come before the covariates' coefficients. */
    protected List<String> ownParameterNames() {
        return List.of();
    }

    /** Their values in a draw, which so far has only its terms, those coefficients and its noise. */
    protected double[] ownParameters(SplineDraw draw, Rows rows, double sigma) {
        return new double[0];
    }

    /** The curve in x of a state. */
    protected static TermState curve(Scored<Knots> state) {
        return ((ModelState) state).curve();
    }

    public final TermSet termSet() {
        return terms;
    }

    @Override
    public final Design design() {
        return terms.spline(0).design();
    }

    @Override
    public final List<Term> terms() {
        return IntStream.range(0, terms.curves() > 1 ? terms.curves() : 0)
                .mapToObj(term ->
                        new Term(terms.spline(term).name(), terms.spline(term).design()))
                .toList();
    }

    @Override
    public final List<String> parameterNames() {
        return Stream.concat(
                        ownParameterNames().stream(),
                        terms.linear().names().stream().map(name -> CurveFit.COEFFICIENT + name))
                .toList();
    }

    /** The steps of the curve in x that go together, on the stand-in of rows that are not Normal. */
    protected int runLength() {
        return Math.max(SHORTEST_PERIOD, defaultLength().iterations() / RUNS_PER_CHAIN);
    }

    private int period() {
        return Math.max(SHORTEST_PERIOD, Math.min(LONGEST_PERIOD, terms.size() / ROWS_PER_STEP));
    }

    @Override
    public final RunLength defaultLength() {
        return terms.curves() == 1 && terms.subjectCount() == 0
                ? loneLength()
                : new RunLength(50 * period(), RUNS_PER_CHAIN * period(), period() < LONGEST_PERIOD ? 4 : 2);
    }

    @Override
    public final Sampler<Scored<Knots>> newSweep(Prior<Knots> prior, Proposal<Knots> proposal, boolean movesNoise) {
        Values like = first.get().rest();
        int run = runLength();
        return new Sweep(
                like,
                terms.spline(0).newKernel(prior, proposal),
                movesNoise || !like.rows.noise().isPlain() || like.rows.parameters().length > 0
                        ? newNoiseBlocks()
                        : List.of(),
                run,
                Math.max(run, period()));
    }

    /** Backfits the other terms, each by a stepwise search, and leaves the curve in x at its simplest. */
    private ModelState findFirst() {
        Values values = new Values(terms, firstRows());
        for (int term = 0; term < terms.curves(); term++) {
            SplineTerm spline = terms.spline(term);
            values = values.with(term, spline.simplest(values.seenBy(term), firstShrinkage(spline)));
        }
        TermState simplest = values.state(0);
        if (terms.isLone()) {
            return new ModelState(simplest, values);
        }
        RandomGenerator random = new SplittableRandom(terms.size());
        values = backfit(values, random);
        if (terms.subjectCount() > 0) {
            values = backfit(withSubjects(values, random), random);
            values = withSubjects(values, random);
        }
        return new ModelState(terms.spline(0).simplest(values.seenBy(0), simplest.shrinkage()), values);
    }

    private Values backfit(Values start, RandomGenerator random) {
        Values values = start;
        for (int turn = 1; turn <= 2 * terms.curves(); turn++) {
            int term = turn % terms.curves();
            for (int step = 0; step < (values.rows.isNormal() ? 1 : 5); step++) {
                values = JointKernel.climb(values);
            }
            TermState seen = terms.curves() == 1 && terms.subjectCount() == 0 ? null : values.rescored(term);
            values =
                    seen == null ? values : values.with(term, terms.spline(term).search(seen.released(), random));
        }
        return values;
    }

    /** Takes the subjects' gain from the present curve, and lets their coefficients settle. */
    private Values withSubjects(Values start, RandomGenerator random) {
        TermState state = start.state(0);
        Spline curve = units().of(
                        state.spline(
                                design().splineDomain(), state.coefficients().spline()),
                        0);
        SubjectTerm term = new SubjectTerm(terms, curve, subjectSpread());
        Values values = start.with(term.start());
        SubjectKernel kernel = new SubjectKernel();
        for (int sweep = 0; sweep < SETTLING_SWEEPS; sweep++) {
            values = JointKernel.climb(kernel.step(values, random));
            TermState seen = values.rescored(0);
            values = seen == null ? values : values.with(0, seen.released());
        }
        return values;
    }

    /** The scale of the half-Normal prior on how much subjects differ in each way. */
    protected abstract double subjectSpread();

    /** Those of the subjects, if there are any. */
    public final @Nullable Departures departures() {
        SubjectTerm.State subjects =
                terms.subjectCount() == 0 ? null : first.get().rest().subjects;
        return subjects == null ? null : subjects.term().departures;
    }

    /** A draw's predictor in some rows; in all if they are null. */
    public final double[] predictor(SplineDraw draw, int @Nullable [] rows) {
        double[] values = terms.predictor(draw, rows);
        draw.subjects()
                .ifPresent(drawn -> Objects.requireNonNull(first.get().rest().subjects)
                        .term()
                        .addTo(values, rows, drawn, link()));
        return values;
    }

    @Override
    public final Likelihood<Knots, Scored<Knots>, SplineDraw> newLikelihood() {
        return new Likelihood<>() {
            @Override
            public @Nullable Scored<Knots> score(Knots knots, @Nullable Scored<Knots> current, double floor) {
                ModelState from = current == null ? first.get() : (ModelState) current;
                TermState curve = current == null
                        ? from.curve().likelihood().score(knots)
                        : from.curve().with(knots, floor - from.logConstant());
                return curve == null ? null : from.with(curve);
            }

            @Override
            public SplineDraw draw(Scored<Knots> state, RandomGenerator random) {
                TermState curve = curve(state);
                Coefficients drawn = curve.holdsCoefficients()
                        ? curve.coefficients()
                        : curve.marginal().kept(random);
                Rows rows = ((ModelState) state).rest().rows;
                SplineDraw draw = inUnits((ModelState) state, drawn).withNoise(rows.noise());
                return draw.after(ownParameters(draw, rows, drawn.sigma()));
            }
        };
    }

    /** The curve in x is where the other curves are at their means over the rows, and the covariates are zero. */
    @SuppressWarnings("ReferenceEquality") // Only a draw that was widened has two sets of coefficients.
    private SplineDraw inUnits(ModelState state, Coefficients drawn) {
        Units units = units();
        Values rest = state.rest();
        double[] effects =
                terms.linear().effects(drawn.linear().length > 0 ? drawn.linear() : rest.linear, units.scale());
        double constant = terms.linear().atZero(effects);
        List<Spline> centred = new ArrayList<>();
        for (int term = 0; terms.curves() > 1 && term < terms.curves(); term++) {
            TermState own = term == 0 ? state.curve() : rest.state(term);
            double[] coefficients = (term == 0 ? drawn : own.coefficients()).spline();
            Spline spline = own.spline(
                    terms.spline(term).design().splineDomain(), Vectors.scale(coefficients.clone(), units.scale()));
            double mean = spline.isFlat()
                    ? spline.coefficients()[0]
                    : terms.spline(term).mean(spline);
            centred.add(spline.plus(-mean));
            constant += term == 0 ? 0 : mean;
        }
        Domain domain = design().splineDomain();
        Spline curve = units.of(state.curve().spline(domain, drawn.spline()), constant);
        curve = terms.hasSeason() ? curve.plus(centred.get(1)) : curve;
        SubjectTerm.State subjects = rest.subjects;
        if (subjects != null) {
            Spline toPopulation = subjects.term()
                    .departures
                    .toPopulation(
                            Vectors.scale(subjects.population().clone(), units.scale()), subjects.spreads(), link());
            if (!centred.isEmpty()) {
                centred.set(
                        0,
                        centred.get(0).plus(toPopulation.plus(-terms.spline(0).mean(toPopulation))));
            }
            return new SplineDraw(curve.plus(toPopulation), effects)
                    .withTerms(centred)
                    .withSubjects(rest.subjectDraw(units.scale()));
        }
        SplineDraw draw = new SplineDraw(curve, effects).withTerms(centred).weighted(drawn.logWeight());
        return drawn.comparable() == drawn.spline()
                ? draw
                : draw.withComparable(units.of(state.curve().spline(domain, drawn.comparable()), constant));
    }

    @Override
    public final Spline bestSpline(Scored<Knots> state) {
        TermState curve = curve(state);
        return inUnits(
                        (ModelState) state,
                        curve.holdsCoefficients()
                                ? curve.coefficients()
                                : curve.marginal().best())
                .spline();
    }

    @Override
    public final NoiseDraw noiseOf(Scored<Knots> state) {
        return ((ModelState) state).rest().rows.noise();
    }

    @Override
    public final double logShareOfRest(Scored<Knots> state) {
        return ((ModelState) state).rest().logShareOfSubjects();
    }

    @Override
    public final Scored<Knots> tune(Scored<Knots> state) {
        return ((ModelState) state).with(curve(state).tuned());
    }

    @Override
    public final List<Scored<Knots>> noisyStarts(Scored<Knots> simplest, RandomGenerator random) {
        Values values = ((ModelState) simplest).values(curve(simplest).coefficients());
        return noisyRows(values.rows, values.predictor(), random).stream()
                .map(rows -> Objects.<Scored<Knots>>requireNonNullElse(ModelState.of(values.with(rows)), simplest))
                .toList();
    }

    /** The priors on the terms, to which a subclass adds those of its rows. */
    protected final Map<String, String> walkPriors() {
        Map<String, String> priors = new HashMap<>();
        for (int term = 0; term < terms.curves(); term++) {
            SplineTerm spline = terms.spline(term);
            priors.put(
                    term == 0 ? "coefficients" : "coefficients of " + spline.name(),
                    spline.prior().description() + (spline.isMonotone() ? "; its steps have one sign" : ""));
        }
        if (terms.subjectCount() > 0) {
            priors.put("subjects", SubjectTerm.description(subjectSpread() * units().scale()));
        }
        if (terms.linear().size() > 0) {
            priors.put(
                    "covariates",
                    terms.linearPrecision() == 0
                            ? "flat"
                            : "the effect of two standard deviations has the prior of a curve's rise");
        }
        return priors;
    }
}
