package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.report.Listing;
import org.barsplines.report.Population;
import org.barsplines.report.Portrait;
import org.barsplines.report.Wording;

/**
 * The report's table of all fits, with the portrait of each --by group.
 *
 * @param entries those of the harvest, with their q-values
 */
record PopulationView(
        Plan plan, Harvest harvest, List<Batch.Entry> entries, Comparisons comparisons, FalseDiscovery responses) {
    /** A page with more would be slow to open. */
    static final int MOST_MEMBERS = 2000;

    private static final int MOST_ROWS = 5000;
    private static final int MOST_PAIRS = 20_000;
    private static final String BASELINE = "baseline";

    /** Whether another group can be drawn after so many fits and pairs. */
    static boolean hasRoom(int entries, int pairs) {
        return entries < MOST_ROWS && pairs < MOST_PAIRS;
    }

    /** Call it once, since it writes the verdicts into the portraits. */
    Population build(List<String> groupColumns) {
        List<Integer> labels = IntStream.range(0, groupColumns.size()).boxed().toList();
        Optional<Portrayal.Axes> axes = harvest.members.stream()
                .flatMap(member -> member.portrayal().axes().stream())
                .findFirst();
        if (axes.isEmpty()) {
            Listing table = GroupListing.of(groupColumns, entries, MOST_ROWS);
            Population population = new Population(table.title(), table.columns()).menus(labels);
            table.rows().forEach(cells -> population.row(cells, List.of()));
            return population;
        }
        Harvest.Member last = harvest.members.get(harvest.members.size() - 1);
        Listing table = GroupListing.of(groupColumns, entries, last.firstEntry() + last.entries());
        List<String> columns = new ArrayList<>(table.columns());
        if (!harvest.pairs.isEmpty()) {
            columns.addAll(groupColumns.size(), List.of("differs from", "least q"));
        }
        Population population = described(new Population(table.title(), columns), axes.get())
                .menus(labels)
                .unsearched(harvest.pairs.isEmpty() ? List.of() : List.of(labels.size()));
        for (Harvest.Member member : harvest.members) {
            population.member(judged(member));
            for (int i = member.firstEntry(); i < member.firstEntry() + member.entries(); i++) {
                addRow(population, member, i, table.rows().get(i));
            }
        }
        return population;
    }

    private Population described(Population population, Portrayal.Axes axes) {
        boolean hasOnset = GroupListing.firstFitted(entries).headline().containsKey(Responses.ONSET);
        List<String> ends = List.of(String.join(",", plan.settings().given().getOrDefault(BASELINE, List.of()))
                .split(",", -1));
        if (hasOnset && ends.size() == 2) {
            population.baseline(new Domain(
                    axes.unit().parse(BASELINE, ends.get(0)), axes.unit().parse(BASELINE, ends.get(1))));
        }
        return population
                .axes(axes.x(), axes.unit(), axes.y(), plan.level())
                .latency(hasOnset ? "onset" : "half rise", hasOnset ? "no clear onset" : "no clear rise");
    }

    private Portrait judged(Harvest.Member member) {
        Portrait portrait = member.portrayal().portrait();
        for (int own = 0; own < member.pairs(); own++) {
            int pair = member.firstPair() + own;
            portrait.verdict(
                    own, harvest.pairs.get(pair).p(), comparisons.control().found(pair), comparisons.words(pair));
        }
        for (Batch.Entry entry : entries.subList(member.firstEntry(), member.firstEntry() + member.entries())) {
            String prefix = plan.grouping().compare() == null ? "" : entry.level() + ": ";
            entry.messages().forEach(message -> portrait.note(prefix + message));
        }
        return portrait;
    }

    private void addRow(Population population, Harvest.Member member, int index, List<String> own) {
        Batch.Entry entry = entries.get(index);
        List<String> cells = new ArrayList<>(own);
        List<String> tags = new ArrayList<>();
        if (!harvest.pairs.isEmpty()) {
            FalseDiscovery control = comparisons.control();
            List<Integer> pairs = IntStream.range(member.firstPair(), member.firstPair() + member.pairs())
                    .filter(pair -> other(pair, entry).isPresent())
                    .boxed()
                    .toList();
            String others = pairs.stream()
                    .filter(control::found)
                    .flatMap(pair -> other(pair, entry).stream())
                    .collect(Collectors.joining(", "));
            double leastQ = pairs.stream().map(control::q).sorted().findFirst().orElse(Double.NaN);
            cells.addAll(entry.labels().size(), List.of(others, Wording.probability(leastQ)));
            if (pairs.stream().anyMatch(control::found)) {
                tags.add("only those that differ");
            }
        }
        if (responses.found(index)) {
            tags.add("only those that respond");
        }
        population.row(cells, tags);
    }

    /** The level that a pair sets this fit against, if the fit is in it. */
    private Optional<String> other(int index, Batch.Entry entry) {
        Comparison pair = harvest.pairs.get(index);
        if (pair.first().equals(entry.level())) {
            return Optional.of(pair.second());
        }
        return pair.second().equals(entry.level()) ? Optional.of(pair.first()) : Optional.empty();
    }
}
