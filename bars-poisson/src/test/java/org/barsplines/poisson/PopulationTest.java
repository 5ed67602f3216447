package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.DoubleFunction;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.curve.CurveDifference;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.barsplines.core.testing.MonteCarlo;
import org.junit.jupiter.api.Test;

/** Answers about several units, or several conditions. */
class PopulationTest {
    private final SplittableRandom random = new SplittableRandom(1);

    private Map<String, EventTimes> units(int count, IntUnaryOperator trials, IntToDoubleFunction rate) {
        Map<String, EventTimes> units = new LinkedHashMap<>();
        IntStream.range(0, count)
                .forEach(unit -> units.put(
                        "u" + unit, Spikes.trials(trials.applyAsInt(unit), time -> rate.applyAsDouble(unit), random)));
        return units;
    }

    @Test
    void theMeanOfConstantUnitsHasStudentsIntervalHoweverManyTrialsEachHas() {
        Map<String, EventTimes> units = units(16, unit -> 20 + 3 * unit, unit -> 20 + 2 * unit);
        Sample rates = Sample.of(units.values().stream()
                .mapToDouble(unit -> unit.size() / unit.observedTime())
                .toArray());
        Estimate found = Spikes.quick()
                .build()
                .fit(units)
                .curve()
                .estimates(new double[] {0.5}, 0.95)
                .get(0);
        assertThat(found.mean()).isCloseTo(rates.mean(), withinPercentage(3));
        assertThat((found.upper() - found.lower()) / 2)
                .isCloseTo(2.131 * rates.standardDeviation() / 4, withinPercentage(20));
    }

    @Test
    void aUnitIsPairedWithItselfByName() {
        PoissonBars model = Spikes.quick().build();
        CurvePosterior before =
                model.fit(units(8, unit -> 40, unit -> 10 + 8 * unit)).comparable();
        Map<String, EventTimes> after = units(8, unit -> 40, unit -> 1.3 * (10 + 8 * unit));
        Map<String, EventTimes> others =
                after.keySet().stream().collect(Collectors.toMap(name -> "other " + name, after::get));
        double[] x = new Domain(0, 1).grid(20);
        assertThat(new CurveDifference(model.fit(after).comparable(), before).tailProbability(x))
                .isLessThan(0.05);
        assertThat(new CurveDifference(model.fit(others).comparable(), before).tailProbability(x))
                .isGreaterThan(0.2);
    }

    @Test
    void aFewBusyUnitsGiveADifferenceWelchsInterval() {
        PoissonBars model = Spikes.quick().build();
        Map<String, EventTimes> skewed = units(16, unit -> 40, unit -> unit < 5 ? 60 : 6);
        Map<String, EventTimes> quiet = new LinkedHashMap<>();
        units(16, unit -> 40, unit -> 6).forEach((name, events) -> quiet.put("other " + name, events));
        Sample rates = Sample.of(skewed.values().stream()
                .mapToDouble(unit -> unit.size() / unit.observedTime())
                .toArray());
        Estimate found = new CurveDifference(
                        model.fit(skewed).comparable(), model.fit(quiet).comparable())
                .estimates(new double[] {0.5}, 0.95)
                .get(0);
        double reach = 2.131 * rates.standardDeviation() / 4;
        assertThat(rates.mean() - 6 - found.lower()).isCloseTo(reach, withinPercentage(15));
        assertThat(found.upper() - (rates.mean() - 6)).isCloseTo(reach, withinPercentage(15));
    }

    @Test
    void twoUnitsAreNoPopulation() {
        assertThatThrownBy(() -> Spikes.quick().build().fit(units(2, unit -> 5, unit -> 10)))
                .hasMessageContaining("at least 3 subjects");
    }

    @Test
    void conditionsThatAreAlikeGiveUniformProbabilities() {
        double[] p = IntStream.range(0, 100)
                .mapToDouble(seed -> Relabelling.test(
                        List.of(
                                Spikes.trials(5, time -> 30 * time, random),
                                Spikes.trials(9, time -> 30 * time, random),
                                Spikes.trials(14, time -> 30 * time, random)),
                        seed))
                .toArray();
        MonteCarlo.assertMean("mean p", Sample.of(p), 0.5);
    }

    @Test
    void conditionsWithEqualCountsDifferInTheirCourse() {
        assertThat(Relabelling.test(
                        List.of(
                                Spikes.trials(20, time -> 30 * time, random),
                                Spikes.trials(20, time -> 15, random),
                                Spikes.trials(20, time -> 30 - 30 * time, random)),
                        1))
                .isLessThan(1e-3);
    }

    @Test
    void onsetsOfWeakStepsAreCoveredAndThoseOfFaintOnesAreNotClear() {
        Domain searched = new Domain(0.2, 1);
        DoubleFunction<List<Interval>> onsets =
                after -> Stream.generate(() -> Spikes.trials(40, time -> time < 0.4 ? 10 : after, random)
                                .binned(0.002))
                        .limit(100)
                        .map(bins -> Onset.of(bins, 1, new Domain(0, 0.2), searched, 0.7, true)
                                .interval(0.95))
                        .toList();
        assertThat(onsets.apply(20).stream().filter(onset -> onset.contains(0.4)))
                .hasSizeGreaterThan(85);
        assertThat(onsets.apply(11).stream().filter(onset -> Onset.isClear(onset, searched)))
                .hasSizeLessThan(10);
    }
}
