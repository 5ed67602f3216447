package org.barsplines.bench.battery;

import java.util.List;
import java.util.Locale;
import org.barsplines.bench.Markdown;

/** What the table says of a method's scores, alone and beside another's. A cell is empty if a figure is unknown. */
enum Measure {
    ERROR(".3f"),
    COVERED(".1f"),
    CONVERGED(".0f"),
    SECONDS(".2f");

    private final String precision;

    Measure(String precision) {
        this.precision = precision;
    }

    /** The scores of two methods on one set. */
    record Pair(Score ours, Score theirs) {}

    /** Folds differ in size, so error and coverage are pooled over points. */
    private double weight(Score score) {
        return this == ERROR || this == COVERED ? score.accuracy().points() : 1;
    }

    private double sum(Score score) {
        return weight(score)
                * switch (this) {
                    case ERROR -> score.accuracy().squaredError();
                    case COVERED -> score.accuracy().percentCovered();
                    case CONVERGED -> 100 * score.converged();
                    case SECONDS -> score.seconds();
                };
    }

    Ratio mean(List<Score> scores) {
        return Ratio.of(scores, this::sum, this::weight);
    }

    String cell(List<Score> scores) {
        Ratio mean = mean(scores);
        if (this == COVERED) {
            return text(mean, "");
        }
        return Double.isNaN(mean.value()) ? "" : Markdown.figure(mean.value());
    }

    /** A ratio, or for a share the difference, since the other's share may be 0. */
    String comparison(List<Pair> pairs) {
        return this == COVERED || this == CONVERGED
                ? text(Ratio.of(pairs, pair -> sum(pair.ours) - sum(pair.theirs), pair -> weight(pair.ours)), "+")
                : text(Ratio.of(pairs, pair -> sum(pair.ours), pair -> sum(pair.theirs)), "");
    }

    private String text(Ratio ratio, String flags) {
        if (!Double.isFinite(ratio.value())) {
            return "";
        }
        String value = String.format(Locale.ROOT, "%" + flags + precision, ratio.value());
        return Double.isNaN(ratio.error())
                ? value
                : value + String.format(Locale.ROOT, " ± %" + precision, ratio.error());
    }
}
