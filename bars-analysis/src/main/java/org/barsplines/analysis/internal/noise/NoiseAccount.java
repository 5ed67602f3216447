package org.barsplines.analysis.internal.noise;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.barsplines.analysis.model.Scalar;
import org.barsplines.core.noise.Correlation;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.noise.NoiseFit;
import org.barsplines.core.noise.NoiseKind;
import org.barsplines.core.summary.Sample;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.report.Wording;

/** What the results say of a fit's noise. */
public final class NoiseAccount {
    /** Between this probability and its complement, the data have not settled a kind. */
    private static final double UNSETTLED = 0.15;

    private static final Map<NoiseKind, String> MEANINGS = Map.of(
            Noise.VARYING, " (its size changes along x)",
            Noise.HEAVY_TAILED, " (some values lie far out)",
            Noise.CORRELATED, " (neighbours err alike)",
            Noise.OVERDISPERSED, " (counts scatter more than Poisson's)");

    private final NoiseFit fit;
    private final List<NoiseKind> chosen;
    private final String plain;
    private final double level;

    /**
     * The account of a fit's noise.
     *
     * @param plain the model's plain noise in a few words, such as "Poisson"
     */
    public NoiseAccount(NoiseFit fit, String plain, double level) {
        this.fit = fit;
        this.plain = plain;
        this.level = level;
        chosen = fit.chosen();
    }

    /** The kinds as {@code --noise} would impose them. */
    private static String option(List<NoiseKind> kinds) {
        return kinds.isEmpty() ? "plain" : kinds.stream().map(NoiseKind::name).collect(Collectors.joining(","));
    }

    /** What was chosen, and how sure that is. */
    public String sentence() {
        String kinds = chosen.isEmpty() ? "plain (" + plain + ")" : explained();
        if (fit.asked().isForced()) {
            return "The noise is assumed to be " + kinds + ".";
        }
        if (fit.asked().kinds().isEmpty()) {
            return "The data are too few or too exact to judge the noise, so it is assumed to be " + kinds + ".";
        }
        if (!fit.undecided().isEmpty()) {
            return "It is undecided whether the noise is "
                    + option(fit.undecided()).replace(",", " or ")
                    + ": the data have explanations with it and without, which the chains could not weigh against each"
                    + " other. The intervals hold both; --noise imposes one.";
        }
        return "The noise is " + kinds + ", with a probability of " + percent(fit.probabilityOfChoice()) + doubts()
                + ".";
    }

    private boolean isUnsettled(NoiseKind kind) {
        return !fit.isPlain() && Math.abs(fit.probability(kind) - 0.5) < 0.5 - UNSETTLED;
    }

    private String explained() {
        List<String> kinds = chosen.stream()
                .map(kind -> kind.name() + MEANINGS.getOrDefault(kind, ""))
                .toList();
        int last = kinds.size() - 1;
        return (last == 0 ? "" : String.join(", ", kinds.subList(0, last)) + " and ") + kinds.get(last);
    }

    private String doubts() {
        List<NoiseKind> open =
                fit.asked().kinds().stream().filter(this::isUnsettled).toList();
        if (open.stream().anyMatch(Correlation.class::isInstance)) {
            return "; the data cannot tell correlated noise from signal, and the intervals allow for both";
        }
        if (!open.isEmpty()) {
            return "; the data cannot tell whether it is " + option(open).replace(",", " or ")
                    + ", and the intervals allow for both";
        }
        return chosen.stream().anyMatch(Correlation.class::isInstance)
                ? "; a slow swing may be signal or noise, and the intervals allow for both"
                : "";
    }

    /** A probability, no more exactly than the draws give it. */
    public static String percent(double probability) {
        return probability > 0.99 ? "over 99%" : Math.round(100 * probability) + "%";
    }

    /** A figure of a chosen kind, over the draws that have it. */
    private record Quantity(String field, String label, Scalar scalar) {}

    private Stream<Quantity> quantities(NoiseKind kind) {
        ToDoubleFunction<NoiseDraw> strength = draw -> draw.strength(kind);
        ToDoubleFunction<NoiseDraw> inverse = draw -> 1 / draw.strength(kind);
        if (kind.equals(Noise.HEAVY_TAILED)) {
            return Stream.of(
                    quantity(kind, "nu", "degrees of freedom (nu)", inverse),
                    quantity(kind, "outlierShare", "share of wild values", NoiseDraw::outlierShare));
        }
        if (kind.equals(Noise.OVERDISPERSED)) {
            return Stream.of(quantity(kind, "theta", "theta (variance is mean + mean^2 / theta)", inverse));
        }
        if (kind.equals(Noise.VARYING)) {
            return Stream.of(quantity(kind, "logSigmaSd", "spread of ln sigma along x", strength));
        }
        String name = kind.strengthName();
        return Stream.of(quantity(
                kind, name, kind.equals(Noise.CORRELATED) ? "correlation of neighbours (rho)" : name, strength));
    }

    private Quantity quantity(NoiseKind kind, String field, String label, ToDoubleFunction<NoiseDraw> value) {
        Sample sample = Sample.of(fit.draws().all().stream()
                .filter(draw -> draw.has(kind))
                .mapToDouble(value)
                .toArray());
        return new Quantity(field, label, Scalar.of(sample, level));
    }

    public List<Wording.Line> lines() {
        return chosen.stream()
                .flatMap(this::quantities)
                .map(figure -> Wording.line(figure.label(), figure.scalar().estimate(), Unit.NUMBER))
                .toList();
    }

    /** The field of summary.json. */
    public Map<String, Object> summary(List<NoiseKind> offered) {
        Map<String, Object> summary = Json.object("model", option(chosen), "statement", sentence());
        if (isChoice() || !fit.undecided().isEmpty()) {
            // Chains that stay apart do not weigh their explanations, so their shares are no probabilities.
            Map<String, Object> probabilities = new LinkedHashMap<>();
            Stream.concat(offered.stream(), fit.asked().kinds().stream())
                    .forEach(kind -> probabilities.put(kind.name(), isChoice() ? fit.probability(kind) : Double.NaN));
            summary.putAll(Json.object(
                    "probability",
                    isChoice() ? fit.probabilityOfChoice() : Double.NaN,
                    "probabilities",
                    probabilities));
        }
        if (!fit.undecided().isEmpty()) {
            summary.put(
                    "undecided", fit.undecided().stream().map(NoiseKind::name).toList());
        }
        chosen.stream()
                .flatMap(this::quantities)
                .forEach(figure -> summary.put(figure.field(), figure.scalar().json(Unit.NUMBER)));
        return summary;
    }

    /** Whether the fit gives each kind a probability. */
    private boolean isChoice() {
        return !fit.asked().isForced()
                && !fit.asked().kinds().isEmpty()
                && fit.undecided().isEmpty();
    }

    /** The columns of groups.csv. */
    public Map<String, Object> headline() {
        return Json.object(
                "noise_model",
                option(chosen),
                "noise_probability",
                isChoice() ? fit.probabilityOfChoice() : Double.NaN);
    }

    /** The option that adds a kind to those chosen; nothing if the fit has it. */
    public Optional<String> adding(NoiseKind kind) {
        return chosen.contains(kind)
                ? Optional.empty()
                : Optional.of("try --noise "
                        + option(Stream.concat(chosen.stream(), Stream.of(kind)).toList()));
    }
}
