package org.barsplines.msim;

/**
 * How a trace relates to its shape g: y = a·g(c·(x − m)) + b.
 *
 * @param a its amplitude, as g spans 0 to 1 or 0 to −1
 * @param b its offset
 * @param c its speed: above 1 it is narrower than the shape's typical trace
 * @param m the x of its peak, as g peaks at 0
 */
public record Coefficients(double a, double b, double c, double m) {
    /** The shift in the form g(c·x + d). */
    public double d() {
        return -c * m;
    }
}
