package org.barsplines.report;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.barsplines.data.Json;

/** The data behind one curve, as a {@link Portrait} draws them: a raster or a scatter, thinned to its room. */
public final class Observations {
    private static final int MOST_POINTS = 2000;
    private static final int MOST_TRIALS = 500;
    /** A raster loses whole trials, which keeps the pattern within each, as long as so many remain. */
    private static final int FEWEST_TRIALS = 10;

    private final IntFunction<Map<String, Object>> thinned;

    private Observations(IntFunction<Map<String, Object>> thinned) {
        this.thinned = thinned;
    }

    /** Points on the curve's scale. */
    public static Observations points(double[] x, double[] y) {
        return new Observations(most -> scatter(x, y, Math.min(MOST_POINTS, most / 2)));
    }

    /**
     * A raster with a row for each trial.
     *
     * @param gaps for each, the starts and ends in turn of the time that it did not observe
     */
    public static Observations events(List<double[]> trains, List<double[]> gaps) {
        return new Observations(most -> raster(trains, gaps, most));
    }

    private static Map<String, Object> raster(List<double[]> trains, List<double[]> gaps, int most) {
        int trials = trains.size();
        double[] times = trains.stream().flatMapToDouble(Arrays::stream).toArray();
        int[] rows = IntStream.range(0, trials)
                .flatMap(trial -> Arrays.stream(trains.get(trial)).mapToInt(time -> trial))
                .toArray();
        int[] events = IntStream.range(0, times.length).toArray();
        int wanted = Math.min(dividedUp(events.length, most), trials / FEWEST_TRIALS);
        int every = Math.max(dividedUp(trials, MOST_TRIALS), wanted);
        int[] inShownTrials =
                Arrays.stream(events).filter(i -> rows[i] % every == 0).toArray();
        int[] shown = sample(inShownTrials, most);
        int shownTrials = dividedUp(trials, every);
        int[] sizes = new int[shownTrials];
        Arrays.stream(shown).forEach(i -> sizes[rows[i] / every]++);
        double[] ordered = Arrays.stream(shown)
                .boxed()
                .sorted(Comparator.<Integer>comparingInt(i -> rows[i]).thenComparingDouble(i -> times[i]))
                .mapToDouble(i -> times[i])
                .toArray();
        String thinning = (every > 1 ? share(shownTrials, trials, "trials") : "")
                + (every > 1 && shown.length < inShownTrials.length ? ", and in them " : "")
                + (shown.length < inShownTrials.length ? share(shown.length, inShownTrials.length, "events") : "");
        return Json.object(
                "x", Packed.of(ordered, Packed.PLACE_STEPS),
                "sizes", Arrays.stream(sizes).boxed().toList(),
                "gaps",
                        IntStream.range(0, shownTrials)
                                .filter(row -> gaps.get(row * every).length > 0)
                                .mapToObj(row -> Json.object("row", row, "x", gaps.get(row * every)))
                                .toList(),
                "thinning", thinning);
    }

    private static Map<String, Object> scatter(double[] x, double[] y, int most) {
        int[] shown = sample(IntStream.range(0, x.length).toArray(), most);
        return Json.object(
                "x", Packed.of(Figure.column(shown.length, i -> x[shown[i]]), Packed.PLACE_STEPS),
                "y", Packed.of(Figure.column(shown.length, i -> y[shown[i]]), Packed.HEIGHT_STEPS),
                "thinning", shown.length < x.length ? share(shown.length, x.length, "points") : "");
    }

    /** At random, since taking every so many would make a train look more regular than it is. */
    private static int[] sample(int[] all, int most) {
        if (all.length <= most) {
            return all;
        }
        return new SplittableRandom(1)
                .ints(0, all.length)
                .distinct()
                .limit(most)
                .sorted()
                .map(i -> all[i])
                .toArray();
    }

    private static int dividedUp(int number, int divisor) {
        return number == 0 ? 0 : 1 + (number - 1) / divisor;
    }

    private static String share(int shown, int all, String things) {
        return String.format(Locale.ROOT, "%,d of %,d %s", shown, all, things);
    }

    Map<String, Object> spec(int mostMarks) {
        return thinned.apply(mostMarks);
    }
}
