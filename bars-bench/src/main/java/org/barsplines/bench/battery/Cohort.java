package org.barsplines.bench.battery;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.barsplines.bench.study.Scores;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.term.Terms;
import org.barsplines.data.Column;
import org.barsplines.data.ColumnChoice.Kind;
import org.barsplines.data.Data;
import org.barsplines.data.Table;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;

/** Real subjects, each with a curve. Arms that are dealt at random have no effect, whatever the curves are like. */
final class Cohort {
    private static final String SUBJECT = "subject";
    private static final String ARM = "arm";

    /**
     * The file's own arms.
     *
     * @param label which is taken from which
     * @param ofRows 1 in the arm whose name sorts last, and otherwise 0
     */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    record Arms(String label, double[] ofRows) {}

    /** An arm's coefficient with its 95% interval. */
    record Effect(Estimate estimate, boolean converged, double seconds) {
        boolean excludesZero() {
            return estimate.lower() > 0 || estimate.upper() < 0;
        }
    }

    private final String name;
    private final Table table;
    private final int count;
    private final Terms terms;
    private final Optional<Arms> arms;

    Cohort(Path file) {
        name = file.getFileName().toString();
        table = Data.of(file).read(choice -> {
            choice.addIfGiven(SUBJECT, "--subjects", SUBJECT, Kind.LABEL);
            List.of("x", "y").forEach(role -> choice.addIfGiven(role, "--subjects", role, Kind.NUMBER));
            choice.addByName(ARM, ARM, Kind.LABEL);
        });
        List<int[]> groups = table.groups(List.of(SUBJECT));
        count = groups.size();
        int[] subjects = new int[table.size()];
        for (int subject = 0; subject < count; subject++) {
            for (int row : groups.get(subject)) {
                subjects[row] = subject;
            }
        }
        terms = Terms.curve().subjects(subjects);
        arms = table.has(ARM) ? Optional.of(readArms(table.column(ARM))) : Optional.empty();
    }

    private Arms readArms(Column column) {
        List<String> ofRows =
                IntStream.range(0, table.size()).mapToObj(column::label).toList();
        List<String> names = ofRows.stream().distinct().sorted().toList();
        if (names.size() != 2) {
            throw new InvalidInputException(name + " must have two arms, but has " + names);
        }
        return new Arms(
                names.get(1) + " − " + names.get(0),
                ofRows.stream().mapToDouble(names::indexOf).toArray());
    }

    String name() {
        return name;
    }

    Optional<Arms> arms() {
        return arms;
    }

    /** Each row's arm, when half of the subjects are put in arm 1 at random. */
    double[] deal(long seed, int number) {
        List<Integer> places = new ArrayList<>(IntStream.range(0, count).boxed().toList());
        Collections.shuffle(places, Simulation.random(name, seed, number));
        return Arrays.stream(terms.subjects())
                .mapToDouble(subject -> places.get(subject) % 2)
                .toArray();
    }

    /** Fits the subjects with these arms as a covariate, on this thread. */
    Effect fit(double[] ofRows) {
        Score.Stopwatch watch = new Score.Stopwatch();
        CurveFit fit = NormalBars.builder()
                .threads(1)
                .build()
                .fit(Observations.of(table.values("x"), table.values("y")).withTerms(terms.covariate(ARM, ofRows)));
        return new Effect(
                fit.coefficient(ARM).estimate(Scores.LEVEL), fit.diagnostics().converged(), watch.seconds());
    }
}
