package org.barsplines.core.glm.internal;

import java.util.stream.IntStream;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.term.Terms;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.WalkPrior;

/** The model of a {@link Family} that a user wrote for the points of one design. */
public final class GivenFamilyModel extends LinkModel {
    private final Family family;

    public GivenFamilyModel(
            Design design, Family family, Link link, CoefficientDraws draws, GlmPrior prior, Terms terms) {
        super(
                new TermSet(x(design), design, terms, WalkPrior.UNDER_A_LINK, Integer.MAX_VALUE),
                link,
                prior,
                new Keeping(draws, null));
        this.family = family;
    }

    private static double[] x(Design design) {
        double[] positions = design.positions();
        int[] order = design.order();
        double[] x = new double[order.length];
        for (int i = 0; i < x.length; i++) {
            x[order[i]] = design.splineDomain().fromUnit(positions[i]);
        }
        return x;
    }

    @Override
    protected Rows firstRows() {
        return new FamilyRows(terms.size(), this::inOrder, this::score, new double[0], 0);
    }

    /** The family knows its rows in order of x alone, so a term in another input asks for them one by one. */
    private Family inOrder(int[] rows) {
        if (IntStream.range(0, rows.length).allMatch(i -> rows[i] == i)) {
            return family;
        }
        ThreadLocal<double[][]> scratch = ThreadLocal.withInitial(() -> new double[3][rows.length]);
        return (from, to, eta, gradient, curvature) -> {
            double[][] own = scratch.get();
            double sum = 0;
            for (int i = from; i < to; i++) {
                own[0][rows[i]] = eta[i];
                sum += family.evaluate(rows[i], rows[i] + 1, own[0], own[1], own[2]);
                gradient[i] = own[1][rows[i]];
                curvature[i] = own[2][rows[i]];
            }
            return sum;
        };
    }
}
