package org.barsplines.bench.study;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Function;
import org.barsplines.bench.ClassicProgram;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.Scratch;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.normal.CoefficientPrior;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.PoissonBars;

/** Finds methods and designs by name: the built-in ones, or a researcher's class. */
public final class Catalogue {
    private Catalogue() {}

    static Contender contender(String name, Mgcv mgcv) {
        return switch (name) {
            case "mgcv" -> Contender.of(mgcv, Mgcv.PLAIN, true);
            case "mgcv-plain" -> Contender.of(mgcv, Mgcv.PLAIN, false);
            default -> Contender.of(method(name));
        };
    }

    public static Method method(String name) {
        return switch (name) {
            case "default" -> ofFit(data -> Optional.of(data.fit()));
            case "plain" -> ofFit(data -> Optional.of(data.fit(Noise.plain())));
            default ->
                constant(CoefficientPrior.values(), name)
                        .map(prior -> ofFit(data -> fit(data, prior)))
                        .orElseGet(() -> instance(name, Method.class));
        };
    }

    private static Method ofFit(Function<Replicate, Optional<CurveFit>> model) {
        return (IntervalMethod) data -> model.apply(data).map(fit -> fit.curve().estimates(data.x(), Scores.LEVEL));
    }

    private static Optional<CurveFit> fit(Replicate data, CoefficientPrior prior) {
        if (!data.isCounts()) {
            return Optional.of(NormalBars.builder()
                    .threads(1)
                    .noise(Noise.plain())
                    .coefficientPrior(prior)
                    .build()
                    .fit(Observations.of(data.x(), data.y())));
        }
        return prior != CoefficientPrior.BIC
                ? Optional.empty()
                : Optional.of(PoissonBars.builder()
                        .threads(1)
                        .noise(Noise.plain())
                        .coefficientPrior(GlmPrior.BIC)
                        .build()
                        .fit(data.counts()));
    }

    /** The original program with 1000 + 10,000 iterations. */
    static Method original(ClassicProgram program) {
        return data -> {
            if (data.isCounts()) {
                return Optional.empty();
            }
            try (Scratch scratch = new Scratch()) {
                program.run(scratch, data.x(), data.y(), 1000, 10_000, "summary_mu_file=mu");
                return Optional.of(ClassicProgram.read(scratch.file("mu"))[1]);
            }
        };
    }

    public static TestFunction function(String name) {
        return constant(Functions.values(), name)
                .map(TestFunction.class::cast)
                .or(() -> constant(TuningFunctions.values(), name))
                .orElseGet(() -> instance(name, TestFunction.class));
    }

    /** The design in a file study-NAME.csv or weak-*.csv, or else that of a function. */
    static Design design(String name, Path folder) {
        Path file = folder.resolve((name.startsWith("weak-") ? name : "study-" + name) + ".csv");
        return Files.exists(file) ? new FileDesign(name, file) : new FunctionDesign(function(name));
    }

    static NoisyDesign noisy(String name) {
        return constant(NoisyDesign.values(), name)
                .orElseThrow(
                        () -> new InvalidInputException("'" + name + "' is no design of the noise study; those are "
                                + Arrays.stream(NoisyDesign.values())
                                        .map(NoisyDesign::label)
                                        .toList()));
    }

    static <E extends Enum<E>> Optional<E> constant(E[] values, String name) {
        return Arrays.stream(values)
                .filter(value -> value.name().replace('_', '-').equalsIgnoreCase(name))
                .findFirst();
    }

    private static <T> T instance(String name, Class<T> kind) {
        try {
            return Class.forName(name).asSubclass(kind).getConstructor().newInstance();
        } catch (ReflectiveOperationException | ClassCastException e) {
            throw new InvalidInputException("'" + name + "' is neither built in, nor in the data folder, nor a public "
                    + kind.getSimpleName() + " on the class path");
        }
    }
}
