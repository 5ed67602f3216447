package org.barsplines.core.term.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Cholesky;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.internal.Variates;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.term.Departures;

/**
 * Updates the subjects' coefficients, all at once for Normal rows and otherwise in random pairs, and then how much
 * subjects differ in each way. That is drawn once given the coefficients and once given their ratios to it, since
 * either alone is slow where the other is quick (Yu and Meng 2011).
 */
final class SubjectKernel implements Sampler<Values> {
    private static final int COLLAPSED_STEPS = 3;

    private final RunningMean usual = new RunningMean();

    @Override
    public void endWarmup() {
        usual.freeze();
    }

    @Override
    public Values step(Values start, RandomGenerator random) {
        Values values = start.rows.hasScale() ? collapsed(start, random) : start;
        double[] predictor = values.predictor();
        double[] about = values.rows.isNormal() ? predictor : usual.after(() -> predictor);
        Update update = new Update(values, predictor.clone(), about, random);
        if (!values.rows.hasScale()) {
            update.effects();
        }
        for (Departures.Way way : Departures.Way.values()) {
            update.spread(way);
        }
        SubjectTerm term = update.term;
        double[] population = new double[term.shapes.length];
        Arrays.setAll(
                population,
                shape -> update.spreads[Departures.way(shape)] * random.nextGaussian() / Math.sqrt(term.count()));
        return values.with(new SubjectTerm.State(term, update.spreads, update.effects, population));
    }

    /** Moves σ and the spreads with the coefficients integrated out, since few rows hardly tell waves from noise. */
    private static Values collapsed(Values values, RandomGenerator random) {
        double[] predictor = values.predictor();
        Rows.WorkingData working = values.rows.about(predictor);
        VariancePrior ofSigma = values.variancePrior(-1).plus(values.rows.variancePrior(predictor));
        ToDoubleFunction<SubjectSystem> logDensity = own -> ofSigma.logDensity(own.sigma * own.sigma)
                + own.logShare(working.gradient())
                + Arrays.stream(own.state.spreads())
                        .map(spread -> Math.log(spread) - Math.pow(spread / own.term.priorSpread, 2) / 2)
                        .sum();
        SubjectSystem system =
                new SubjectSystem(Objects.requireNonNull(values.subjects), working.precision(), values.sigma);
        double height = logDensity.applyAsDouble(system);
        for (int step = 0; step < COLLAPSED_STEPS; step++) {
            double[] spreads = system.state.spreads().clone();
            // Either may be known closely or hardly at all, so the strides are of every size.
            spreads[step == 0 ? Departures.Way.WAVES.place() : random.nextInt(spreads.length)] *=
                    Math.exp(random.nextGaussian() * Math.pow(system.term.count(), -random.nextDouble() / 2));
            double sigma = system.sigma
                    * Math.exp(random.nextGaussian() * Math.pow(predictor.length, -random.nextDouble(0.25, 0.6)));
            SubjectSystem other = system.with(spreads, sigma);
            double otherHeight = logDensity.applyAsDouble(other);
            if (Variates.logUniform(random) < otherHeight - height) {
                system = other;
                height = otherHeight;
            }
        }
        SubjectTerm.State state = system.state;
        double[] effects = Vectors.add(system.draw(working.gradient(), random), 1, state.effects());
        return values.with(new SubjectTerm.State(state.term(), state.spreads(), effects, state.population()))
                .withSigma(system.sigma);
    }

    private static final class Update {
        final SubjectTerm term;
        final double[] spreads;
        final double[] effects;
        private final Values values;
        private final Rows.WorkingData working;
        private final double[] predictor;
        private final double[] about;
        private final RandomGenerator random;

        Update(Values values, double[] predictor, double[] about, RandomGenerator random) {
            this.values = values;
            this.predictor = predictor;
            this.about = about;
            this.random = random;
            SubjectTerm.State state = Objects.requireNonNull(values.subjects);
            term = state.term();
            spreads = state.spreads().clone();
            effects = state.effects().clone();
            working = values.rows.about(about);
        }

        /** What the working data leave out of each subject's log-likelihood after a change, less what they do now. */
        private double[] logRatios(double[] change) {
            return values.rows.isNormal()
                    ? new double[term.count()]
                    : Vectors.add(
                            working.remainder().of(Vectors.add(change.clone(), 1, predictor), term.starts),
                            -1,
                            working.remainder().of(predictor, term.starts));
        }

        void effects() {
            SubjectSystem system =
                    new SubjectSystem(Objects.requireNonNull(values.subjects), working.precision(), values.sigma);
            double[] gradient = working.gradientAt(predictor, about);
            int size = term.shapes.length;
            double[] change = new double[effects.length];
            List<Integer> order =
                    new ArrayList<>(IntStream.range(0, term.count()).boxed().toList());
            Collections.shuffle(order, new Random(random.nextLong()));
            for (int pair = 1; pair < order.size(); pair += 2) {
                int first = order.get(pair - 1);
                int second = order.get(pair);
                Cholesky factor = system.ofAll(first, second);
                double[] own = factor.solve(
                        Vectors.add(system.gradient(gradient, first), -1, system.gradient(gradient, second)));
                Vectors.add(own, values.sigma, factor.correlate(Variates.normals(size, random)));
                System.arraycopy(own, 0, change, first * size, size);
                System.arraycopy(Vectors.scale(own, -1), 0, change, second * size, size);
            }
            double[] logRatios = logRatios(term.times(change));
            for (int pair = 1; pair < order.size(); pair += 2) {
                if (!(Variates.logUniform(random) <= logRatios[order.get(pair - 1)] + logRatios[order.get(pair)])) {
                    order.subList(pair - 1, pair + 1)
                            .forEach(subject -> Arrays.fill(change, subject * size, (subject + 1) * size, 0));
                }
            }
            Vectors.add(effects, 1, change);
            Vectors.add(predictor, 1, term.times(change));
        }

        void spread(Departures.Way way) {
            int size = term.shapes.length;
            double[] own = new double[effects.length];
            int count = 0;
            for (int at = 0; at < own.length; at++) {
                boolean belongs = Departures.way(at % size) == way.place();
                own[at] = belongs ? effects[at] : 0;
                count += belongs && at >= size ? 1 : 0;
            }
            double squares = Moments.dot(own, own);
            if (squares == 0) {
                return;
            }
            int index = way.place();
            double centred = Math.sqrt(squares / 2 / Variates.gamma((count - 1) / 2.0, random));
            double logPriorRatio =
                    (Math.pow(spreads[index], 2) - centred * centred) / (2 * term.priorSpread * term.priorSpread);
            spreads[index] = Variates.logUniform(random) <= logPriorRatio ? centred : spreads[index];
            double[] column = term.times(own);
            double information = Moments.dot(column, working.precision().times(column));
            if (!(information > 0)) {
                return;
            }
            // The factor on the coefficients and their spread, under the working data and the prior.
            double ofPrior = Math.pow(values.sigma * spreads[index] / term.priorSpread, 2);
            double precision = information + ofPrior;
            double gain = (Moments.dot(column, working.gradientAt(predictor, about)) - ofPrior) / precision
                    + values.sigma * random.nextGaussian() / Math.sqrt(precision);
            Vectors.scale(column, gain);
            if (Variates.logUniform(random) <= Arrays.stream(logRatios(column)).sum()) {
                spreads[index] *= Math.abs(1 + gain);
                Vectors.add(effects, gain, own);
                Vectors.add(predictor, 1, column);
            }
        }
    }
}
