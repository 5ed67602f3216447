package org.barsplines.cli.internal.curve;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import org.barsplines.cli.internal.fit.Analysis;
import org.barsplines.cli.internal.fit.Choice;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.fit.Result;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.table.Column;
import org.barsplines.cli.internal.table.ColumnChoice;
import org.barsplines.cli.internal.table.Table;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.NormalFit;
import org.barsplines.normal.Observations;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code bars normal}. */
@Command(name = "normal", description = "Fit a curve to points with Normal noise.")
public final class NormalAnalysis implements Analysis {
    @Option(
            names = "--x",
            paramLabel = "COL",
            description = "Column of x, by name or number; not needed with two columns.")
    @Nullable
    String x;

    @Option(names = "--y", paramLabel = "COL", description = "Column of y.")
    @Nullable
    String y;

    @Option(
            names = "--weights",
            paramLabel = "COL",
            description = "Column of weights: a row's noise variance is sigma^2 / weight.")
    @Nullable
    String weights;

    @Option(
            names = "--coef-prior",
            paramLabel = "NAME",
            description = "random-walk (default), mixture-g, unit-information, zero-mean or bic.")
    String coefficientPrior = "random-walk";

    @Option(
            names = "--covariates",
            paramLabel = "COL",
            split = ",",
            description = "Columns that enter linearly beside the curve.")
    List<String> covariates = new ArrayList<>();

    @Mixin
    CurveOptions curve = new CurveOptions();

    @Override
    public Table read(TableReader reader, String file, Consumer<ColumnChoice> commonColumns) {
        curve.prepare(reader);
        prior();
        return reader.read(file, commonColumns.andThen(choice -> {
            choice.addIfGiven("weights", "--weights", weights, ColumnChoice.Kind.NUMBER);
            for (String name : covariates) {
                int column = choice.header().find("--covariates", name);
                choice.add(NormalResult.role(choice.header().name(column)), column, ColumnChoice.Kind.NUMBER);
            }
            choice.addXAndY(x, y, "y");
        }));
    }

    private CoefficientPrior prior() {
        return Arrays.stream(CoefficientPrior.values())
                .filter(prior -> Json.name(prior).equalsIgnoreCase(coefficientPrior))
                .findFirst()
                .orElseThrow(
                        new Choice(
                                "--coef-prior",
                                coefficientPrior,
                                "random-walk, mixture-g, unit-information, zero-mean or bic")::refusal);
    }

    @Override
    public List<String> sheetNames() {
        return List.of("fitted.csv", "curve.csv");
    }

    @Override
    public boolean canCompare() {
        return true;
    }

    @Override
    public Result fit(Job job) {
        Table table = job.table();
        Observations data = Observations.of(table.values("x"), table.values("y"));
        for (Column covariate : NormalResult.covariates(table)) {
            data = data.withCovariate(covariate.name(), covariate.values());
        }
        NormalFit fit = curve.configure(NormalBars.builder(), job, table.size())
                .coefficientPrior(prior())
                .build()
                .fit(table.has("weights") ? data.withWeights(table.values("weights")) : data);
        return new NormalResult(fit, job, curve, prior());
    }
}
