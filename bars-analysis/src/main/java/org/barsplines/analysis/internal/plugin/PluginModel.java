package org.barsplines.analysis.internal.plugin;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.curve.CurvePlugin;
import org.barsplines.data.Node;

/** A {@link CurvePlugin} as a model. */
public record PluginModel(CurvePlugin plugin) implements Model {
    @Override
    public String name() {
        return plugin.name();
    }

    @Override
    public String description() {
        return plugin.description();
    }

    @Override
    public List<Setting<?>> settings() {
        return PluginFitter.settings(plugin);
    }

    @Override
    public Fitter configure(Settings settings) {
        return new PluginFitter(plugin, settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new PluginPredictor(plugin, saved);
    }
}
