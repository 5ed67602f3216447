package org.barsplines.core.check;

/** The distribution of exceedances with P(X > x) = (1 + shape x / scale)^(-1 / shape). */
record GeneralisedPareto(double shape, double scale) {
    private static final int LEAST_GRID = 30;
    private static final double PRIOR_SHAPE = 0.5;
    private static final double PRIOR_WEIGHT = 10;

    /**
     * Zhang and Stephens's estimate, a mean of -shape / scale over a grid weighted by the profile likelihood, with the
     * shape then drawn a little towards 0.5. It is NaN if a quarter of the values are 0.
     */
    static GeneralisedPareto fit(double[] increasing) {
        int n = increasing.length;
        int points = LEAST_GRID + (int) Math.sqrt(n);
        double quartile = increasing[(n + 2) / 4 - 1];
        double[] grid = new double[points];
        double[] profile = new double[points];
        double best = Double.NEGATIVE_INFINITY;
        for (int j = 0; j < points; j++) {
            grid[j] = 1 / increasing[n - 1] + (1 - Math.sqrt(points / (j + 0.5))) / (3 * quartile);
            double shape = shapeAt(grid[j], increasing);
            profile[j] = n * (Math.log(-grid[j] / shape) - shape - 1);
            best = Math.max(best, profile[j]);
        }
        double weights = 0;
        double weighted = 0;
        for (int j = 0; j < points; j++) {
            double weight = Math.exp(profile[j] - best);
            weights += weight;
            weighted += weight * grid[j];
        }
        double theta = weighted / weights;
        double shape = shapeAt(theta, increasing);
        return new GeneralisedPareto((n * shape + PRIOR_WEIGHT * PRIOR_SHAPE) / (n + PRIOR_WEIGHT), -shape / theta);
    }

    /** The mean of ln(1 - theta x), by way of products, since the logarithms would be most of the whole cost. */
    private static double shapeAt(double theta, double[] values) {
        double sum = 0;
        double product = 1;
        for (double value : values) {
            product *= 1 - theta * value;
            if (product > 1e30 || product < 1e-30) {
                sum += Math.log(product);
                product = 1;
            }
        }
        return (sum + Math.log(product)) / values.length;
    }

    double quantile(double probability) {
        double logTail = Math.log(1 - probability);
        return Math.abs(shape) < 1e-8 ? -scale * logTail : scale * (Math.exp(-shape * logTail) - 1) / shape;
    }
}
