package org.barsplines.analysis.internal.normal;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Node;

/** The model {@code normal}. */
public final class NormalModel implements Model {
    /** For the service loader. */
    public NormalModel() {}

    @Override
    public String name() {
        return "normal";
    }

    @Override
    public String description() {
        return "Fit a curve to points with Normal noise.";
    }

    @Override
    public List<Setting<?>> settings() {
        return NormalFitter.SETTINGS;
    }

    @Override
    public Fitter configure(Settings settings) {
        return new NormalFitter(settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new NormalPredictor(saved);
    }
}
