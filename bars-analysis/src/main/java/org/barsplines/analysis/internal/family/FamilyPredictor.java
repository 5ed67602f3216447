package org.barsplines.analysis.internal.family;

import java.util.List;
import java.util.Optional;
import org.barsplines.analysis.internal.curve.CurvePredictor;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.glm.PredictiveLaw;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.ColumnChoice;
import org.barsplines.data.Data;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.report.Figure;

/** Predicts from a family's saved fit. */
final class FamilyPredictor extends CurvePredictor {
    private final ResponseFamily family;

    private final PredictiveLaw law;
    private final Optional<String> sizesName;
    private final double commonSize;

    /** The binomial plug-in of earlier releases saved its fits alike, but with neither a size nor a dispersion. */
    FamilyPredictor(ResponseFamily family, Node fit) {
        super(fit);
        this.family = family;

        Node dispersion = fit.get("dispersion");
        law = new PredictiveLaw(
                family, dispersion.isPresent() ? dispersion.numbers(saved.draws()) : new double[saved.draws()]);
        sizesName = family.sizeName()
                .map(fit.get("columns")::get)
                .filter(Node::isPresent)
                .map(Node::text);
        commonSize = fit.get("size").isPresent() ? fit.get("size").number() : 1;
    }

    /** Those of a table's column, or else the common one. */
    static double[] sizes(Table table, double common) {
        return table.has(FamilyFitter.SIZES)
                ? Predictor.nonNegative(table, FamilyFitter.SIZES)
                : Figure.column(table.size(), row -> common);
    }

    @Override
    public Table read(Data data) {
        return data.read(choice -> {
            saved.require(choice);
            sizesName.ifPresent(name -> {
                // Without them, a row is one trial, and its mean the probability.
                if (choice.header().isNamed()) {
                    choice.addByName(FamilyFitter.SIZES, name, ColumnChoice.Kind.NUMBER);
                } else if (!choice.unused().isEmpty()) {
                    Predictor.require(choice, FamilyFitter.SIZES, name, ColumnChoice.Kind.NUMBER);
                }
            });
        });
    }

    @Override
    protected double[] sizes(Table table) {
        double[] sizes = sizes(table, commonSize);
        for (int row = 0; family.isDiscrete() && row < sizes.length; row++) {
            if (family.fault(0, sizes[row]).isPresent()) {
                throw new InvalidInputException(
                        FamilyFitter.SIZES, row, "must be a whole number, but is " + Unit.NUMBER.format(sizes[row]));
            }
        }
        return sizes;
    }

    @Override
    protected Observer observer(Table table) {
        double[] sizes = sizes(table);
        return (draw, row, mean, random) -> law.quantile(draw, sizes[row], mean, random.nextDouble());
    }

    @Override
    public Sheet predict(Table table, double level) {
        double[] sizes = sizes(table);
        List<Estimate> means = saved.estimates(table, level);
        List<Estimate> predictive = law.intervals(sizes, saved.predictor(table), level);
        return saved.sheet(table, row -> means.get(row).times(sizes[row]), predictive::get);
    }
}
