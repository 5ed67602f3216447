package org.barsplines.core.glm;

import java.util.IdentityHashMap;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.noise.NoiseDraw;
import org.barsplines.core.spline.Knots;
import org.jspecify.annotations.Nullable;

/** One chain's scores for a {@link GlmModel}, whose family may depend on the noise that a state holds. */
public abstract class GlmLikelihood implements Likelihood<Knots, GlmState, SplineDraw> {
    private static final int REMEMBERED = 8;

    final GlmModel model;

    private final Irls plain;
    private final IdentityHashMap<NoiseDraw, Irls> recent = new IdentityHashMap<>();

    GlmLikelihood(GlmModel model, Stretch.Source data) {
        this.model = model;
        plain = new Irls(data);
    }

    final Irls irls(NoiseDraw noise) {
        if (noise.isPlain()) {
            return plain;
        }
        if (recent.size() > REMEMBERED) {
            recent.clear();
        }
        return recent.computeIfAbsent(noise, drawn -> plain.under(model.family(drawn)));
    }

    @Override
    public final @Nullable GlmState score(Knots knots, @Nullable GlmState current, double floor) {
        return score(knots, current == null ? model.firstNoise() : current.noise(), current, floor);
    }

    /** The same state under other noise; null if it then scores below the floor. */
    public final @Nullable GlmState under(NoiseDraw noise, GlmState state, double floor) {
        GlmState scored = score(state.structure(), noise, state, floor);
        return scored != null && scored.score() >= floor ? scored : null;
    }

    abstract @Nullable GlmState score(Knots knots, NoiseDraw noise, @Nullable GlmState current, double floor);
}
