package org.barsplines.core.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.barsplines.core.internal.Checks;

/**
 * Makes the checks that read scores. The scores of one posterior draw are independent and Normal however much was
 * fitted, so no test needs the fit's degrees of freedom. The median of several draws keeps luck out of the outcome.
 */
final class ScoreChecks {
    private static final int MOST_DRAWS = 25;

    /** With many rows, all draws leave nearly the same residuals. */
    private static final int SCORES_WANTED = 500_000;

    private final Map<String, List<Evidence>> evidence = new LinkedHashMap<>();
    private final Ties ties;
    private boolean anyUsable;

    ScoreChecks(Residuals residuals, List<String> names) {
        ties = new Ties(residuals.positions(), residuals.size());
        names.forEach(name -> evidence.put(name, new ArrayList<>()));
        int odd = Math.min(MOST_DRAWS, SCORES_WANTED / residuals.size()) | 1;
        for (int draw : Thinning.evenly(residuals.draws(), names.isEmpty() ? 0 : odd)) {
            double[] scores = residuals.scores(draw);
            Checks.sameLength("scores", scores, residuals.size());
            if (usable(scores)) {
                anyUsable = true;
                evidence.forEach((name, found) -> test(name, scores).ifPresent(found::add));
            }
        }
    }

    private static boolean usable(double[] scores) {
        double squares = 0;
        boolean varied = false;
        for (double score : scores) {
            squares += score * score;
            varied |= score != scores[0];
        }
        return varied && squares > 1e-100 && squares < 1e100;
    }

    private Optional<Evidence> test(String name, double[] scores) {
        return switch (name) {
            case Check.CORRELATION -> Correlation.of(ties.pooled(scores));
            case Check.SPREAD -> Spread.of(scores, ties);
            case Check.TAILS -> Optional.of(HeavyTails.of(scores));
            case Check.SKEWNESS -> Optional.of(Skewness.of(scores));
            default -> Optional.of(Dispersion.of(scores));
        };
    }

    Check check(String name) {
        List<Evidence> found = evidence.getOrDefault(name, List.of());
        if (found.isEmpty()) {
            return Check.skipped(
                    name, anyUsable ? "there are too few distinct x" : "the residuals are constant or not finite");
        }
        found.sort(Comparator.comparing(Evidence::fails).reversed().thenComparingDouble(Evidence::pValue));
        return found.get(found.size() / 2).toCheck(name);
    }
}
