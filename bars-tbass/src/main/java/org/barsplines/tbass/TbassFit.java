package org.barsplines.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.core.check.Check;
import org.barsplines.core.check.ModelChecks;
import org.barsplines.core.mcmc.Fit;
import org.barsplines.core.mcmc.MoveRate;
import org.barsplines.core.mcmc.Run;
import org.barsplines.core.mcmc.RunRecord;
import org.barsplines.core.mcmc.internal.CountedRun;
import org.barsplines.core.summary.Diagnostics;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.summary.Sample;
import org.barsplines.tbass.internal.chain.Response;
import org.barsplines.tbass.internal.chain.Settings;
import org.barsplines.tbass.internal.check.SurfacePredictions;
import org.hipparchus.special.Erf;

/** The result of fitting {@link Tbass}. */
public final class TbassFit implements Fit {
    /** The chance that clean Normal data have no row beyond the cut-off for outliers is about e^−0.5. */
    private static final double EXPECTED_FALSE_OUTLIERS = 0.5;

    private final Inputs inputs;
    private final double[] y;
    private final Run<Surface> run;
    private final List<MoveRate> moves;
    private final Settings settings;
    private final SurfacePosterior surface;

    TbassFit(Inputs inputs, double[] y, CountedRun<Surface> counted, Settings settings) {
        this.inputs = inputs;
        this.y = y;
        run = counted.run();
        moves = counted.moves();
        this.settings = settings;
        surface = new SurfacePosterior(inputs.descriptions(), run.draws());
    }

    static Map<String, Sample> scalars(Draws<Surface> draws) {
        Map<String, Sample> scalars = new LinkedHashMap<>();
        scalars.put("basis_count", draws.sample(draw -> draw.terms().size()));
        scalars.put("sigma", draws.sample(Surface::sigma));
        if (Double.isFinite(draws.all().get(0).nu())) {
            scalars.put("nu", draws.sample(Surface::nu));
        }
        return scalars;
    }

    /** The number of bases, σ, and ν unless it is infinite, by name. */
    @Override
    public Map<String, Sample> scalars() {
        return scalars(draws());
    }

    public SurfacePosterior surface() {
        return surface;
    }

    public Draws<Surface> draws() {
        return run.draws();
    }

    public Sample basisCount() {
        return draws().sample(draw -> draw.terms().size());
    }

    /** The scale of the t distribution. The noise's standard deviation is σ·√(ν/(ν − 2)), where ν is above 2. */
    public Sample sigma() {
        return draws().sample(Surface::sigma);
    }

    public Sample nu() {
        return draws().sample(Surface::nu);
    }

    /**
     * The fit at each row of the data. Weights are averaged over the draws here, so no draw has to keep them. Under
     * another law than Student's t they are NaN, and no row is an outlier.
     */
    public List<RowFit> rows(double level) {
        double[] sigma = sigma().values();
        double[] nu = nu().values();
        double[] weights = new double[y.length];
        List<Estimate> fitted = Pointwise.summarise(sigma.length, y.length, surface.values(inputs), (values, row) -> {
            double sum = 0;
            for (int draw = 0; draw < values.length; draw++) {
                double standard = sigma[draw] == 0 ? 1 : (y[row] - values[draw]) / sigma[draw];
                sum += Double.isInfinite(nu[draw]) ? 1 : (nu[draw] + 1) / (nu[draw] + standard * standard);
            }
            weights[row] = settings.errors() == null ? sum / values.length : Double.NaN;
            return Estimate.of(values, level);
        });
        double[] distances = new double[y.length];
        Arrays.setAll(distances, row -> Math.abs(y[row] - fitted.get(row).mean()));
        double spreads = Math.max(3, Math.sqrt(2) * Erf.erfcInv(EXPECTED_FALSE_OUTLIERS / y.length));
        double cutOff = spreads * Math.max(Response.robustSpread(distances), sigma().mean());
        return IntStream.range(0, y.length)
                .mapToObj(row ->
                        new RowFit(fitted.get(row), weights[row], settings.errors() == null && distances[row] > cutOff))
                .toList();
    }

    /** Checks the spread along the fitted value, the tails and the calibration. Rows are in order of that value. */
    public ModelChecks modelChecks() {
        if (settings.errors() != null) {
            return ModelChecks.of(Stream.of(Check.SPREAD, Check.TAILS, Check.CALIBRATION)
                    .map(name -> Check.skipped(name, "it is for Student-t errors"))
                    .toList());
        }
        return ModelChecks.of(
                new SurfacePredictions(draws().all(), inputs.columns(), y),
                List.of(Check.SPREAD, Check.TAILS, Check.CALIBRATION));
    }

    /** The Monte Carlo errors of predictions and Sobol indices, which decide the verdict; and R-hat of some draws. */
    @Override
    public Diagnostics diagnostics() {
        return run.diagnostics();
    }

    @Override
    public RunRecord record() {
        return run.record();
    }

    /** The moves on the basis functions: birth, death, and each kind of change to one. */
    @Override
    public List<MoveRate> moves() {
        return moves;
    }

    @Override
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        for (int i = 0; i < inputs.columns().length; i++) {
            double[] column = inputs.columns()[i];
            String name = inputs.descriptions().get(i).name();
            if (Arrays.stream(column).allMatch(value -> value == column[0])) {
                warnings.add("input '" + name + "' is constant, and is not used");
                continue;
            }
            IntStream.range(0, i)
                    .filter(earlier -> Arrays.equals(inputs.columns()[earlier], column))
                    .findFirst()
                    .ifPresent(twin -> warnings.add("input '" + name + "' repeats '"
                            + inputs.descriptions().get(twin).name() + "', so they share their sensitivity at random"));
        }
        if (basisCount().quantile(0.9) >= settings.maxBases()) {
            warnings.add("the number of bases reaches its limit of " + settings.maxBases()
                    + "; a higher limit may fit better");
        }
        long commonest = Arrays.stream(y)
                .boxed()
                .collect(Collectors.groupingBy(value -> value, Collectors.counting()))
                .values()
                .stream()
                .max(Long::compare)
                .orElse(0L);
        if (commonest == y.length) {
            warnings.add("y is constant, so the surface is flat");
        } else if (commonest > y.length / 3 && Double.isFinite(nu().mean())) {
            warnings.add("over a third of the rows have the same y, so sigma may collapse and the others look like"
                    + " outliers; Normal errors (an infinite nu) may suit better");
        }
        return warnings;
    }
}
