package org.barsplines.core.summary;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Whether chains have converged, judged on every quantity that a model watches. */
public final class Diagnostics {
    /** The largest R-hat of a converged run. */
    public static final double RHAT_LIMIT = 1.01;

    /** The smallest effective sample size of a converged run, for each chain up to four. */
    public static final int ESS_PER_CHAIN = 100;

    private final Map<String, Convergence> quantities;
    private final int chains;
    private final @Nullable String doubt;
    private final List<MonteCarloError> errors;

    private Diagnostics(
            Map<String, Convergence> quantities, int chains, @Nullable String doubt, List<MonteCarloError> errors) {
        this.errors = List.copyOf(errors);
        this.quantities = quantities;
        this.chains = chains;
        this.doubt = doubt;
    }

    public static Diagnostics of(Map<String, Sample> samples) {
        Map<String, Convergence> quantities = new LinkedHashMap<>();
        samples.forEach((name, sample) -> quantities.put(name, sample.convergence()));
        return new Diagnostics(
                quantities,
                samples.values().stream().mapToInt(Sample::chainCount).max().orElse(1),
                null,
                List.of());
    }

    /** The same figures, for chains that are known not to have converged, however well they agree. */
    public Diagnostics doubting(String reason) {
        return new Diagnostics(quantities, chains, reason, errors);
    }

    /** The same figures, for a run that averages over modes. Its verdict rests on these errors, and not on R-hat. */
    public Diagnostics judgedBy(List<MonteCarloError> monteCarloErrors) {
        return new Diagnostics(quantities, chains, doubt, monteCarloErrors);
    }

    /** Empty unless the verdict rests on them. */
    public List<MonteCarloError> errors() {
        return errors;
    }

    /** How many times as long a run must be to bring those errors to their limits; NaN if that is unknown. */
    public double shortfall() {
        return errors.stream()
                .mapToDouble(error -> Math.pow(error.size() / error.limit(), 2))
                .max()
                .orElse(Double.NaN);
    }

    /** Why the chains have not converged, if their figures cannot show it. */
    public Optional<String> doubt() {
        return Optional.ofNullable(doubt);
    }

    public Map<String, Convergence> quantities() {
        return Collections.unmodifiableMap(quantities);
    }

    /** The largest R-hat; NaN if none is defined. */
    public double maxRhat() {
        return quantities.values().stream()
                .flatMapToDouble(figures -> SplitChains.defined(figures.rhat()))
                .max()
                .orElse(Double.NaN);
    }

    /** The smallest bulk or tail effective sample size; NaN if none is defined. */
    public double minEss() {
        return quantities.values().stream()
                .flatMapToDouble(figures -> SplitChains.defined(figures.bulkEss(), figures.tailEss()))
                .min()
                .orElse(Double.NaN);
    }

    /** The effective sample size that {@link #converged} asks for. */
    public int requiredEss() {
        return ESS_PER_CHAIN * Math.min(chains, 4);
    }

    public boolean converged() {
        return doubt == null
                && (errors.isEmpty() ? maxRhat() <= RHAT_LIMIT && minEss() >= requiredEss() : shortfall() <= 1);
    }

    /** The quantity with the largest R-hat. */
    public Optional<String> worst() {
        double worst = maxRhat();
        return quantities.entrySet().stream()
                .filter(entry -> entry.getValue().rhat() == worst)
                .map(Map.Entry::getKey)
                .findFirst();
    }
}
