package org.barsplines.core.mcmc;

import java.util.List;
import java.util.Map;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Sample;

/** What the result of every model offers. */
public interface Fit {
    /** The draws of the model's main quantities, by name. */
    Map<String, Sample> scalars();

    /** R-hat and effective sample sizes of the scalars and of the fitted function. */
    Diagnostics diagnostics();

    RunRecord record();

    /** Cautions about the data or the settings. Convergence is for {@link #diagnostics} to judge. */
    List<String> warnings();
}
