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

    /**
     * Each kind of move that was attempted in the iterations of {@link RunRecord#acceptance}, summed over the chains
     * and in order of name. Empty if the model does not count its moves.
     */
    default List<MoveRate> moves() {
        return List.of();
    }

    /** Cautions about the data or the settings. Convergence is for {@link #diagnostics} to judge. */
    List<String> warnings();
}
