package org.barsplines.core.glm.internal;

import org.barsplines.core.glm.Family;
import org.barsplines.core.spline.internal.Condensation;

/**
 * A family that can also evaluate the nodes of a condensation of its rows, as further observations.
 *
 * @param family the family itself
 * @param condensation where the nodes are
 */
public record CondensedFamily(Family family, Condensation condensation) implements Family {
    @Override
    public double evaluate(int from, int to, double[] eta, double[] gradient, double[] curvature) {
        return family.evaluate(from, to, eta, gradient, curvature);
    }
}
