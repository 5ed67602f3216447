package org.barsplines.bench.battery;

import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.bench.battery.Cohort.Effect;
import org.barsplines.core.summary.Estimate;

/** The table of how often arms that were dealt at random seem to differ. */
final class Deals {
    static final int USUAL = 40;

    private static final List<String> COLUMNS = List.of(
            "subjects", "deals", "false differences", "share, %", "converged, %", "seconds", "the file's own arms");

    private final ExecutorService pool;
    private final Consumer<String> failures;

    /** A fit that throws is left out, and told to the listener. */
    Deals(ExecutorService pool, Consumer<String> failures) {
        this.pool = pool;
        this.failures = failures;
    }

    void print(List<Cohort> cohorts, int deals, long seed, PrintWriter out) throws InterruptedException {
        if (cohorts.isEmpty()) {
            return;
        }
        Markdown table = new Markdown(out, COLUMNS);
        for (Cohort cohort : cohorts) {
            table.row(row(cohort, deals, seed));
        }
    }

    private List<String> row(Cohort cohort, int deals, long seed) throws InterruptedException {
        List<Future<Effect>> queued = IntStream.range(0, deals)
                .mapToObj(deal -> pool.submit(() -> cohort.fit(cohort.deal(seed, deal))))
                .toList();
        String own = ownArms(cohort);
        List<Effect> effects = new ArrayList<>();
        for (int deal = 0; deal < deals; deal++) {
            await(queued.get(deal), cohort.name() + ", deal " + (deal + 1)).ifPresent(effects::add);
        }
        return List.of(
                cohort.name(),
                Report.outOf(effects.size(), deals),
                String.valueOf(effects.stream().filter(Effect::excludesZero).count()),
                mean(effects, effect -> effect.excludesZero() ? 100 : 0),
                mean(effects, effect -> effect.converged() ? 100 : 0),
                mean(effects, Effect::seconds),
                own);
    }

    private String ownArms(Cohort cohort) throws InterruptedException {
        if (cohort.arms().isEmpty()) {
            return "";
        }
        Cohort.Arms arms = cohort.arms().orElseThrow();
        return await(pool.submit(() -> cohort.fit(arms.ofRows())), cohort.name() + ", its own arms")
                .map(effect ->
                        arms.label() + ": " + text(effect.estimate()) + (effect.converged() ? "" : ", not converged"))
                .orElse("");
    }

    private static String text(Estimate estimate) {
        return Markdown.figure(estimate.mean()) + " (" + Markdown.figure(estimate.lower()) + " to "
                + Markdown.figure(estimate.upper()) + ")";
    }

    private static String mean(List<Effect> effects, ToDoubleFunction<Effect> figure) {
        return Markdown.figure(effects.stream().mapToDouble(figure).average().orElse(Double.NaN));
    }

    private Optional<Effect> await(Future<Effect> fit, String label) throws InterruptedException {
        try {
            return Optional.of(fit.get());
        } catch (ExecutionException e) {
            failures.accept(label + ": the fit failed with " + e.getCause());
            return Optional.empty();
        }
    }
}
