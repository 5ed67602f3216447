package org.barsplines.bench.battery;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.UUID;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.bench.study.IntervalMethod;
import org.barsplines.bench.study.Method;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.summary.Estimate;

/**
 * Simulated sets of one design, scored against the true curve.
 *
 * @param peers the smooths that stand for mgcv on such data, by their names in a recording
 */
record Simulation(
        String name,
        int sets,
        Function<Replicate, Map<String, Mgcv.Smooth>> peers,
        Function<RandomGenerator, DataSet> design,
        long seed)
        implements Problem {
    Simulation with(int count, long otherSeed) {
        return new Simulation(name, count, peers, design, otherSeed);
    }

    /** Depends on the name, the seed and the number alone, so that a partial run has the sets of a whole one. */
    static Random random(String name, long seed, int set) {
        UUID hash = UUID.nameUUIDFromBytes((name + " " + seed + " " + set).getBytes(StandardCharsets.UTF_8));
        // Random's algorithms are specified, so a recording outlives the version of Java.
        return new Random(hash.getLeastSignificantBits());
    }

    DataSet draw(int set) {
        return design.apply(random(name, seed, set));
    }

    @Override
    public String checksum(int set) {
        return draw(set).checksum();
    }

    @Override
    public Score fitDefault(int set) {
        DataSet drawn = draw(set);
        Score.Stopwatch watch = new Score.Stopwatch();
        CurveFit fit = drawn.fit();
        return watch.stop(
                drawn.data().truth(), drawn.estimates(fit), fit.diagnostics().converged());
    }

    @Override
    public Optional<Score> fit(Method method, int set) throws IOException {
        DataSet drawn = draw(set);
        if (!drawn.isOneCurve()) {
            return Optional.empty();
        }
        Replicate data = drawn.data();
        Score.Stopwatch watch = new Score.Stopwatch();
        Optional<List<Estimate>> estimates = method instanceof IntervalMethod withIntervals
                ? withIntervals.intervals(data)
                : method.estimate(data).map(Simulation::withoutIntervals);
        return estimates.map(found -> watch.stop(data.truth(), found));
    }

    private static List<Estimate> withoutIntervals(double[] means) {
        return Arrays.stream(means)
                .mapToObj(mean -> new Estimate(mean, Double.NaN, Double.NaN))
                .toList();
    }

    @Override
    public Map<String, Mgcv.Smooth> smooths() {
        return peers.apply(draw(0).data());
    }

    @Override
    public List<Score> fit(Mgcv mgcv, Mgcv.Smooth smooth) throws IOException {
        List<DataSet> drawn = IntStream.range(0, sets).mapToObj(this::draw).toList();
        List<Replicate> all = drawn.stream().map(DataSet::data).toList();
        List<Mgcv.Fit> fits =
                mgcv.fit(smooth, all, drawn.stream().map(DataSet::columns).toList());
        return IntStream.range(0, sets)
                .mapToObj(set -> new Score(
                        Accuracy.of(all.get(set).truth(), fits.get(set).curve()),
                        Double.NaN,
                        fits.get(set).seconds()))
                .toList();
    }
}
