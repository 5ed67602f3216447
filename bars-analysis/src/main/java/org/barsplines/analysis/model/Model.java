package org.barsplines.analysis.model;

import java.util.List;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Node;

/**
 * A model of any kind, as every front end sees it. Implement this, list the class in {@code
 * META-INF/services/org.barsplines.analysis.model.Model}, and it has options, groups, result files, a report, saving
 * and prediction in Java, the command and Spark. The built-in models come in the same way. Several threads may use one
 * instance at once.
 */
public interface Model {
    /** The name of its command, in lower case. Saved models refer to it. */
    String name();

    /** One sentence for the help. */
    String description();

    /** Its own settings, in the order of the help. Those of runs, groups and reading are added to them. */
    List<Setting<?>> settings();

    /**
     * Checks the settings and reads any file that they name, once for all groups and before the data are read.
     *
     * @throws InvalidInputException if they cannot be used
     */
    Fitter configure(Settings settings);

    /** Makes a fit ready for new data, from what {@link Outcome#saved} gave. */
    Predictor restore(Node saved);
}
