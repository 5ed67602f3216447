package org.barsplines.normal.internal;

import org.barsplines.core.noise.internal.TailLaw;

/**
 * The law of one row given all others, where it enters several heavy-tailed innovations. As the row moves by d from
 * where it was observed, its density is a product of their densities, and of a Normal factor for anything else that
 * it moves. Quadrature normalises that. An instance is reused from row to row.
 */
final class RowLaw {
    /** Nodes lie at the tangents of evenly spaced angles, about each place where the product may have a summit. */
    private static final int NODES = 20;

    private static final double SINE = Math.sin(Math.PI / NODES);
    private static final double COSINE = Math.cos(Math.PI / NODES);
    private static final double HALF_TANGENT = Math.tan(Math.PI / NODES / 2);

    /** Summits that are closer than so many widths of the later one share their nodes. */
    private static final double NEAR = 2;

    /** A smaller share of the precision is what subtraction has left of none. */
    private static final double ROUNDING = 1e-9;

    private final TailLaw tails;
    private final double[] innovations;
    private final double[] slopes;
    private final double[] centres;
    private final double[] widths;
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
        widths = new double[mostInnovations + 1];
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
        precision -= mixing * slope * slope;
    }

    Observed observed() {
        centreCount = 0;
        for (int j = 0; j < count; j++) {
            addCentre(-innovations[j] / slopes[j], 1 / Math.abs(slopes[j]));
        }
        if (precision > ROUNDING * slopes[0] * slopes[0]) {
            addCentre(-pull / precision, 1 / Math.sqrt(precision));
        } else {
            precision = 0;
        }
        double reference = logProduct(0);
        for (int c = 0; c < centreCount; c++) {
            reference = Math.max(reference, logProduct(centres[c]));
        }
        double[] masses = new double[2];
        for (int c = 0; c < centreCount; c++) {
            addMasses(c, reference, masses);
        }
        double mass = masses[0] + masses[1];
        return new Observed(logProduct(0) - reference - Math.log(mass * Math.PI / NODES), masses[0] / mass);
    }

    private void addCentre(double at, double width) {
        for (int c = 0; c < centreCount; c++) {
            if (Math.abs(at - centres[c]) < NEAR * width && width > widths[c] / NEAR) {
                return;
            }
        }
        centres[centreCount] = at;
        widths[centreCount++] = width;
    }

    /** Adds to the masses below and above the observed value, which is made the edge of a cell. */
    private void addMasses(int set, double reference, double[] masses) {
        double centre = centres[set];
        double width = widths[set];
        double sine = HALF_TANGENT - centre / width;
        double cosine = 1 + HALF_TANGENT * centre / width;
        for (int node = 0; node < NODES; node++) {
            double move = centre + width * sine / cosine;
            // The sets share each place by their squared densities there, so a stray node on a summit counts for
            // little.
            double squares = 0;
            for (int c = 0; c < centreCount; c++) {
                squares += Math.pow(density(c, move), 2);
            }
            masses[move < 0 ? 0 : 1] +=
                    squares > 0 ? Math.exp(logProduct(move) - reference) * density(set, move) / squares : 0;
            double turned = sine * COSINE + cosine * SINE;
            cosine = cosine * COSINE - sine * SINE;
            sine = turned;
        }
    }

    private double density(int set, double move) {
        return widths[set] / (widths[set] * widths[set] + (move - centres[set]) * (move - centres[set]));
    }

    private double logProduct(double move) {
        double sum = precision > 0 ? -move * (pull + precision * move / 2) : 0;
        for (int j = 0; j < count; j++) {
            sum += tails.logDensity(innovations[j] + slopes[j] * move);
        }
        return sum;
    }
}
