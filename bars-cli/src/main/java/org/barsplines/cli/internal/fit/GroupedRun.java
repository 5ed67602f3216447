package org.barsplines.cli.internal.fit;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import org.barsplines.cli.internal.output.ResultFolder;
import org.barsplines.cli.internal.output.Sheet;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.mcmc.Monitor;

/** Fits every group of a table in parallel, and writes their results in the order of the file. */
final class GroupedRun {
    static final String GROUPS = "groups.csv";
    static final String DIFFERENCE = "difference.csv";

    private static final int GROUPS_PLOTTED = 40;

    private final Batch.Plan plan;
    private final Table table;
    private final ResultFolder folder;
    private final Overview overview;
    private final Set<String> started = new HashSet<>();
    private boolean anySaved;

    GroupedRun(Batch.Plan plan, Table table, ResultFolder folder) {
        this.plan = plan;
        this.table = table;
        this.folder = folder;
        overview = new Overview(plan, table);
    }

    /** Writes everything but the report and the summary, which the overview makes. */
    Overview run(List<int[]> groups, int workers, Monitor progress) throws IOException, InterruptedException {
        folder.write(
                ModelFile.NAME, out -> ModelFile.beginGroups(out, plan.model(), overview.settings(), plan.columns()));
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
                    boolean plotted = next < GROUPS_PLOTTED;
                    pending.add(pool.submit(() -> new Batch(plan, table.select(rows), plotted)));
                }
                write(result(pending.remove()));
                progress.progress(written + 1, groups.size());
            }
        } finally {
            pool.shutdownNow();
        }
        if (!anySaved) {
            throw new InvalidInputException(
                    "no group could be fitted; " + overview.failures().get(0));
        }
        folder.write(ModelFile.NAME, ModelFile::endGroups);
        folder.write(GROUPS, overview.sheet());
        return overview;
    }

    private static Batch result(Future<Batch> future) throws InterruptedException {
        try {
            return future.get();
        } catch (ExecutionException e) {
            if (e.getCause() instanceof Error fatal) {
                throw fatal;
            }
            throw e.getCause() instanceof RuntimeException unchecked ? unchecked : new IllegalStateException(e);
        }
    }

    private void write(Batch batch) throws IOException {
        for (Map.Entry<String, List<String>> header : batch.headers.entrySet()) {
            if (started.add(header.getKey())) {
                folder.write(header.getKey(), new Sheet(header.getValue(), 0, row -> List.of()));
            }
            folder.write(header.getKey(), Objects.requireNonNull(batch.bodies.get(header.getKey()))::writeTo);
        }
        for (byte[] saved : batch.savedFits) {
            boolean first = !anySaved;
            folder.write(ModelFile.NAME, out -> ModelFile.addGroup(out, saved, first));
            anySaved = true;
        }
        overview.add(batch);
    }
}
