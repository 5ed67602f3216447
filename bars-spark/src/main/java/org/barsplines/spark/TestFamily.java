package org.barsplines.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.spark.api.java.JavaRDD;
import org.barsplines.core.summary.QValues;

/**
 * The tests that one table holds, over all groups. A task sees only its own group's, so its q-values are replaced.
 *
 * @param prefix what the table's columns of p and q start with
 * @param qOfP the q-value of each tail probability
 * @param rate the false discovery rate
 */
record TestFamily(String prefix, Map<Double, Double> qOfP, double rate) implements Serializable {
    private static final Map<String, String> PREFIXES =
            Map.of(GroupResult.GROUPS, "response_", "comparisons", "", "omnibus", "");

    /** Brings one number for each test to the driver. Empty if the table holds no tests. */
    static Optional<TestFamily> of(String table, TableShape shape, JavaRDD<GroupResult> results, double level) {
        String prefix = PREFIXES.get(table);
        if (prefix == null || !shape.has(prefix + "q")) {
            return Optional.empty();
        }
        double[] p = results
                .flatMap(group -> Stream.ofNullable(group.tables().get(table))
                        .flatMap(part -> tailProbabilities(part, prefix))
                        .iterator())
                .collect()
                .stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        double[] q = QValues.of(p);
        Map<Double, Double> qOfP = new HashMap<>();
        for (int test = 0; test < p.length; test++) {
            qOfP.put(p[test], q[test]);
        }
        return Optional.of(new TestFamily(prefix, qOfP, 1 - level));
    }

    private static Stream<Double> tailProbabilities(GroupResult.Part part, String prefix) {
        int column = part.columns().indexOf(prefix + "p");
        return column < 0 ? Stream.empty() : part.rows().stream().map(row -> (Double) row.get(column));
    }

    /** One group's rows, judged among all. Those of a failed group have no tests, and stay as they are. */
    GroupResult.Part judged(GroupResult.Part part) {
        List<String> columns = part.columns();
        if (!columns.contains(prefix + "q")) {
            return part;
        }
        return new GroupResult.Part(
                columns,
                part.rows().stream()
                        .<List<Object>>map(row -> {
                            List<Object> cells = new ArrayList<>(row);
                            double q = qOfP.getOrDefault((Double) row.get(columns.indexOf(prefix + "p")), Double.NaN);
                            cells.set(columns.indexOf(prefix + "q"), q);
                            if (columns.contains("differs")) {
                                cells.set(columns.indexOf("differs"), q <= rate);
                            }
                            return cells;
                        })
                        .toList());
    }
}
