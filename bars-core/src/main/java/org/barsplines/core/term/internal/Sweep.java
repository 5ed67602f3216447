package org.barsplines.core.term.internal;

import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/**
 * One chain's kernel. An iteration is a step of the curve in x, with its coefficients integrated out. Every so many
 * iterations they are drawn, and the rest is updated given them: each other curve in turn, then all coefficients
 * together, then the subjects, then the noise. That costs O(n), so long data have it less often.
 */
final class Sweep implements Sampler<Scored<Knots>> {
    /** Where a step must visit every row, a curve takes only so many in its turn. */
    private static final int DENSE_STEPS = 10;

    /** Noise that was plain in three quarters of the warm-up is updated so many times less often. */
    private static final int PLAIN_SLOWING = 4;

    private final TermKernel curve;
    private final List<TermKernel> smooths;
    private final JointKernel joint = new JointKernel();

    /** Whether a step of the curve in x leaves other coefficients to update. */
    private final boolean hasOthers;

    private final @Nullable SubjectKernel subjects;
    private final List<NoiseBlock> blocks;
    private final int run;
    private final int period;
    private int slowing = 1;
    private long iterations;
    private long noisySweeps;

    /**
     * The kernel of a model.
     *
     * @param run the steps of the curve in x that go together, where the rows are not Normal
     * @param period the iterations between updates of the rest
     */
    Sweep(Values like, TermKernel curve, List<NoiseBlock> blocks, int run, int period) {
        TermSet terms = like.terms;
        this.curve = curve;
        this.blocks = blocks;
        this.run = run;
        this.period = period;
        smooths = IntStream.range(1, terms.curves())
                .mapToObj(term -> terms.spline(term).newKernel())
                .toList();
        subjects = like.subjects == null ? null : new SubjectKernel();
        hasOthers = !terms.isLone() && !(smooths.isEmpty() && subjects == null && like.bordersCurve());
    }

    @Override
    public void endWarmup() {
        slowing = iterations / period > 4 * (noisySweeps + 1) ? PLAIN_SLOWING : 1;
        curve.endWarmup();
        smooths.forEach(TermKernel::endWarmup);
        blocks.forEach(NoiseBlock::endWarmup);
        joint.endWarmup();
        if (subjects != null) {
            subjects.endWarmup();
        }
    }

    @Override
    public Scored<Knots> step(Scored<Knots> current, RandomGenerator random) {
        ModelState state = (ModelState) current;
        if (iterations++ % run == 0) {
            state = state.with(
                    state.rest().rows.isStandIn()
                            ? curve.update(state.curve(), run, random)
                            : curve.run(state.curve(), run, random));
        }
        if (iterations % period != 0) {
            return state;
        }
        boolean movesNoise = !blocks.isEmpty() && iterations % ((long) slowing * period) == 0;
        return movesNoise || hasOthers ? updateRest(state, movesNoise, random) : state;
    }

    private ModelState updateRest(ModelState state, boolean movesNoise, RandomGenerator random) {
        Values values = state.values(state.curve().draw(random));
        int steps = values.rows.noise().isCorrelated() ? Math.min(period, DENSE_STEPS) : period;
        for (int term = 1; term <= smooths.size(); term++) {
            TermState seen = values.rescored(term);
            values = seen == null
                    ? values
                    : values.with(term, smooths.get(term - 1).update(seen, steps, random));
        }
        values = hasOthers || values.rows.isStandIn() ? joint.step(values, random) : values;
        values = subjects == null ? values : subjects.step(values, random);
        for (NoiseBlock block : movesNoise ? blocks : List.<NoiseBlock>of()) {
            values = values.with(
                    block.update(values.rows, values.predictor(), values.sigma, values.variancePrior(-1), random));
        }
        noisySweeps += isPlain(values.rows) ? 0 : 1;
        return !hasOthers && isPlain(values.rows) && isPlain(state.rest().rows)
                ? new ModelState(state.curve(), values.lightened(values.state(0)))
                : Objects.requireNonNullElse(ModelState.of(values), state);
    }

    private static boolean isPlain(Rows rows) {
        return rows.noise().isPlain() && rows.parameters().length == 0;
    }
}
