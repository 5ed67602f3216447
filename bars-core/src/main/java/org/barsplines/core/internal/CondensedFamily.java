package org.barsplines.core.internal;

import java.util.function.BooleanSupplier;
import org.barsplines.core.glm.Family;

/**
 * A family that can also evaluate the nodes of a condensation of its rows, as further observations.
 *
 * @param family the family itself
 * @param condensation where the nodes are
 * @param knowsNodes whether it can as it stands now
 */
public record CondensedFamily(Family family, Condensation condensation, BooleanSupplier knowsNodes) implements Family {
    @Override
    public double evaluate(int from, int to, double[] eta, double[] gradient, double[] curvature) {
        return family.evaluate(from, to, eta, gradient, curvature);
    }
}
