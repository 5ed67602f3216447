package org.barsplines.contracts;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.function.BiFunction;
import java.util.random.RandomGenerator;
import org.barsplines.core.curve.CurveSampler;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.Family;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Prior;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.junit.jupiter.api.Test;

class ModelContractsTest {
    private static final Design DESIGN = Design.of(new Domain(0, 1).grid(40), null);

    /** Counts of 5 in every bin. */
    private static final Family COUNTS = (from, to, eta, gradient, curvature) -> {
        double sum = 0;
        for (int i = from; i < to; i++) {
            curvature[i] = Math.exp(eta[i]);
            gradient[i] = 5 - curvature[i];
            sum += 5 * eta[i] - curvature[i];
        }
        return sum;
    };

    private final GlmModel model = new GlmModel(DESIGN, COUNTS, Link.LOG, CoefficientDraws.exact());

    private void checkWith(BiFunction<Knots, Scored<Knots>, Knots> mistake, double impatience) {
        Likelihood<Knots, Scored<Knots>, SplineDraw> right = model.newLikelihood();
        Likelihood<Knots, Scored<Knots>, SplineDraw> wrong = new Likelihood<>() {
            @Override
            public Scored<Knots> score(Knots knots, Scored<Knots> current, double floor) {
                return right.score(
                        current == null ? knots : mistake.apply(knots, current), current, floor + impatience);
            }

            @Override
            public SplineDraw draw(Scored<Knots> state, RandomGenerator random) {
                return right.draw(state, random);
            }
        };
        SizePrior sizes = SizePrior.uniform(1, 5);
        LikelihoodContract.assertScoresAgree(
                wrong,
                Prior.independentParts(sizes, knots -> 0),
                KnotMoves.published().proposal(sizes, 0),
                right.score(Knots.of(0.5)),
                1e-3);
    }

    @Test
    void staleWorkAndAnEarlyStopAreCaught() {
        checkWith((knots, current) -> knots, 0);
        assertThatThrownBy(() -> checkWith((knots, current) -> current.structure(), 0))
                .hasMessageContaining("reached from");
        assertThatThrownBy(() -> checkWith((knots, current) -> knots, 0.1)).hasMessageContaining("with a floor");
    }

    @Test
    void aSeedOfOnesOwnIsCaught() {
        SeedContract.assertReproducible(
                settings -> CurveSampler.builder().settings(settings).build().fit(model));
        long[] calls = {0};
        assertThatThrownBy(() -> SeedContract.assertReproducible(settings -> CurveSampler.builder()
                        .settings(settings)
                        .seed(calls[0]++)
                        .build()
                        .fit(model)))
                .hasMessageContaining("one seed differ");
        assertThatThrownBy(() -> SeedContract.assertReproducible(settings -> CurveSampler.builder()
                        .settings(settings)
                        .seed(7)
                        .build()
                        .fit(model)))
                .hasMessageContaining("no effect");
    }
}
