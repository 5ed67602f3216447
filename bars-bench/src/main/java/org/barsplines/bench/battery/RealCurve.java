package org.barsplines.bench.battery;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.analysis.Result;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.study.Accuracy;
import org.barsplines.bench.study.Fold;
import org.barsplines.bench.study.Method;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.ColumnChoice.Kind;
import org.barsplines.data.Data;
import org.barsplines.data.Table;

/** A real curve. Its sets are folds, scored against the observations that they hold back. */
record RealCurve(String name, List<Fold> folds) implements Problem {
    /** The curve in a file, with at most so many folds. */
    static RealCurve read(Path file, int most) {
        Table table = Data.of(file)
                .read(choice ->
                        List.of("x", "y").forEach(name -> choice.addIfGiven(name, "--curves", name, Kind.NUMBER)));
        if (table.size() < Fold.COUNT) {
            throw new InvalidInputException(file + " has fewer rows than the " + Fold.COUNT + " folds");
        }
        Replicate data = new Replicate(table.values("x"), table.values("y"), table.values("y"), 0);
        return new RealCurve(
                file.getFileName().toString(),
                Fold.all(data).stream().limit(most).toList());
    }

    @Override
    public int sets() {
        return folds.size();
    }

    @Override
    public String checksum(int set) {
        Fold fold = folds.get(set);
        return Problem.checksumOf(List.of(fold.data().x(), fold.data().y(), fold.targets()));
    }

    @Override
    public Score fitDefault(int set) {
        Fold fold = folds.get(set);
        Score.Stopwatch watch = new Score.Stopwatch();
        Result fit = fold.analysis().fit(fold.kept());
        return watch.stop(fold.targets(), fold.predict(fit), fit.summary().converged());
    }

    /** A method estimates only where it has observations. */
    @Override
    public Optional<Score> fit(Method method, int set) {
        return Optional.empty();
    }

    @Override
    public Map<String, Mgcv.Smooth> smooths() {
        return Map.of(Entry.THIN_PLATE, Mgcv.Smooth.LARGE);
    }

    @Override
    public List<Score> fit(Mgcv mgcv, Mgcv.Smooth smooth) throws IOException {
        List<Mgcv.Fit> fits = mgcv.fitFolds(smooth, folds);
        return IntStream.range(0, sets())
                .mapToObj(set -> score(folds.get(set), fits.get(set)))
                .toList();
    }

    private static Score score(Fold fold, Mgcv.Fit fit) {
        return new Score(Accuracy.of(fold.targets(), fold.heldBack(fit.predictions())), Double.NaN, fit.seconds());
    }
}
