package org.barsplines.analysis.internal.run;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.function.Function;
import org.barsplines.analysis.internal.store.Destination;
import org.barsplines.analysis.internal.store.ModelFile;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;

/** Fits every group of a table in parallel, and writes their results in the order of the file. */
final class GroupedRun {
    static final String GROUPS = "groups.csv";
    static final String DIFFERENCE = "difference.csv";
    static final String COMPARISONS = "comparisons.csv";

    private final Plan plan;
    private final Table table;
    private final Destination out;
    private boolean anySaved;

    GroupedRun(Plan plan, Table table, Destination out) {
        this.plan = plan;
        this.table = table;
        this.out = out;
    }

    Conclusion run(Monitor monitor) throws IOException {
        if (table.size() == 0 || !plan.grouping().roles().stream().allMatch(table::has)) {
            throw table.locate(
                    new InvalidInputException("--by and --compare need a table with rows and named columns"));
        }
        long started = System.nanoTime();
        out.add(
                ModelFile.NAME,
                file -> ModelFile.beginGroups(
                        file,
                        plan.model().name(),
                        Overview.settings(plan, table),
                        table.form(),
                        plan.groupColumns(table)));
        Overview overview =
                new Overview(plan, table, fitAll(table.groups(plan.grouping().byRoles()), monitor));
        if (!anySaved) {
            throw overview.nothingFitted();
        }
        out.add(ModelFile.NAME, ModelFile::endGroups);
        out.add(GROUPS, overview.sheet());
        for (Map.Entry<String, Sheet> sheet : overview.comparisonSheets().entrySet()) {
            out.add(sheet.getKey(), sheet.getValue());
        }
        double seconds = (System.nanoTime() - started) / 1e9;
        if (plan.hasReport()) {
            out.add(Account.REPORT, overview.page()::write);
        }
        return new Conclusion(overview.summary(seconds), overview.text(), overview.warnings(), overview.failures());
    }

    private Harvest fitAll(List<int[]> groups, Monitor progress) throws IOException {
        Harvest harvest = new Harvest();
        int drawn = plan.hasReport() ? Math.min(groups.size(), PopulationView.MOST_MEMBERS) : 0;
        int threads = RunOptions.threads(plan.settings());
        int workers = Math.min(threads, groups.size());
        Monitor chains = groups.size() == 1 ? progress : progress.withoutProgress();
        Function<Table, Account> fitter = rows -> plan.fit(rows, threads / workers, chains);
        ExecutorService pool = Executors.newFixedThreadPool(workers, task -> {
            Thread thread = new Thread(task, "bars-group");
            thread.setDaemon(true);
            return thread;
        });
        try {
            // Only a few groups run ahead of the one being written.
            Deque<Future<Batch>> pending = new ArrayDeque<>();
            for (int written = 0, next = 0; written < groups.size(); written++) {
                for (; next < groups.size() && pending.size() < 4 * workers; next++) {
                    int[] rows = groups.get(next);
                    int drawnAmong = next < drawn ? drawn : 0;
                    pending.add(pool.submit(() -> new Batch(plan, table.select(rows), drawnAmong, fitter)));
                }
                Batch batch = result(pending.remove());
                write(batch);
                harvest.add(batch);
                progress.progress(written + 1, groups.size());
            }
        } finally {
            pool.shutdownNow();
        }
        return harvest;
    }

    private static Batch result(Future<Batch> future) {
        try {
            return future.get();
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new CancellationException("the fit was cancelled");
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }

    private void write(Batch batch) throws IOException {
        for (Map.Entry<String, Sheet> sheet : batch.sheets) {
            out.add(sheet.getKey(), sheet.getValue());
        }
        for (byte[] saved : batch.savedFits) {
            boolean first = !anySaved;
            out.add(ModelFile.NAME, file -> ModelFile.addGroup(file, saved, first));
            anySaved = true;
        }
    }
}
