package org.barsplines.core.internal.noise;

import java.util.Arrays;

/**
 * The law of one row given all others, where it enters several heavy-tailed innovations. As the row moves by d from
 * where it was observed, its density is a product of their densities, and of a Normal factor for anything else that
 * it moves. Quadrature normalises that. An instance is reused from row to row.
 */
final class RowLaw {
    /** Nodes lie at the tangents of evenly spaced angles, about each place where the product may have a summit. */
    private static final int NODES = 16;

    private static final double SINE = Math.sin(Math.PI / NODES);
    private static final double COSINE = Math.cos(Math.PI / NODES);
    private static final double HALF_TANGENT = Math.tan(Math.PI / NODES / 2);

    /** The scale of those tangents, over the spread that Normal innovations would leave. */
    private static final double WIDTH = 1.4;

    /** Summits within so many such scales share their nodes. */
    private static final double NEAR = 1.25;

    private final TailLaw tails;
    private final double[] innovations;
    private final double[] slopes;
    private final double[] centres;
    private int count;
    private int centreCount;
    private double pull;
    private double precision;

    /**
     * @param logDensity of the observed value
     * @param probability of a lower one
     */
    record Observed(double logDensity, double probability) {}

    RowLaw(TailLaw tails, int mostInnovations) {
        this.tails = tails;
        innovations = new double[mostInnovations];
        slopes = new double[mostInnovations];
        centres = new double[mostInnovations + 1];
    }

    /** Starts a row as if all its innovations were Normal, with the factor exp(−pull·d − precision·d²/2). */
    void begin(double wholePull, double wholePrecision) {
        count = 0;
        pull = wholePull;
        precision = wholePrecision;
    }

    /** Gives back its tails to an innovation that entered the Normal factor with this precision. */
    void release(double innovation, double slope, double mixing) {
        innovations[count] = innovation;
        slopes[count++] = slope;
        pull -= mixing * slope * innovation;
        precision = Math.max(0, precision - mixing * slope * slope);
    }

    Observed observed() {
        double total = precision
                + Arrays.stream(slopes, 0, count).map(slope -> slope * slope).sum();
        double width = WIDTH / Math.sqrt(total);
        centreCount = 0;
        for (int j = 0; j < count; j++) {
            addCentre(-innovations[j] / slopes[j], slopes[j] * slopes[j] / total, width);
        }
        addCentre(-pull / precision, precision / total, width);
        double reference = logProduct(0);
        for (int c = 0; c < centreCount; c++) {
            reference = Math.max(reference, logProduct(centres[c]));
        }
        double[] masses = new double[2];
        for (int c = 0; c < centreCount; c++) {
            addMasses(centres[c], width, reference, masses);
        }
        double mass = masses[0] + masses[1];
        return new Observed(logProduct(0) - reference - Math.log(mass * width * Math.PI / NODES), masses[0] / mass);
    }

    /** A factor with little of the precision is too wide to make a summit. */
    private void addCentre(double at, double share, double width) {
        boolean wanted = share > 0.05 / count;
        for (int c = 0; c < centreCount; c++) {
            wanted &= Math.abs(at - centres[c]) > NEAR * width;
        }
        if (wanted) {
            centres[centreCount++] = at;
        }
    }

    /** Adds to the masses below and above the observed value, which is made the edge of a cell. */
    private void addMasses(double centre, double width, double reference, double[] masses) {
        double sine = HALF_TANGENT - centre / width;
        double cosine = 1 + HALF_TANGENT * centre / width;
        for (int node = 0; node < NODES; node++) {
            double move = centre + width * sine / cosine;
            // The sets of nodes share each place in proportion to how dense they are there.
            double density = 0;
            for (int c = 0; c < centreCount; c++) {
                density += 1 / (1 + Math.pow((move - centres[c]) / width, 2));
            }
            masses[move < 0 ? 0 : 1] += density > 0 ? Math.exp(logProduct(move) - reference) / density : 0;
            double turned = sine * COSINE + cosine * SINE;
            cosine = cosine * COSINE - sine * SINE;
            sine = turned;
        }
    }

    private double logProduct(double move) {
        double sum = precision > 0 ? -move * (pull + precision * move / 2) : 0;
        for (int j = 0; j < count; j++) {
            sum += tails.logDensity(innovations[j] + slopes[j] * move);
        }
        return sum;
    }
}
