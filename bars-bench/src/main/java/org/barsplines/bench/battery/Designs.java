package org.barsplines.bench.battery;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Simulate;
import org.barsplines.bench.study.Catalogue;
import org.barsplines.bench.study.Functions;
import org.barsplines.bench.study.Neuron;
import org.barsplines.bench.study.NoisyDesign;
import org.barsplines.bench.study.Recipe;
import org.barsplines.bench.study.Replicate;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Domain;

/** The battery's simulated designs. Those whose fits are slow have fewer sets. */
final class Designs {
    static final long USUAL_SEED = 1;

    private static final Domain UNIT = new Domain(0, 1);
    private static final int SETS_OF_A_FUNCTION = 20;
    private static final int BINS = 100;
    private static final int TRIALS = 20;

    /** Those that the release can fit. */
    static final List<Simulation> CURVES = List.of(
            plain("simple-flat", 60, scattered(x -> 0)),
            plain("simple-line", 60, scattered(x -> 3 * x)),
            plain("simple-arch", 60, scattered(x -> 2 * Math.sin(Math.PI * x))),
            plain(
                    "simple-counts",
                    60,
                    random -> Simulate.plain(UNIT.grid(100), x -> 2 * Math.exp(1.5 * x), 0, 1, random)),
            plain("tiny", 60, Designs::tiny),
            told("short", 60, Noise.CORRELATED.name(), Designs::shortSeries),
            plain("smooth", 30, Recipe.SMOOTH::simulate),
            plain("peak", 30, Recipe.PEAK::simulate),
            plain("jump", 20, Recipe.JUMP::simulate),
            plain("quiet", 20, Recipe.QUIET::simulate),
            plain("weak-wave", 30, Recipe.WEAK_WAVE::simulate),
            plain("sine", 30, Functions.SINE::simulate),
            plain("waves", 15, Functions.WAVES::simulate),
            plain("steps", 15, Functions.STEPS::simulate),
            plain("heavisine", 12, Functions.HEAVISINE::simulate),
            plain("bumps", 4, Functions.BUMPS::simulate),
            plain("doppler", 3, Recipe.DOPPLER::simulate),
            plain("onset", 20, Recipe.ONSET::simulate),
            plain("weak-counts", 30, Recipe.WEAK_COUNTS::simulate),
            plain("neuron", 20, Functions.NEURON::simulate),
            new Simulation("events", 20, usual(Noise.OVERDISPERSED.name()), Designs::events, USUAL_SEED),
            noisy("correlated", 15, NoisyDesign.NOISE_CORRELATED),
            noisy("varying", 15, NoisyDesign.NOISE_VARYING),
            noisy("outliers", 15, NoisyDesign.NOISE_OUTLIERS),
            noisy("overdispersed", 15, NoisyDesign.NOISE_OVERDISPERSED),
            noisy("steps-correlated", 8, NoisyDesign.STEPS_CORRELATED),
            noisy("waves-outliers", 8, NoisyDesign.WAVES_OUTLIERS),
            noisy("faint-correlated", 15, NoisyDesign.FAINT_CORRELATED));

    static final List<Simulation> ALL =
            Stream.concat(CURVES.stream(), StructuredDesigns.ALL.stream()).toList();

    private Designs() {}

    /** One of the battery's, or else that of a test function. */
    static Simulation named(String name) {
        return ALL.stream()
                .filter(design -> design.name().equals(name))
                .findAny()
                .orElseGet(() -> ofFunction(name));
    }

    private static Simulation ofFunction(String name) {
        try {
            return plain(name, SETS_OF_A_FUNCTION, Catalogue.function(name)::simulate);
        } catch (InvalidInputException e) {
            throw new InvalidInputException("'" + name + "' is neither a file in --curves, nor a public TestFunction on"
                    + " the class path, nor one of "
                    + ALL.stream().map(Simulation::name).toList());
        }
    }

    private static Simulation plain(String name, int sets, Function<RandomGenerator, Replicate> design) {
        return told(name, sets, Mgcv.PLAIN, design);
    }

    private static Simulation noisy(String name, int sets, NoisyDesign design) {
        return told(name, sets, design.kind().name(), design::simulate);
    }

    private static Simulation told(String name, int sets, String noise, Function<RandomGenerator, Replicate> design) {
        return new Simulation(name, sets, usual(noise), design.andThen(DataSet::new), USUAL_SEED);
    }

    private static Function<Replicate, Map<String, Mgcv.Smooth>> usual(String noise) {
        return data -> Map.of(
                Entry.ADAPTIVE, Mgcv.Smooth.usual(noise, true, data),
                Entry.THIN_PLATE, Mgcv.Smooth.usual(noise, false, data));
    }

    private static Function<RandomGenerator, Replicate> scattered(DoubleUnaryOperator curve) {
        return random -> Simulate.plain(random.doubles(200).sorted().toArray(), curve, 2, 0, random);
    }

    private static Replicate tiny(RandomGenerator random) {
        int size = 5 + random.nextInt(4);
        return Simulate.plain(new Domain(1, size).grid(size), x -> x, 1, 0, random);
    }

    private static Replicate shortSeries(RandomGenerator random) {
        double[] x = UNIT.grid(40 + random.nextInt(21));
        double[] truth = Arrays.stream(x).map(Functions.SINE::value).toArray();
        double rho = 0.65 + 0.05 * random.nextDouble();
        return new Replicate(x, Simulate.correlated(truth, rho, 0.5, random), truth, 0);
    }

    /** Our fit gets the trials, and other methods their histogram. */
    private static DataSet events(RandomGenerator random) {
        List<double[]> trials = Neuron.BURSTY.trials(TRIALS, random).stream()
                .map(trial -> Arrays.stream(trial)
                        .filter(time -> time >= 0 && time < 1)
                        .toArray())
                .toList();
        double[] counts = new double[BINS];
        trials.stream().flatMapToDouble(Arrays::stream).forEach(time -> counts[(int) (time * BINS)]++);
        double[] centres =
                IntStream.range(0, BINS).mapToDouble(bin -> (bin + 0.5) / BINS).toArray();
        double[] truth = Arrays.stream(centres).map(Neuron::rate).toArray();
        return new DataSet(new Replicate(centres, counts, truth, (double) TRIALS / BINS), trials);
    }
}
