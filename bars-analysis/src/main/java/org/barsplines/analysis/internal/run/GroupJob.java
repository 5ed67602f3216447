package org.barsplines.analysis.internal.run;

import java.util.function.Consumer;
import org.barsplines.analysis.model.Job;
import org.barsplines.core.mcmc.RunBuilder;
import org.barsplines.core.mcmc.RunSettings;
import org.barsplines.data.Table;

/** The job that a run hands to a model. */
record GroupJob(Table table, double level, boolean grouped, RunSettings settings, Consumer<RunBuilder<?>> adjustment)
        implements Job {
    @Override
    public <B extends RunBuilder<B>> B finish(B builder) {
        adjustment.accept(builder.settings(settings));
        return builder;
    }
}
