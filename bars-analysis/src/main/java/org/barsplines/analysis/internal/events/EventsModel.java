package org.barsplines.analysis.internal.events;

import java.util.List;
import org.barsplines.analysis.model.Fitter;
import org.barsplines.analysis.model.Model;
import org.barsplines.analysis.model.Predictor;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.data.Node;

/** The model {@code events}. */
public final class EventsModel implements Model {
    /** For the service loader. */
    public EventsModel() {}

    @Override
    public String name() {
        return "events";
    }

    @Override
    public String description() {
        return "Fit a rate to event times, such as spikes over repeated trials.";
    }

    @Override
    public List<Setting<?>> settings() {
        return EventsFitter.SETTINGS;
    }

    @Override
    public Fitter configure(Settings settings) {
        return new EventsFitter(settings);
    }

    @Override
    public Predictor restore(Node saved) {
        return new EventsPredictor(saved);
    }
}
