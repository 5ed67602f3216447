package org.barsplines.msim;

import java.util.List;
import org.barsplines.core.mcmc.SizePrior;

/** The data as every chain sees them, whatever the number of shapes. */
record Problem(Survey survey, TracePriors priors, List<Curve> curves, List<Placement> starts, ShapeSampler sampler) {
    static Problem of(Survey survey, TracePriors priors, SizePrior sizes) {
        List<Curve> curves =
                survey.traces.stream().map(trace -> new Curve(trace, priors)).toList();
        List<Placement> starts = survey.placements(priors);
        return new Problem(survey, priors, curves, starts, new ShapeSampler(survey.domain(curves, starts), sizes));
    }

    int points() {
        return curves.stream().mapToInt(curve -> curve.x.length).sum();
    }
}
