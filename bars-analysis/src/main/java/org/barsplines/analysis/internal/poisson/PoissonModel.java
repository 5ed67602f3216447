package org.barsplines.analysis.internal.poisson;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Node;

/** The model {@code poisson}. */
public final class PoissonModel implements Model {
    /** For the service loader. */
    public PoissonModel() {}

    @Override
    public String name() {
        return "poisson";
    }

    @Override
    public String description() {
        return "Fit a rate to counts in bins.";
    }

    @Override
    public List<Setting<?>> settings() {
        return PoissonFitter.SETTINGS;
    }

    @Override
    public Fitter configure(Settings settings) {
        return new PoissonFitter(settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new PoissonPredictor(saved);
    }
}
