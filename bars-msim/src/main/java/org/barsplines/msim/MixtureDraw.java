package org.barsplines.msim;

import java.util.List;
import org.barsplines.core.spline.Spline;
import org.jspecify.annotations.Nullable;

/**
 * One posterior draw of all that the traces share.
 *
 * @param shapes the shapes, under their common labels
 * @param sigma the standard deviation of the noise, in the units of y; if that is correlated, the median over traces of
 *     their root mean square departure from their shape
 * @param departures null if the noise is plain
 */
public record MixtureDraw(
        List<Shape> shapes, double sigma, @Nullable Departures departures) {
    /**
     * One shape.
     *
     * @param spline the shape in the sampler's units, to be held constant outside its domain
     * @param share the probability that a trace has it
     * @param frame the map to the common frame; null if no trace had this shape in this draw
     */
    public record Shape(
            Spline spline, double share, @Nullable Frame frame) {}

    public MixtureDraw {
        shapes = List.copyOf(shapes);
    }
}
