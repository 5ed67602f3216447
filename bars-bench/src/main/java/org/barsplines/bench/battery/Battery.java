package org.barsplines.bench.battery;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.Writer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.Callable;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.Stream;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.battery.Fits.Entrant;
import org.barsplines.bench.study.Catalogue;
import org.barsplines.bench.study.Method;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code bench battery}. */
@Command(
        name = "battery",
        description = "Compare error, coverage, convergence and time with a recording and with mgcv.")
public final class Battery implements Callable<Integer> {
    /** Between them they reach the code of each family and kind of noise. */
    private static final List<String> WARM_UP =
            List.of("peak", "neuron", "faint-correlated", "varying", "outliers", "overdispersed", "events");

    @Spec
    @Nullable
    CommandSpec spec;

    @Mixin
    Selection selection = new Selection();

    @Option(
            names = "--methods",
            split = ",",
            paramLabel = "NAME",
            description = "default, plain, Normal priors, classes that implement Method or IntervalMethod, or none.")
    List<String> methods = List.of(Entry.DEFAULT);

    @Option(names = "--baseline", paramLabel = "FILE", description = "A recording (default: that of the release).")
    @Nullable
    Path baseline;

    @Option(names = "--record", paramLabel = "FILE", description = "Write each set's results, for a later --baseline.")
    @Nullable
    Path record;

    @Option(names = "--Rscript", description = "An Rscript that has mgcv, to run it in place of its stored results.")
    @Nullable
    String rscript;

    @Option(names = "--threads", paramLabel = "N", description = "Sets to fit at once (default: all processors).")
    int threads = Runtime.getRuntime().availableProcessors();

    @Option(names = "--cold", description = "Skip the warm-up of the JVM, which only the times need.")
    boolean cold;

    @Override
    public Integer call() throws IOException, InterruptedException {
        if (threads < 1) {
            throw new InvalidInputException("--threads must be at least 1");
        }
        List<Problem> problems = selection.problems();
        List<Cohort> cohorts = selection.cohorts();
        List<Entrant> entrants = methods.stream()
                .distinct()
                .filter(name -> !name.equals(Selection.NONE))
                .map(Battery::entrant)
                .toList();
        List<Entry> stored = baseline == null ? Recording.release() : Recording.read(baseline);
        Mgcv peer = rscript == null ? null : new Mgcv(rscript);
        ExecutorService pool = Executors.newFixedThreadPool(threads);
        try (Recording recording = new Recording(openRecord())) {
            if (!cold) {
                warmUp(entrants, pool);
            }
            PrintWriter out = Objects.requireNonNull(spec).commandLine().getOut();
            Report report = new Report(out);
            // All are queued at once, so that no processor waits for the last fit of a row.
            List<Fits> queue = problems.stream()
                    .map(problem -> new Fits(problem, entrants, peer, pool))
                    .toList();
            for (Fits fits : queue) {
                recording.write(compare(fits, stored, report));
            }
            new Deals(pool, report::note).print(cohorts, selection.sets(Deals.USUAL), selection.seed, out);
            report.finish();
        } finally {
            pool.shutdownNow();
        }
        return 0;
    }

    private static Entrant entrant(String name) {
        if (name.equals(Entry.DEFAULT)) {
            return new Entrant(name, (problem, set) -> Optional.of(problem.fitDefault(set)));
        }
        if (Entry.PEERS.contains(name)) {
            throw new InvalidInputException("mgcv stands beside every method; --Rscript runs it afresh");
        }
        Method method = Catalogue.method(name);
        return new Entrant(name, (problem, set) -> problem.fit(method, set));
    }

    private Writer openRecord() {
        try {
            return record == null ? Writer.nullWriter() : Files.newBufferedWriter(record);
        } catch (IOException e) {
            throw new InvalidInputException("cannot write the recording: " + e);
        }
    }

    private static void warmUp(List<Entrant> entrants, ExecutorService pool) throws InterruptedException {
        List<Fits> queue = WARM_UP.stream()
                .map(name -> new Fits(Designs.named(name).with(1, 0), entrants, null, pool))
                .toList();
        for (Fits fits : queue) {
            fits.ours(failure -> {});
        }
    }

    /** Prints a problem's rows, and returns what is to be recorded of it. */
    private List<Entry> compare(Fits fits, List<Entry> stored, Report report) throws IOException, InterruptedException {
        String design = fits.problem().name();
        List<Entry> fresh = fits.peers();
        List<Entry> ours = fits.ours(report::note);
        List<Entry> before = onTheSameData(fits.problem(), stored, report);
        List<Entry> peers = Entry.PEERS.stream()
                .flatMap(smooth -> Entry.by(smooth, fresh.isEmpty() ? before : fresh).stream())
                .toList();
        for (String method : ours.stream().map(Entry::method).distinct().toList()) {
            List<Entry> own = Entry.by(method, before);
            report.row(
                    method.equals(Entry.DEFAULT) ? design : design + ", " + method,
                    Entry.by(method, ours),
                    own.isEmpty() ? Entry.by(Entry.DEFAULT, before) : own,
                    peers);
        }
        return Stream.concat(ours.stream(), peers.stream()).toList();
    }

    private static List<Entry> onTheSameData(Problem problem, List<Entry> stored, Report report) {
        List<Entry> recorded = stored.stream()
                .filter(entry -> entry.design().equals(problem.name()) && entry.set() < problem.sets())
                .toList();
        List<Entry> same = recorded.stream()
                .filter(entry -> entry.checksum().equals(problem.checksum(entry.set())))
                .toList();
        if (same.size() < recorded.size()) {
            report.note(problem.name() + ": sets whose data differ from the baseline's are not compared with it."
                    + " The design has changed, or the seed is another.");
        }
        return same;
    }
}
