package org.barsplines.bench.study;

import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.bench.Markdown;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Msim;
import org.barsplines.msim.Trace;

/** MSIM on the labelled sets of traces. */
public final class MixtureStudy {
    private MixtureStudy() {}

    static void run(PrintWriter out, Path folder, int seeds) {
        Markdown table = new Markdown(
                out, List.of("traces", "true K", "K chosen from 1 to 4", "correct with the true K, by seed"));
        for (String name : List.of("one-shape", "two-shapes-quiet", "two-shapes-noisy", "three-shapes")) {
            DataFile file = DataFile.read(folder.resolve("curves-" + name + ".csv"));
            List<String> labels = file.splitBy("curve").stream()
                    .map(rows -> rows.first("label"))
                    .toList();
            List<String> kinds = labels.stream().distinct().toList();
            List<Trace> traces = traces(file);
            String correct = kinds.size() == 1
                    ? ""
                    : IntStream.rangeClosed(1, seeds)
                            .mapToObj(seed -> Msim.builder()
                                    .shapes(kinds.size())
                                    .seed(seed)
                                    .build()
                                    .fit(traces))
                            .map(fit -> String.valueOf(bestMatch(fit.assignments(), labels, kinds, 0)))
                            .collect(Collectors.joining(", "));
            table.row(
                    name,
                    String.valueOf(kinds.size()),
                    String.valueOf(Msim.builder().build().fit(traces).shapeCount()),
                    correct);
        }
    }

    public static List<Trace> traces(DataFile file) {
        return file.splitBy("curve").stream()
                .map(rows -> Trace.of(rows.first("curve"), rows.column("x"), rows.column("y")))
                .toList();
    }

    /** The most traces that are right under any pairing of the shapes from this one on with the labels still free. */
    private static long bestMatch(List<Assignment> assignments, List<String> labels, List<String> free, int shape) {
        return free.stream()
                .mapToLong(label -> IntStream.range(0, labels.size())
                                .filter(i -> assignments.get(i).shape() == shape
                                        && labels.get(i).equals(label))
                                .count()
                        + bestMatch(
                                assignments,
                                labels,
                                free.stream()
                                        .filter(other -> !other.equals(label))
                                        .toList(),
                                shape + 1))
                .max()
                .orElse(0);
    }
}
