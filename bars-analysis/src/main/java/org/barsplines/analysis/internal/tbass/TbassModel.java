package org.barsplines.analysis.internal.tbass;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Node;

/** The model {@code tbass}. */
public final class TbassModel implements Model {
    /** For the service loader. */
    public TbassModel() {}

    @Override
    public String name() {
        return "tbass";
    }

    @Override
    public String description() {
        return "Fit a response to many inputs, robustly, and find which of them matter.";
    }

    @Override
    public List<Setting<?>> settings() {
        return TbassFitter.SETTINGS;
    }

    @Override
    public Fitter configure(Settings settings) {
        return new TbassFitter(settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return saved.get("outputs").isPresent() ? new CurvesPredictor(saved) : new TbassPredictor(saved);
    }
}
