package org.barsplines.analysis.internal.poisson;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.curve.LogX;
import org.barsplines.data.Column;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.poisson.BinnedCounts;
import org.barsplines.report.Figure;
import org.barsplines.report.Wording;

/**
 * A table's counts with their exposures.
 *
 * @param counts as the model takes them
 * @param calendar the bins, if they are months
 * @param perRow whether x marks no bins, so that every row counts alike
 */
record Exposures(BinnedCounts counts, Optional<CalendarBins> calendar, boolean perRow) {
    static Exposures of(Table table, int trials) {
        Column given = LogX.given(table);
        BinnedCounts bins = BinnedCounts.of(given.values(), table.values("counts"));
        Optional<CalendarBins> calendar =
                table.has("widths") || table.has("exposure") ? Optional.empty() : CalendarBins.of(given);
        if (table.has("widths") || calendar.isPresent()) {
            bins = bins.withWidths(
                    table.has("widths")
                            ? table.values("widths")
                            : Arrays.stream(given.values())
                                    .map(calendar.orElseThrow()::days)
                                    .toArray());
        }
        BinnedCounts counts =
                table.has("exposure") ? bins.withExposure(table.values("exposure")) : bins.withTrials(trials);
        boolean stated = table.has("widths") || table.has("exposure");
        if (table.column("x").unit() != Unit.LOGARITHM) {
            return new Exposures(counts, calendar, !stated && !counts.isBinned());
        }
        // Values that are spaced for a logarithmic axis are doses or the like, unless their widths are given.
        boolean perRow = !stated
                && (!counts.isBinned()
                        || IntStream.range(0, counts.size()).anyMatch(row -> counts.width(row) != counts.width(0)));
        return new Exposures(
                BinnedCounts.of(table.values("x"), table.values("counts"))
                        .withExposure(Figure.column(counts.size(), row -> perRow ? trials : counts.exposure(row))),
                calendar,
                perRow);
    }

    /** Bins that were never observed say nothing, but a count in one is an error that the model reports. */
    static Table withoutEmptyBins(Table table) {
        List<Column> sizes = Stream.of("exposure", "widths")
                .filter(table::has)
                .map(table::column)
                .toList();
        IntPredicate empty =
                row -> table.values("counts")[row] == 0 && sizes.stream().anyMatch(size -> size.values()[row] == 0);
        long count = IntStream.range(0, table.size()).filter(empty).count();
        return count == 0 || count == table.size()
                ? table
                : table.dropping(empty, "left out " + Wording.count(count, "empty bin") + " whose exposure is zero");
    }
}
