package org.barsplines.core.noise;

/**
 * A way in which noise departs from the plain kind. {@link Noise} has the built-in ones, and a {@link Correlation} or
 * {@link Noise#tails} adds another.
 */
public interface NoiseKind {
    /** Its name in {@code --noise}. */
    String name();

    /** The name of the one figure that says how strong it is. That is 0 exactly where the noise lacks this kind. */
    String strengthName();
}
