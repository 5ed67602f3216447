package org.barsplines.analysis.internal.msim;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Table;
import org.barsplines.data.Unit;
import org.barsplines.msim.Assignment;
import org.barsplines.msim.Coefficients;
import org.barsplines.msim.MsimFit;
import org.barsplines.report.Figure;
import org.barsplines.report.Page;
import org.barsplines.report.Population;
import org.barsplines.report.Wording;

/** The report's table of which trace has which shape. */
final class TraceListing {
    private static final int MOST_ROWS = 5000;
    private static final List<String> COLUMNS =
            List.of("curve", "shape", "probability", "amplitude (a)", "offset (b)", "speed (c)", "peak at (m)", "flag");
    private static final List<ToDoubleFunction<Coefficients>> PARTS =
            List.of(Coefficients::a, Coefficients::b, Coefficients::c, Coefficients::m);

    private TraceListing() {}

    static void addTo(Page page, MsimFit fit, Table table) {
        List<Assignment> curves = fit.assignments();
        List<Optional<MsimFit.Flag>> flags = fit.flags();
        double[] spreads = Figure.column(
                PARTS,
                part -> Sample.of(Figure.column(curves, curve -> part.applyAsDouble(curve.coefficients())))
                        .standardDeviation());
        Population listing = new Population(
                        curves.size() > MOST_ROWS
                                ? "The first " + MOST_ROWS + " curves; all are in curves.csv"
                                : "Curves",
                        COLUMNS)
                .menus(List.of(1));
        for (int i = 0; i < Math.min(MOST_ROWS, curves.size()); i++) {
            Assignment curve = curves.get(i);
            List<String> cells = new ArrayList<>(List.of(
                    curve.name(),
                    String.valueOf(curve.shape() + 1),
                    String.format(Locale.ROOT, "%.2f", curve.probabilities().get(curve.shape()))));
            for (int part = 0; part < PARTS.size(); part++) {
                cells.add(Wording.round(
                        PARTS.get(part).applyAsDouble(curve.coefficients()),
                        spreads[part],
                        part == PARTS.size() - 1 ? table.column("x").unit() : Unit.NUMBER));
            }
            cells.add(flags.get(i).map(Json::name).orElse(""));
            listing.row(cells, List.of());
        }
        page.paragraph("Each curve is a × shape(c × (" + table.column("x").name()
                        + " − m)) + b. Its amplitude a is its size, and its"
                        + " offset b is where it starts from. A speed c above 1 makes it narrower than the"
                        + " usual curve of its shape, and m is where it peaks.")
                .population(listing);
    }
}
