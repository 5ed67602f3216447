package org.barsplines.normal.internal;

import java.util.Arrays;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.check.Predictions;
import org.barsplines.core.noise.Filter;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.internal.TailLaw;
import org.barsplines.core.term.internal.Points;
import org.jspecify.annotations.Nullable;

/** One draw of the noise, as it judges residuals. */
public final class DrawnNoise {
    private final NormalNoise model;
    private final Points points;
    private final NoiseDraw draw;
    private final @Nullable Filter filter;
    private final double scale;
    private final TailLaw tails;

    /** Sigma is the noise's root mean square. */
    public DrawnNoise(NormalNoise model, NoiseDraw draw, double sigma) {
        this.model = model;
        this.draw = draw;
        points = model.points;
        filter = points.filter(model.noise, draw);
        scale = sigma / points.inflation(filter);
        tails = TailLaw.of(draw);
    }

    /** Residuals in units of the noise at their rows, whatever its correlation. */
    public double[] standardised(double[] residuals) {
        return scaled(points.weighted(residuals), scale * points.inflation(filter));
    }

    /** Their innovations, as scores that are independent and standard Normal. */
    public double[] scores(double[] residuals) {
        double[] scores = scaled(points.innovations(points.weighted(residuals), filter), scale);
        Arrays.setAll(scores, i -> tails.score(scores[i]));
        return scores;
    }

    private double[] scaled(double[] values, double sigma) {
        double[] precisions = model.cells.precisions(draw);
        Arrays.setAll(values, i -> values[i] * Math.sqrt(precisions[i]) / sigma);
        return values;
    }

    /**
     * As {@link Predictions#conditionals}. Where heavy-tailed innovations are correlated and x has ties, it is also
     * given the precisions of other tied rows, which it draws.
     *
     * @param residuals gives those of any rows
     */
    public void conditionals(
            int[] rows,
            Function<int[], double[]> residuals,
            double[] logDensities,
            double[] probabilities,
            RandomGenerator random) {
        double[] gradients;
        double[] precisions;
        if (filter == null) {
            gradients = residuals.apply(rows);
            precisions = model.cells.precisions(draw, rows);
            Arrays.setAll(gradients, i -> precisions[i] * points.roots[rows[i]] * gradients[i]);
        } else {
            gradients = new double[rows.length];
            precisions = new double[rows.length];
            Stretch stretch = new Stretch(filter, rows, residuals, random);
            stretch.fill(rows, gradients, precisions);
            if (draw.has(model.tails)) {
                RowLaw law = new RowLaw(tails, filter.lags() + 1);
                for (int i = 0; i < rows.length; i++) {
                    law.begin(gradients[i] / scale, precisions[i]);
                    stretch.release(rows[i], law);
                    RowLaw.Observed observed = law.observed();
                    logDensities[i] = observed.logDensity() + Math.log(points.roots[rows[i]] / scale);
                    probabilities[i] = observed.probability();
                }
                return;
            }
        }
        double inverse = Double.NaN;
        double logInverse = Double.NaN;
        for (int i = 0; i < rows.length; i++) {
            double root = Math.sqrt(precisions[i]);
            double t = gradients[i] / (root * scale);
            if (root * points.roots[rows[i]] / scale != inverse) {
                inverse = root * points.roots[rows[i]] / scale;
                logInverse = Math.log(inverse);
            }
            logDensities[i] = tails.logDensity(t) + logInverse;
            probabilities[i] = tails.probability(t);
        }
    }

    /** The ties that some rows lie in, with those that the filter links them to. */
    private final class Stretch {
        private final Filter weights;
        private final int firstTie;
        private final int endTie;
        private final int firstRow;
        private final double[] innovations;
        private final double[] rowPrecisions;

        /** What heavy tails have multiplied those by. */
        private double[] mixing = {};

        /** For each tie, Σ share·precision·innovation and Σ share²·precision. */
        private final double[] pulls;

        private final double[] tiePrecisions;

        Stretch(Filter weights, int[] rows, Function<int[], double[]> residuals, RandomGenerator random) {
            this.weights = weights;
            firstTie = Math.max(0, points.tieOf(rows[0]) - weights.lags());
            endTie = Math.min(points.x.length, points.tieOf(rows[rows.length - 1]) + weights.lags() + 1);
            firstRow = points.starts[firstTie];
            int[] all = IntStream.range(firstRow, points.starts[endTie]).toArray();
            innovations = residuals.apply(all);
            rowPrecisions = model.cells.precisions(draw, all);
            pulls = new double[endTie - firstTie];
            tiePrecisions = new double[pulls.length];
            whiten();
            if (draw.has(model.tails)) {
                double[] squares = new double[all.length];
                Arrays.setAll(squares, i -> rowPrecisions[i] * innovations[i] * innovations[i]);
                mixing = tails.drawPrecisions(
                        squares, scale * scale, tails.drawWild(squares, scale * scale, random), random);
                Arrays.setAll(rowPrecisions, i -> rowPrecisions[i] * mixing[i]);
            }
            for (int tie = firstTie; tie < endTie; tie++) {
                for (int row = points.starts[tie]; row < points.starts[tie + 1]; row++) {
                    double share = points.share(row, tie);
                    pulls[tie - firstTie] += share * rowPrecisions[row - firstRow] * innovations[row - firstRow];
                    tiePrecisions[tie - firstTie] += share * share * rowPrecisions[row - firstRow];
                }
            }
        }

        /** The first few ties lack their lags, but only lend their values to the others. */
        private void whiten() {
            double[] means = new double[pulls.length];
            for (int tie = firstTie; tie < endTie; tie++) {
                for (int row = points.starts[tie]; row < points.starts[tie + 1]; row++) {
                    innovations[row - firstRow] *= points.roots[row];
                    means[tie - firstTie] += points.share(row, tie) * innovations[row - firstRow];
                }
                double change = -means[tie - firstTie];
                for (int lag = 0; lag <= Math.min(weights.lags(), tie - firstTie); lag++) {
                    change += weights.weight(lag, tie) * means[tie - firstTie - lag];
                }
                for (int row = points.starts[tie]; row < points.starts[tie + 1]; row++) {
                    innovations[row - firstRow] += points.share(row, tie) * change;
                }
            }
        }

        /** Frees from their drawn precisions the innovation of a row, and those of the lone rows that follow it. */
        void release(int row, RowLaw law) {
            int tie = points.tieOf(row);
            double share = points.share(row, tie);
            release(row, 1 + share * share * (weights.weight(0, tie) - 1), law);
            for (int lag = 1; lag <= weights.lags() && tie + lag < endTie; lag++) {
                int next = points.starts[tie + lag];
                if (next + 1 == points.starts[tie + lag + 1]) {
                    release(next, share * weights.weight(lag, tie + lag), law);
                }
            }
        }

        private void release(int row, double slope, RowLaw law) {
            double root = Math.sqrt(rowPrecisions[row - firstRow] / mixing[row - firstRow]);
            if (slope != 0) {
                law.release(root * innovations[row - firstRow] / scale, root * slope, mixing[row - firstRow]);
            }
        }

        /** Gives (Qe)ᵢ and Qᵢᵢ, for the weighted residuals e and their precision Q. */
        void fill(int[] rows, double[] gradients, double[] precisions) {
            for (int i = 0; i < rows.length; i++) {
                int tie = points.tieOf(rows[i]);
                double share = points.share(rows[i], tie);
                double own = rowPrecisions[rows[i] - firstRow];
                gradients[i] = own * innovations[rows[i] - firstRow];
                precisions[i] = own * (1 + 2 * share * share * (weights.weight(0, tie) - 1));
                for (int lag = 0; lag <= weights.lags() && tie + lag < endTie; lag++) {
                    double effect = share * (weights.weight(lag, tie + lag) - (lag == 0 ? 1 : 0));
                    gradients[i] += effect * pulls[tie + lag - firstTie];
                    precisions[i] += effect * effect * tiePrecisions[tie + lag - firstTie];
                }
            }
        }
    }
}
