package org.barsplines.core.glm;

import java.util.Optional;
import java.util.function.Supplier;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.check.RowChecks;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.glm.internal.FamilyModel;
import org.barsplines.core.glm.internal.FamilyPredictions;
import org.barsplines.core.internal.Lazy;
import org.barsplines.core.summary.Sample;

/** The fit of a {@link ResponseFamily}. Its curve is the mean of a row of size 1. */
public final class FamilyFit extends CurveFit {
    private final FamilyModel model;
    private final Supplier<ModelChecks> checks;
    private final Supplier<RowChecks> rows;

    FamilyFit(CurveFit fit, FamilyModel model) {
        super(fit);
        this.model = model;
        FamilyPredictions predictions = new FamilyPredictions(model, fit);
        checks = new Lazy<>(predictions::modelChecks);
        rows = new Lazy<>(() -> predictions.rowChecks(checks.get()));
    }

    /** Whether the model suits the data, and its leave-one-out score. */
    public ModelChecks modelChecks() {
        return checks.get();
    }

    /** Each row's residual and leave-one-out score, and whether it is an outlier. */
    public RowChecks rowChecks() {
        return rows.get();
    }

    /** What each draw gives to {@link ResponseFamily#law}. */
    public Sample dispersion() {
        return draws().sample(draw -> model.dispersion(draw.coefficients()));
    }

    /** The dispersion's name among the {@link #scalars}, if the family always has one. */
    public Optional<String> dispersionName() {
        return model.ownDispersionName();
    }
}
