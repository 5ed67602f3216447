package org.barsplines.core.glm.internal;

import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.glm.Stretch;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Design;
import org.barsplines.core.term.internal.Rows;
import org.barsplines.core.term.internal.SplineTerm;
import org.barsplines.core.term.internal.Support;
import org.barsplines.core.term.internal.TermData;
import org.barsplines.core.term.internal.TermSet;
import org.barsplines.core.term.internal.WalkPrior;

/** One curve through data that come in stretches, and have no rows. */
public class StretchModel extends LinkModel {
    private final Stretch.Source data;

    /** The design's points only tell the starts, the moves and the walk how finely the data resolve the domain. */
    public StretchModel(
            Design design, Support support, Stretch.Source data, Link link, GlmPrior prior, Keeping keeping) {
        super(new TermSet(design, support, WalkPrior.UNDER_A_LINK), link, prior, keeping);
        this.data = data;
    }

    /** The noise of every draw. */
    protected NoiseDraw fixedNoise() {
        return NoiseDraw.PLAIN;
    }

    @Override
    protected final Rows firstRows() {
        return new Rows() {
            @Override
            public TermData seenBy(SplineTerm term, Others others) {
                return score(data);
            }

            @Override
            public NoiseDraw noise() {
                return fixedNoise();
            }
        };
    }
}
