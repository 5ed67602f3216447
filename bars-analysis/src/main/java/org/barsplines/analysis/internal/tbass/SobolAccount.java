package org.barsplines.analysis.internal.tbass;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Sheet;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;
import org.barsplines.report.Listing;
import org.barsplines.report.Wording;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.Sensitivity;

/** What the results say of Sobol indices. */
final class SobolAccount {
    private static final int INPUTS_LISTED = 8;
    private static final int INPUTS_PLOTTED = 20;
    private static final int MOST_PAIRS = 1000;

    final List<Estimate> main;
    final List<Estimate> total;
    /** The inputs' indices, the most important first. */
    final List<Integer> ranking;

    private final List<Input> inputs;
    private final Sensitivity sensitivity;
    private final double level;

    SobolAccount(List<Input> inputs, Sensitivity sensitivity, double level) {
        this.inputs = inputs;
        this.sensitivity = sensitivity;
        this.level = level;
        main = IntStream.range(0, inputs.size())
                .mapToObj(i -> sensitivity.main(i).estimate(level))
                .toList();
        total = IntStream.range(0, inputs.size())
                .mapToObj(i -> sensitivity.total(i).estimate(level))
                .toList();
        ranking = IntStream.range(0, inputs.size())
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -total.get(i).mean()))
                .toList();
    }

    List<Sensitivity.Pair> pairs() {
        return sensitivity.pairs();
    }

    Sheet indices() {
        return Sheet.builder(inputs.size())
                .add("input", i -> inputs.get(i).name())
                .add("main", i -> main.get(i).mean())
                .add("total", i -> total.get(i).mean())
                .addInterval("main", main::get)
                .addInterval("total", total::get)
                .build();
    }

    void addTo(Map<String, Sheet> sheets) {
        sheets.put("sensitivity.csv", indices());
        List<Sensitivity.Pair> pairs = pairs().stream().limit(MOST_PAIRS).toList();
        sheets.put(
                "interactions.csv",
                Sheet.builder(pairs.size())
                        .add("first", i -> inputs.get(pairs.get(i).first()).name())
                        .add("second", i -> inputs.get(pairs.get(i).second()).name())
                        .addEstimates(pairs.stream().map(this::share).toList()::get)
                        .build());
    }

    private Estimate share(Sensitivity.Pair pair) {
        return sensitivity.pair(pair.first(), pair.second()).estimate(level);
    }

    List<Wording.Line> lines() {
        return ranking.stream()
                .limit(INPUTS_LISTED)
                .map(i -> Wording.share("share of variance: " + inputs.get(i).name(), total.get(i)))
                .toList();
    }

    Listing interactions() {
        return new Listing(
                "Strongest interactions",
                List.of("inputs", "share of variance", "interval"),
                pairs().stream()
                        .limit(5)
                        .map(pair -> Wording.share(
                                        inputs.get(pair.first()).name() + " × "
                                                + inputs.get(pair.second()).name(),
                                        share(pair))
                                .cells())
                        .toList());
    }

    Figure figure() {
        List<Integer> shown = ranking.subList(0, Math.min(INPUTS_PLOTTED, ranking.size()));
        return new Figure("Sensitivity", "input", Unit.NUMBER, "share of variance")
                .wide()
                .categories(
                        shown.stream().map(input -> inputs.get(input).name()).toList())
                .intervals(
                        "alone (main)",
                        0,
                        Figure.column(shown.size(), i -> i - 0.1),
                        shown.stream().map(main::get).toList())
                .intervals(
                        "with interactions (total)",
                        1,
                        Figure.column(shown.size(), i -> i + 0.1),
                        shown.stream().map(total::get).toList())
                .caption("Sobol indices of the fitted surface, for inputs"
                        + " that are independent and uniform over their ranges.");
    }
}
