package org.barsplines.core.glm;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import org.barsplines.core.curve.Link;
import org.barsplines.core.noise.Noise;

/**
 * A kind of response, complete in one place. From it follow the fit with its terms, the checks, leave-one-out scores
 * and predictions. List an implementation as a service, and it is a command of {@code bars}. Several threads may use
 * one instance at once.
 */
public interface ResponseFamily {
    /** The command's name, in lower case. Saved models refer to it. */
    String name();

    /** One sentence for the help. */
    String description();

    Link link();

    /** The law of a row. The dispersion is 0 if the family has none, or if the noise is plain. */
    Law law(double dispersion);

    /** What a row's y must be and is not, as in "positive"; nothing if it is sound. */
    Optional<String> fault(double y, double size);

    /** Whether y is a whole number. */
    boolean isDiscrete();

    /** The name of a row's size, such as "trials". Without one every size is 1. */
    default Optional<String> sizeName() {
        return Optional.empty();
    }

    /** The dispersion that these rows can show, if any. */
    default Optional<Dispersion> dispersion(double[] y, double[] sizes) {
        return Optional.empty();
    }

    /** An imagined observation, which keeps the curve finite where the data would send it to an end of its range. */
    default Imagined imagined() {
        return new Imagined(0, 0);
    }

    /**
     * A prior in the form of data. It is spread over all rows, in proportion to their sizes.
     *
     * @param y what it adds to their sum of y
     * @param size what it adds to their total size
     */
    record Imagined(double y, double size) {}

    /**
     * The one parameter of a family beside its mean.
     *
     * @param name in the results; that of {@link Noise#OVERDISPERSED} if the data choose whether it is there
     * @param fromNormal maps a standard Normal variate to a positive draw from its prior
     * @param prior that in words and figures
     */
    record Dispersion(String name, DoubleUnaryOperator fromNormal, String prior) {
        /** One that is absent under plain noise. */
        public static Dispersion extra(DoubleUnaryOperator fromNormal, String prior) {
            return new Dispersion(Noise.OVERDISPERSED.strengthName(), fromNormal, prior);
        }

        public boolean isExtra() {
            return name.equals(Noise.OVERDISPERSED.strengthName());
        }
    }
}
