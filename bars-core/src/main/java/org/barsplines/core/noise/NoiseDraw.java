package org.barsplines.core.noise;

import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.barsplines.core.internal.Exponentials;
import org.barsplines.core.noise.internal.TailLaw;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/** The noise in one posterior draw, apart from its overall size. Immutable. */
public final class NoiseDraw {
    /** No departure from plain noise. */
    public static final NoiseDraw PLAIN = new NoiseDraw(Map.of(), null, 0);

    private final Map<NoiseKind, Term> terms;
    private final @Nullable Spline logSigma;
    private final double outlierShare;

    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Term(double strength, double[] parameters) {}

    private NoiseDraw(Map<NoiseKind, Term> terms, @Nullable Spline logSigma, double outlierShare) {
        this.outlierShare = outlierShare;
        this.terms = terms;
        this.logSigma = logSigma;
    }

    /** Adds a kind, or changes it. The parameters are the sampler's own. */
    public NoiseDraw with(NoiseKind kind, double strength, double... parameters) {
        Map<NoiseKind, Term> more = new LinkedHashMap<>(terms);
        more.put(kind, new Term(strength, parameters.clone()));
        return new NoiseDraw(more, logSigma, outlierShare);
    }

    /** Sets the spline of ln(σ(x)/σ), where σ is the root mean square over the data. */
    public NoiseDraw withLogSigma(Spline spline) {
        return new NoiseDraw(terms, spline, outlierShare);
    }

    /** Sets the share of wild values among heavy-tailed noise. */
    public NoiseDraw withOutlierShare(double share) {
        return new NoiseDraw(terms, logSigma, share);
    }

    public NoiseDraw without(NoiseKind kind) {
        Map<NoiseKind, Term> fewer = new LinkedHashMap<>(terms);
        fewer.remove(kind);
        return new NoiseDraw(
                fewer,
                kind.equals(Noise.VARYING) ? null : logSigma,
                kind.equals(Noise.HEAVY_TAILED) ? 0 : outlierShare);
    }

    public boolean isPlain() {
        return terms.isEmpty();
    }

    /** Whether it has any {@link Correlation}. */
    public boolean isCorrelated() {
        return terms.keySet().stream().anyMatch(Correlation.class::isInstance);
    }

    /** Whether its tails follow a law that was given to {@link Noise#tails}. */
    public boolean hasOwnTails() {
        return terms.keySet().stream().anyMatch(TailLaw.class::isInstance);
    }

    /** The kinds that it has. */
    public Set<NoiseKind> kinds() {
        return Collections.unmodifiableSet(terms.keySet());
    }

    public boolean has(NoiseKind kind) {
        return terms.containsKey(kind);
    }

    /** The kind's strength; 0 if it is absent. */
    public double strength(NoiseKind kind) {
        Term term = terms.get(kind);
        return term == null ? 0 : term.strength();
    }

    /** The kind's parameters; none if it is absent. */
    public double[] parameters(NoiseKind kind) {
        Term term = terms.get(kind);
        return term == null ? new double[0] : term.parameters().clone();
    }

    public double outlierShare() {
        return outlierShare;
    }

    /** A quantile of the noise over σ(x), good to about three figures. */
    public double quantile(double probability) {
        return TailLaw.of(this).quantile(probability);
    }

    public Optional<Spline> logSigma() {
        return Optional.ofNullable(logSigma);
    }

    /** σ(x)/σ at each x. Beyond the spline's domain it stays as it is at the nearer end. */
    public double[] relativeSigma(double[] x) {
        double[] values = new double[x.length];
        if (logSigma == null) {
            Arrays.fill(values, 1);
            return values;
        }
        Domain domain = logSigma.domain();
        Arrays.setAll(values, i -> Math.max(domain.lower(), Math.min(domain.upper(), x[i])));
        double[] logs = logSigma.values(values);
        Arrays.setAll(values, i -> Exponentials.of(logs[i]));
        return values;
    }
}
