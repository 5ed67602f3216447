package org.barsplines.tbass;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Sample;

/** The result of {@link Tbass#fitCurves}. */
public final class CurvesFit implements Fit {
    private static final double LITTLE_EXPLAINED = 0.95;

    private final List<TbassFit> components;
    private final CurvesPosterior curves;
    private final double explained;

    CurvesFit(PrincipalComponents basis, List<TbassFit> components) {
        this.components = List.copyOf(components);
        curves = new CurvesPosterior(
                basis.mean(),
                basis.loadings(),
                basis.leftOver(),
                components.stream().map(TbassFit::surface).toList());
        explained = basis.explained();
    }

    public CurvesPosterior curves() {
        return curves;
    }

    /** The fit of each principal component's scores, the largest first. */
    public List<TbassFit> components() {
        return components;
    }

    /** The share of the curves' variance that the components hold. */
    public double explained() {
        return explained;
    }

    /** The number of bases in all components, and the root mean square over the outputs of their noise scales. */
    @Override
    public Map<String, Sample> scalars() {
        Draws<List<Surface>> draws = Draws.zip(
                curves.components().stream().map(SurfacePosterior::surfaces).toList());
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put(
                "basis_count",
                draws.sample(
                        all -> all.stream().mapToInt(one -> one.terms().size()).sum()));
        scalars.put(
                "sigma",
                draws.sample(all -> Math.sqrt(all.stream()
                                .mapToDouble(one -> one.sigma() * one.sigma())
                                .sum()
                        / curves.outputs())));
        return scalars;
    }

    private TbassFit roughest() {
        return Collections.max(
                components, Comparator.comparingDouble(one -> one.diagnostics().shortfall()));
    }

    /** Those of the component that is furthest from converging. */
    @Override
    public Diagnostics diagnostics() {
        return roughest().diagnostics();
    }

    /** That component's lengths, with the first one's seed and the time of all. */
    @Override
    public RunRecord record() {
        RunRecord own = roughest().record();
        return new RunRecord(
                components.get(0).record().seed(),
                own.warmup(),
                own.iterations(),
                own.thin(),
                own.acceptance(),
                components.stream()
                        .mapToDouble(one -> one.record().samplingSeconds())
                        .sum());
    }

    @Override
    public List<MoveRate> moves() {
        return roughest().moves();
    }

    @Override
    public List<String> warnings() {
        Stream<String> own = explained >= LITTLE_EXPLAINED
                ? Stream.empty()
                : Stream.of(String.format(
                        Locale.ROOT,
                        "the components hold only %.0f%% of the curves' variance; unless the rest is noise, fit more",
                        100 * explained));
        return Stream.concat(own, components.stream().flatMap(one -> one.warnings().stream()))
                .distinct()
                .toList();
    }
}
