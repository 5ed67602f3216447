package org.barsplines.analysis.internal.run;

import java.util.Locale;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.summary.Diagnostics;

/** Whether a run can be trusted, and if not, what to try. */
final class Verdict {
    private Verdict() {}

    static String of(Diagnostics diagnostics, RunRecord record) {
        if (diagnostics.doubt().isPresent()) {
            return "The chains have not converged: " + diagnostics.doubt().orElseThrow() + ".";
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
        long longer = Math.max(4L * record.iterations(), 20_000);
        return "The chains have not converged: "
                + (Double.isNaN(diagnostics.maxRhat())
                        ? "there are too few distinct draws to compare them"
                        : figures + ", worst for " + diagnostics.worst().orElse("all"))
                + ". Treat the intervals as rough, and try --warmup " + Math.max(longer / 2, 2 * record.warmup())
                + " --iterations " + longer + ".";
    }
}
