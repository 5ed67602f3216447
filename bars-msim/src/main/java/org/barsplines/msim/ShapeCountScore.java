package org.barsplines.msim;

/**
 * How well one number of shapes does. Lower is better, and only differences mean anything.
 *
 * @param shapeCount the number of shapes
 * @param bic BIC, with all that is a trace's own integrated out; it chooses among the fits whose groups are distinct
 * @param flic a reconstruction of the paper's FLIC, for comparison
 * @param groups what the shapes make of the traces
 */
public record ShapeCountScore(int shapeCount, double bic, double flic, Groups groups) {
    /** Under plain noise, groups are not judged, and count as distinct. */
    public enum Groups {
        DISTINCT,
        /** Two shapes merely cut a continuum of traces in two. */
        CONTINUUM,
        /** A shape has too few traces that are not flat, and may be an artefact's. */
        TOO_SMALL
    }
}
