package org.barsplines.analysis.internal.run;

import java.util.Locale;
import java.util.stream.Collectors;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.summary.Diagnostics;

/** Whether a run can be trusted, and if not, what to try. */
final class Verdict {
    private Verdict() {}

    static String of(Diagnostics diagnostics, RunRecord record) {
        if (diagnostics.doubt().isPresent()) {
            return "The chains have not converged: " + diagnostics.doubt().orElseThrow() + ".";
        }
        if (!diagnostics.errors().isEmpty()) {
            return byErrors(diagnostics, record);
        }
        String figures = String.format(
                Locale.ROOT,
                "the largest R-hat is %.3f (at most %.2f is wanted) and the smallest effective"
                        + " sample size is %.0f (at least %d)",
                diagnostics.maxRhat(),
                Diagnostics.RHAT_LIMIT,
                diagnostics.minEss(),
                diagnostics.requiredEss());
        if (diagnostics.converged()) {
            return "The chains have converged: " + figures + ".";
        }
        long longer = rounded(4L * record.iterations());
        return "The chains have not converged: "
                + (Double.isNaN(diagnostics.maxRhat())
                        ? "there are too few distinct draws to compare them"
                        : figures + ", worst for " + diagnostics.worst().orElse("all"))
                + ". Treat the intervals as rough, and try --warmup " + Math.max(longer / 2, 2 * record.warmup())
                + " --iterations " + longer + ".";
    }

    private static String byErrors(Diagnostics diagnostics, RunRecord record) {
        String figures = Double.isNaN(diagnostics.shortfall())
                ? "there are too few draws to compare them"
                : "the Monte Carlo error, in posterior standard deviations, is "
                        + diagnostics.errors().stream()
                                .map(error -> String.format(
                                        Locale.ROOT,
                                        "%.3f for the %s (at most %.2f is wanted)",
                                        error.size(),
                                        error.subject(),
                                        error.limit()))
                                .collect(Collectors.joining(" and "));
        if (diagnostics.converged()) {
            return "The chains have converged: " + figures + ".";
        }
        long longer = rounded((long) Math.ceil(1.2 * diagnostics.shortfall()) * record.iterations());
        return "The chains have not converged: " + figures
                + ". Another seed would give other results; try --iterations " + longer + ".";
    }

    private static long rounded(long iterations) {
        return Math.max(2, (iterations + 9_999) / 10_000) * 10_000;
    }
}
