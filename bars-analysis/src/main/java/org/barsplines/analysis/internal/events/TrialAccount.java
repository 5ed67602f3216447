package org.barsplines.analysis.internal.events;

import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.barsplines.core.noise.Noise;
import org.barsplines.data.Json;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.TrialVariation;
import org.barsplines.report.Wording;

/**
 * What the results say of the noise of events.
 *
 * @param variation how the trials differ, if the fit allowed for that
 * @param tempering how many times as much as Poisson counts they were taken to vary
 * @param chosen whether the noise was left to the program
 */
record TrialAccount(Optional<TrialVariation> variation, double tempering, EventTimes events, boolean chosen) {
    private String model() {
        return variation.isPresent() ? Noise.TRIALS.name() : tempering > 1 ? "bursts" : "plain";
    }

    String sentence() {
        if (variation.isPresent()) {
            return String.format(
                    Locale.ROOT,
                    "The intervals rest on how the %s differ. Their counts vary %.2f times as much"
                            + " as Poisson counts within a trial, and %.2f times between trials.",
                    Wording.count(events.trials(), "trial"),
                    variation.get().dispersion(),
                    variation.get().fano());
        }
        if (tempering > 1) {
            return String.format(
                    Locale.ROOT,
                    "The events come in bursts: their counts in short stretches vary"
                            + " %.1f times as much as Poisson counts, and the intervals allow for that.",
                    tempering);
        }
        String reason = !chosen
                ? ""
                : events.trials() == 1
                        ? ", since one trial cannot show otherwise"
                        : events.knowsTrials()
                                ? ", since " + events.trials() + " trials are too few to show how they differ"
                                : ", since their trials are not named";
        return "The events are assumed to be Poisson, with one rate in all trials" + reason + ".";
    }

    /** The field of summary.json. */
    Map<String, Object> summary() {
        Map<String, Object> summary = Json.object("model", model(), "statement", sentence());
        summary.putAll(Json.object("dispersion", tempering > 1 ? (Object) tempering : null));
        variation.ifPresent(
                found -> summary.putAll(Json.object("dispersion", found.dispersion(), "fano", found.fano())));
        return summary;
    }

    /** The columns of groups.csv. */
    Map<String, Object> headline() {
        return Json.object(
                "noise_model",
                model(),
                "trial_dispersion",
                variation.map(TrialVariation::dispersion).orElse(Double.NaN),
                "trial_fano",
                variation.map(TrialVariation::fano).orElse(Double.NaN));
    }
}
