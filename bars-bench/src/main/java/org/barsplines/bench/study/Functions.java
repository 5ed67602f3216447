package org.barsplines.bench.study;

/** The built-in test functions. */
public enum Functions implements TestFunction {
    /** The function and noise of study-peak. */
    SPIKE(101, 0),
    /** One slow cycle under heavy noise. */
    SINE(60, 0),
    /** Six cycles. */
    WAVES(200, 0),
    /** A strong sinusoid with two small jumps, after Donoho and Johnstone. */
    HEAVISINE(512, 0),
    /** Six cusps. */
    BUMPS(512, 0),
    /** Three levels. */
    STEPS(200, 0),
    /** A response of a neuron, in 100 bins of 10 ms over 30 trials. */
    NEURON(100, 0.3);

    private final int size;
    private final double exposure;

    Functions(int size, double exposure) {
        this.size = size;
        this.exposure = exposure;
    }

    @Override
    public double value(double x) {
        return switch (this) {
            case SPIKE -> (Math.sin(4 * x - 2) + 2 * Math.exp(-30 * Math.pow(4 * x - 2, 2))) / 0.3;
            case SINE -> 1.5 * Math.sin(2 * Math.PI * x);
            case WAVES -> 4 * Math.sin(12 * Math.PI * x);
            case HEAVISINE -> (4 * Math.sin(4 * Math.PI * x) - Math.signum(x - 0.3) - Math.signum(0.72 - x)) / 0.42;
            case BUMPS ->
                cusp(x, 0.1, 32, 0.01)
                        + cusp(x, 0.15, 40, 0.01)
                        + cusp(x, 0.25, 24, 0.02)
                        + cusp(x, 0.4, 32, 0.03)
                        + cusp(x, 0.65, 16, 0.02)
                        + cusp(x, 0.8, 40, 0.01);
            case STEPS -> x < 0.4 ? 0 : x < 0.7 ? 5 : 2;
            case NEURON -> 10 + 120 / (1 + Math.exp((0.35 - x) / 0.025) + Math.exp((x - 0.4) / 0.12));
        };
    }

    private static double cusp(double x, double place, double height, double width) {
        return height * Math.pow(1 + Math.abs(x - place) / width, -4);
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
