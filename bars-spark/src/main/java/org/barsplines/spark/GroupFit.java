package org.barsplines.spark;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFeatures;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Interval;
import org.barsplines.core.summary.Sample;
import org.jspecify.annotations.Nullable;

/** Turns a group's keys and rows into its keys, its summary and its curve. */
record GroupFit(Models.Model model, SparkBars.Settings settings, double level, int grid) implements Serializable {
    static final String CURVE = "bars_curve";

    private static final List<String> CURVE_COLUMNS =
            List.of("x", "mean", "lower", "upper", "mode", "band_lower", "band_upper", "knot_density");
    private static final List<String> FIGURES = Stream.concat(
                    Stream.of("peak_location", "peak_height", "half_rise_location", "area")
                            .flatMap(name -> Stream.of(name, name + "_lower", name + "_upper")),
                    Stream.of("knot_count", "max_rhat", "min_ess", "acceptance"))
            .toList();

    static StructType withResults(StructType keys) {
        StructType schema = keys.add("status", DataTypes.StringType).add("rows", DataTypes.IntegerType);
        for (String name : FIGURES) {
            schema = schema.add(name, DataTypes.DoubleType);
        }
        StructType point = new StructType();
        for (String name : CURVE_COLUMNS) {
            point = point.add(name, DataTypes.DoubleType);
        }
        return schema.add("converged", DataTypes.BooleanType)
                .add("message", DataTypes.StringType)
                .add(CURVE, DataTypes.createArrayType(point));
    }

    static boolean isResultColumn(String name) {
        return Stream.concat(
                        CURVE_COLUMNS.stream(),
                        Arrays.stream(withResults(new StructType()).fieldNames()))
                .anyMatch(name::equalsIgnoreCase);
    }

    Row apply(Row group) {
        List<@Nullable Object> cells = new ArrayList<>();
        IntStream.range(0, group.size() - 1).forEach(key -> cells.add(group.get(key)));
        List<Row> rows = group.getList(group.size() - 1);
        try {
            cells.addAll(results(rows));
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            cells.addAll(List.of("failed", rows.size()));
            cells.addAll(Collections.nCopies(FIGURES.size() + 1, null));
            cells.add(
                    e instanceof InvalidInputException bad
                            ? bad.variable()
                                            .map(name -> "a value of " + name + " ")
                                            .orElse("")
                                    + bad.problem()
                            : e.toString());
            cells.add(new Row[0]);
        }
        return RowFactory.create(cells.toArray());
    }

    private List<Object> results(List<Row> rows) {
        double[][] columns = GroupValues.columns(rows);
        List<String> warnings = new ArrayList<>();
        if (columns[0].length < rows.size()) {
            warnings.add("dropped " + (rows.size() - columns[0].length) + " row(s) with a missing value");
        }
        CurveFit fit = model.fit(columns, settings, warnings::add);
        warnings.addAll(fit.warnings());
        Diagnostics diagnostics = fit.diagnostics();
        if (!diagnostics.converged()) {
            warnings.add("the chains have not converged; try more iterations");
        }
        CurveFeatures features = fit.curve().features(fit.design().span());
        List<Object> cells = new ArrayList<>(List.of("ok", columns[0].length));
        for (Sample sample : List.of(
                features.peak().location(), features.peak().height(), features.halfRiseLocation(), features.area())) {
            Estimate estimate = sample.estimate(level);
            cells.addAll(List.of(estimate.mean(), estimate.lower(), estimate.upper()));
        }
        cells.addAll(List.of(
                fit.knotCount().mean(),
                diagnostics.maxRhat(),
                diagnostics.minEss(),
                fit.record().acceptance(),
                diagnostics.converged(),
                String.join(" | ", warnings)));
        cells.add(curve(fit));
        return cells;
    }

    private Row[] curve(CurveFit fit) {
        double[] x = fit.range().grid(grid);
        CurvePosterior curve = fit.curve();
        List<Estimate> estimates = curve.estimates(x, level);
        List<Interval> band = curve.band(x, level);
        double[] mode = curve.link().responses(fit.mode(), x);
        double[] density = curve.knotDensity(fit.range(), grid);
        return IntStream.range(0, grid)
                .mapToObj(i -> RowFactory.create(
                        x[i],
                        estimates.get(i).mean(),
                        estimates.get(i).lower(),
                        estimates.get(i).upper(),
                        mode[i],
                        band.get(i).lower(),
                        band.get(i).upper(),
                        density[i]))
                .toArray(Row[]::new);
    }
}
