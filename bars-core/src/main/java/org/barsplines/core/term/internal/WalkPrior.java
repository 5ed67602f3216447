package org.barsplines.core.term.internal;

import java.math.BigDecimal;
import java.math.MathContext;

/**
 * The one default prior on a spline's coefficients: a {@link Walk}, and the priors on its parameters. Only the scale
 * differs between rows with a σ, where it is in units of σ, and rows under a link.
 *
 * @param usual p(g) ∝ (1 + g/usual)^−tail
 * @param tail that power
 * @param most the bound of g
 * @param drift the probability that the walk is about a sloping line
 * @param slopePrecision that of the line's rise over the domain; 0 for a flat prior
 * @param flat the probability that the term is a level alone
 * @param alternation the probability that the steps go up and down by turns
 */
public record WalkPrior(
        double usual, double tail, double most, double drift, double slopePrecision, double flat, double alternation) {
    /** With larger steps a rate could swing by many powers of ten between two points. */
    public static final WalkPrior UNDER_A_LINK = new WalkPrior(0.5, 2, 5, 0.5, 1 / 25.0, 0, 0.2);

    /** For n rows with a σ. Below the usual g, knots cost so little that only a weak signal should have it. */
    public static WalkPrior inUnitsOfSigma(int rows) {
        return new WalkPrior(4000.0 / rows, 1.25, Double.POSITIVE_INFINITY, 1, 0, 0, UNDER_A_LINK.alternation);
    }

    public WalkPrior mayBeFlat(double probability) {
        return new WalkPrior(usual, tail, most, drift, slopePrecision, probability, alternation);
    }

    /** For a trend beside a season, which must not take the cycle for less. */
    WalkPrior withoutRhythm() {
        return new WalkPrior(usual, tail, most, drift, slopePrecision, flat, 0);
    }

    /** Independent steps about a level, as a circle and an order among the coefficients need. */
    WalkPrior plain() {
        return new WalkPrior(usual, tail, most, 0, 0, flat, 0);
    }

    /** Whether adding a line to the data only adds it to the term. */
    public boolean keepsLines() {
        return drift == 1 && slopePrecision == 0 && flat == 0;
    }

    /** The log density of ln(g/(1 − g/most)), up to a constant. */
    double logDensity(double g) {
        return Math.log(g * (1 - g / most)) - tail * Math.log(1 + g / usual);
    }

    public String description() {
        return "a random walk from a flat level, with p(g) proportional to (1 + g / " + figure(usual) + ")^-"
                + figure(tail) + (Double.isFinite(most) ? " up to " + figure(most) : ", in units of sigma^2")
                + part(
                        drift,
                        slopePrecision == 0
                                ? "it has a slope with a flat prior"
                                : "it has a slope whose rise is N(0, " + figure(1 / Math.sqrt(slopePrecision)) + "^2)")
                + part(alternation, "its steps have the correlation -r, with logit(r / 0.97) ~ N(1, 2^2)")
                + part(flat, "it is flat");
    }

    private static String part(double probability, String clause) {
        return probability == 0
                ? ""
                : "; " + (probability == 1 ? "" : "with probability " + figure(probability) + " ") + clause;
    }

    private static String figure(double value) {
        return new BigDecimal(value, new MathContext(3)).stripTrailingZeros().toPlainString();
    }
}
