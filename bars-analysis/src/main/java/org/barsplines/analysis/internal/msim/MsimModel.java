package org.barsplines.analysis.internal.msim;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Node;

/** The model {@code msim}. */
public final class MsimModel implements Model {
    /** For the service loader. */
    public MsimModel() {}

    @Override
    public String name() {
        return "msim";
    }

    @Override
    public String description() {
        return "Sort repeated traces into shapes, and align them.";
    }

    @Override
    public List<Setting<?>> settings() {
        return MsimFitter.SETTINGS;
    }

    @Override
    public Fitter configure(Settings settings) {
        return new MsimFitter(settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new MsimPredictor(saved);
    }
}
