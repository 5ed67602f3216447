package org.barsplines.bench.study;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.barsplines.bench.Simulate;

/** A design whose data sets are stored, with the columns replicate, x, y and truth. */
final class FileDesign implements Design {
    private final Optional<Recipe> recipe;
    private final List<Replicate> stored;

    FileDesign(String name, Path file) {
        recipe = Catalogue.constant(Recipe.values(), name);
        // A researcher's file of counts is taken to be like that of onset.
        double otherwise = DataFile.read(file).names().contains("count") ? Recipe.ONSET.exposure : 0;
        stored = read(file, recipe.map(known -> known.exposure).orElse(otherwise));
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
        double sigma = recipe.map(known -> known.sigma).orElseGet(this::pooledResidual);
        Replicate first = stored.get(0);
        return FunctionDesign.simulate(
                random -> Simulate.plain(first.x(), first.truth(), sigma, first.exposure(), random), count);
    }

    private double pooledResidual() {
        return Math.sqrt(stored.stream()
                .mapToDouble(data -> data.squaredError(data.y()))
                .average()
                .orElseThrow());
    }

    @Override
    public OptionalDouble peak() {
        return recipe.stream()
                .mapToDouble(known -> known.peak)
                .filter(Double::isFinite)
                .findAny();
    }
}
