package org.barsplines.bench.study;

import java.util.function.DoubleUnaryOperator;

/** The functions on which the constants of the default priors were chosen. Judge the defaults on others. */
enum TuningFunctions implements TestFunction {
    HUMP(100, 0, x -> 1.2 * bell(x, 0.4, 0.15)),
    RIPPLES(200, 0, x -> 0.7 * Math.sin(9 * x) + 0.4 * Math.cos(23 * x)),
    TWIN(120, 0, x -> 1.5 * bell(x, 0.25, 0.07) + bell(x, 0.7, 0.1)),
    SIGMOID(80, 0, x -> 2 / (1 + Math.exp(-15 * (x - 0.6)))),
    CHIRP(250, 0, x -> Math.sin(22 * x * x)),
    ARCH(60, 0, x -> 10 * Math.sqrt(x + 0.02) * (1.2 - x)),
    ROLLING(120, 0, x -> 3 * Math.sin(7 * x) + 2 * Math.cos(13 * x + 1)),
    NEEDLE(150, 0, x -> 3 * x * x + 7 * bell(x, 0.3, 0.02)),
    LEDGE(180, 0, x -> 4 * Math.cos(4 * x) + (x > 0.62 ? 6 : 0)),
    KINK(120, 0, x -> 25 * Math.abs(x - 0.35)),
    DECAY(150, 0, x -> 12 * response(x - 0.2, 0.02, 0.15)),
    RING(300, 0, x -> 25 * Math.exp(-4 * x) * Math.sin(70 * Math.sqrt(x + 0.02))),
    CLEAN(100, 0, x -> 150 * bell(x, 0.55, 0.06) + 60 * x * x * x),
    PAIR(200, 0, x -> 5 * bell(x, 0.2, 0.015) + 3 * bell(x, 0.6, 0.08)),
    RATE_FLAT(100, 1, x -> 5),
    RATE_SWELL(100, 1, x -> 3 + 2.5 * bell(x, 0.6, 0.15)),
    RATE_WAVES(120, 1, x -> 10 * Math.exp(0.3 * Math.sin(16 * x) + 0.2 * x)),
    RATE_BURST(100, 1, x -> 2 + 14 * bell(x, 0.45, 0.04)),
    RATE_STEP(100, 1, x -> x < 0.3 ? 3 : 12),
    RATE_TAIL(100, 1, x -> 2 + 40 * response(x - 0.25, 0.04, 0.2)),
    RATE_PAUSE(100, 1, x -> 12 * (1 - 0.9 * bell(x, 0.5, 0.06))),
    RATE_SPARSE(100, 1, x -> 0.3 + 1.5 * bell(x, 0.7, 0.08)),
    RATE_LARGE(100, 1, x -> 100 + 200 * bell(x, 0.3, 0.05) + 90 * bell(x, 0.65, 0.12)),
    RATE_DOUBLE(120, 1, x -> 4 + 18 * bell(x, 0.3, 0.02) + 6 * bell(x, 0.55, 0.1));

    private final int size;
    private final double exposure;

    @SuppressWarnings("ImmutableEnumChecker") // The formulas hold no state.
    private final DoubleUnaryOperator formula;

    TuningFunctions(int size, double exposure, DoubleUnaryOperator formula) {
        this.size = size;
        this.exposure = exposure;
        this.formula = formula;
    }

    private static double bell(double x, double centre, double width) {
        return Math.exp(-Math.pow((x - centre) / width, 2) / 2);
    }

    private static double response(double since, double rise, double fall) {
        return since < 0 ? 0 : Math.exp(-since / fall) - Math.exp(-since / rise);
    }

    @Override
    public double value(double x) {
        return formula.applyAsDouble(x);
    }

    @Override
    public int size() {
        return size;
    }

    @Override
    public double exposure() {
        return exposure;
    }
}
