package org.barsplines.analysis.internal.run;

import java.util.List;
import java.util.Map;
import org.barsplines.report.Listing;

/**
 * What is kept of a {@link Difference} until all groups are fitted and its q-value is known.
 *
 * @param group the labels of the --by columns
 * @param p its tail probability; NaN if the curves share no range
 * @param stretches where the band excludes zero, in words; empty if nowhere
 * @param figures its further columns of comparisons.csv
 * @param summary its fields of summary.json
 * @param listing its estimates, for people
 */
record Comparison(
        List<String> group,
        String first,
        String second,
        double p,
        String stretches,
        Map<String, Object> figures,
        Map<String, Object> summary,
        Listing listing) {}
