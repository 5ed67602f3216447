package org.barsplines.analysis.internal.family;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.binomial.BinomialFamily;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.data.Node;
import org.barsplines.gamma.GammaFamily;

/** A {@link ResponseFamily} as a model. */
public class FamilyCommand implements Model {
    private final ResponseFamily family;

    public FamilyCommand(ResponseFamily family) {
        this.family = family;
    }

    /** The model {@code binomial}. */
    public static final class Binomial extends FamilyCommand {
        /** For the service loader. */
        public Binomial() {
            super(new BinomialFamily());
        }
    }

    /** The model {@code gamma}. */
    public static final class Positive extends FamilyCommand {
        /** For the service loader. */
        public Positive() {
            super(new GammaFamily());
        }
    }

    @Override
    public String name() {
        return family.name();
    }

    @Override
    public String description() {
        return family.description();
    }

    @Override
    public List<Setting<?>> settings() {
        return FamilyFitter.settings(family);
    }

    @Override
    public Fitter configure(Settings settings) {
        return new FamilyFitter(family, settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new FamilyPredictor(family, saved);
    }
}
