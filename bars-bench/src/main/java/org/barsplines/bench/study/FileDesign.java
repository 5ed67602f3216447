package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.random.RandomGenerator;
import org.barsplines.bench.Simulate;

/** A design whose data sets are stored, with the columns replicate, x, y and truth. */
final class FileDesign implements Design {
    /** 30 trials in bins of 10 ms. */
    private static final double ONSET_EXPOSURE = 0.3;

    /** How our files were made. Each peak is that of the formula behind the file's truth. */
    private static final Map<String, Recipe> RECIPES = Map.of(
            "smooth", Recipe.normal(0.9, 0.269592),
            "peak", Recipe.normal(0.3, 0.0083505),
            // The highest point is the edge of the jump, which is no summit.
            "jump", Recipe.normal(0.55, Double.NaN),
            "quiet", Recipe.normal(0.01, 0.0083505),
            "doppler", Recipe.normal(1, 0.417039),
            "onset", Recipe.counts(ONSET_EXPOSURE, 0.1512),
            "weak-wave", Recipe.normal(1.2, 0.346522),
            "weak-counts", Recipe.counts(1, 0.346522));

    /** NaN stands for what is unknown. */
    private record Recipe(double sigma, double exposure, double peak) {
        static Recipe normal(double sigma, double peak) {
            return new Recipe(sigma, 0, peak);
        }

        static Recipe counts(double exposure, double peak) {
            return new Recipe(Double.NaN, exposure, peak);
        }
    }

    private final Recipe recipe;
    private final List<Replicate> stored;

    FileDesign(String name, Path file) {
        boolean counts = DataFile.read(file).names().contains("count");
        recipe = RECIPES.getOrDefault(name, new Recipe(Double.NaN, counts ? ONSET_EXPOSURE : 0, Double.NaN));
        stored = read(file, recipe.exposure);
    }

    static List<Replicate> read(Path file, double exposure) {
        DataFile all = DataFile.read(file);
        List<String> columns = all.names();
        return all.splitBy("replicate").stream()
                .map(rows -> new Replicate(
                        rows.column(columns.get(1)), rows.column(columns.get(2)), rows.column("truth"), exposure))
                .toList();
    }

    @Override
    public int stored() {
        return stored.size();
    }

    @Override
    public List<Replicate> replicates(int count) {
        if (count <= stored.size()) {
            return stored.subList(0, count);
        }
        double sigma = Double.isNaN(recipe.sigma) ? pooledResidual() : recipe.sigma;
        return FunctionDesign.simulate(random -> fresh(sigma, random), count);
    }

    private double pooledResidual() {
        return Math.sqrt(stored.stream()
                .mapToDouble(data -> data.squaredError(data.y()))
                .average()
                .orElseThrow());
    }

    private Replicate fresh(double sigma, RandomGenerator random) {
        Replicate first = stored.get(0);
        double[] y = Arrays.stream(first.truth())
                .map(mean -> first.isCounts()
                        ? Simulate.poisson(mean * first.exposure(), random)
                        : mean + sigma * random.nextGaussian())
                .toArray();
        return new Replicate(first.x(), y, first.truth(), first.exposure());
    }

    @Override
    public OptionalDouble peak() {
        return Double.isNaN(recipe.peak) ? OptionalDouble.empty() : OptionalDouble.of(recipe.peak);
    }
}
