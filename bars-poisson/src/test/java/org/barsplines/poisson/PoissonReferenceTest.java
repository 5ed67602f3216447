package org.barsplines.poisson;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.util.Arrays;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.barsplines.core.curve.CurveDraw;
import org.barsplines.core.curve.CurveModel;
import org.barsplines.core.curve.Link;
import org.barsplines.core.curve.SplineDraw;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.glm.GlmModel;
import org.barsplines.core.glm.GlmPrior;
import org.barsplines.core.internal.Vectors;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.Candidate;
import org.barsplines.core.mcmc.Likelihood;
import org.barsplines.core.mcmc.Proposal;
import org.barsplines.core.mcmc.Sampler;
import org.barsplines.core.mcmc.Scored;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.noise.Noise;
import org.barsplines.core.spline.Design;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.spline.Knots;
import org.barsplines.core.spline.Spline;
import org.barsplines.core.summary.Draws;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.core.testing.MonteCarlo;
import org.hipparchus.distribution.continuous.GammaDistribution;
import org.hipparchus.special.Gamma;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Poisson BARS against answers obtained in other ways. */
class PoissonReferenceTest {
    private static final double[] CENTRES = Fixtures.tabulate(120, i -> (i + 0.5) / 120);
    private final SplittableRandom random = new SplittableRandom(1);

    private static BinnedCounts read(Map<String, double[]> columns) {
        Iterator<double[]> values = columns.values().iterator();
        return BinnedCounts.of(values.next(), values.next());
    }

    private static BinnedCounts dozenEvents() {
        double[] counts = new double[120];
        IntStream.of(3, 41, 50, 52, 52, 55, 58, 61, 66, 70, 83, 97).forEach(bin -> counts[bin]++);
        return BinnedCounts.of(CENTRES, counts);
    }

    /** The model without this module's additions to the core: no rule on overshoot. */
    private static GlmModel bare(BinnedCounts data, double priorEvents) {
        Design design = data.design(null);
        double[] exposures = design.sorted(data.exposures());
        double[] counts = Vectors.add(
                design.sorted(data.counts()),
                priorEvents / Arrays.stream(exposures).sum(),
                exposures);
        return new GlmModel(design, new CountLaw(0).of(counts, exposures), Link.LOG, CoefficientDraws.exact());
    }

    @ParameterizedTest
    @ValueSource(strings = {"coal-disasters.csv", "neuron-psth.csv"})
    void fixedKnotFitsAgreeWithR(String file) {
        BinnedCounts data = read(Fixtures.data(file));
        GlmModel model = bare(data, 0);
        for (JsonNode expected : Fixtures.fixedKnotFits(file)) {
            Domain domain = model.design().splineDomain();
            assertThat(new double[] {domain.lower(), domain.upper()})
                    .containsExactly(Fixtures.doubles(expected.get("domain")), within(1e-12));
            Spline logMean = model.bestSpline(model.newLikelihood().score(Fixtures.knots(expected, domain)))
                    .plus(Math.log(data.exposure(0)));
            double[] curve = logMean.values(Fixtures.doubles(expected.get("at")));
            for (int i = 0; i < curve.length; i++) {
                assertThat(curve[i]).isCloseTo(expected.get("logMean").get(i).asDouble(), withinPercentage(1e-6));
            }
            double logLikelihood = 0;
            for (int i = 0; i < data.size(); i++) {
                double eta = logMean.value(data.centre(i));
                logLikelihood += data.count(i) * eta - Math.exp(eta) - Gamma.logGamma(data.count(i) + 1);
            }
            assertThat(logLikelihood).isCloseTo(expected.get("logLikelihood").asDouble(), withinPercentage(1e-6));
        }
    }

    @Test
    @Tag("long")
    void knotCountAgreesWithIntegrationUnderBothProposals() {
        BinnedCounts data = read(Fixtures.columns(Fixtures.resource("exact-poisson.csv")));
        for (KnotMoves moves : List.of(KnotMoves.multiScale(), KnotMoves.published())) {
            PoissonFit fit = PoissonBars.builder()
                    .coefficientPrior(GlmPrior.BIC)
                    .knots(SizePrior.uniform(1, 3))
                    .moves(moves)
                    .iterations(300_000)
                    .thin(40)
                    .build()
                    .fit(data);
            assertThat(fit.knotCount().frequencies().values().stream()
                            .mapToDouble(p -> p)
                            .toArray())
                    .containsExactly(
                            Fixtures.doubles(Fixtures.json("exact-poisson.json").at("/bic/knotCount")), within(0.015));
        }
    }

    @Test
    void theTotalFollowsItsGammaDistribution() {
        for (BinnedCounts data : List.of(dozenEvents(), read(Fixtures.data("coal-disasters.csv")))) {
            for (GlmPrior prior : GlmPrior.values()) {
                assertGammaTotal(
                        data,
                        PoissonBars.builder()
                                .coefficientPrior(prior)
                                .noise(Noise.plain())
                                .iterations(10_000)
                                .build()
                                .fit(data)
                                .draws()
                                .map(CurveDraw::spline));
            }
        }
    }

    @Test
    void theSweepsAloneGiveTheGammaTotal() {
        assertGammaTotal(dozenEvents(), drawsAt(bare(dozenEvents(), 0.5), Knots.of(0.2, 0.45, 0.8)));
    }

    private static void assertGammaTotal(BinnedCounts data, Draws<Spline> draws) {
        double shape = IntStream.range(0, data.size()).mapToDouble(data::count).sum() + 0.5;
        Draws<Double> totals = draws.map(spline -> IntStream.range(0, data.size())
                .mapToDouble(i -> data.exposure(i) * Math.exp(spline.value(data.centre(i))))
                .sum());
        MonteCarlo.assertMean("mean total", totals.sample(total -> total), shape);
        for (double p : new double[] {0.025, 0.25, 0.5, 0.75, 0.975}) {
            double quantile = new GammaDistribution(shape, 1).inverseCumulativeProbability(p);
            MonteCarlo.assertShare("total below its quantile " + p, totals, total -> total < quantile, p);
        }
    }

    private Draws<Spline> drawsAt(CurveModel<Scored<Knots>> model, Knots knots) {
        Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood = model.newLikelihood();
        Scored<Knots> state = likelihood.score(knots);
        return MonteCarlo.repeat(6000, () -> likelihood.draw(state, random).spline());
    }

    @Test
    @Tag("long")
    void exactDrawsAgreeWithALongRandomWalkWhereThePosteriorIsSkewed() {
        BinnedCounts onset = BinnedCounts.of(
                CENTRES, Fixtures.tabulate(120, i -> i < 60 ? 0 : Math.rint(8 * Math.exp((60 - i) / 30.0))));
        assertAgreesWithRandomWalk(dozenEvents(), Knots.of(0.2, 0.45, 0.8));
        assertAgreesWithRandomWalk(onset, Knots.of(0.3, 0.48, 0.53));
    }

    private void assertAgreesWithRandomWalk(BinnedCounts data, Knots knots) {
        GlmModel model = bare(data, 0.5);
        Draws<Spline> draws = drawsAt(model, knots);
        ToDoubleFunction<Spline> logDensity = spline -> IntStream.range(0, 120)
                .mapToDouble(i -> {
                    double eta = spline.value(CENTRES[i]);
                    return (data.count(i) + 0.5 / 120) * eta - Math.exp(eta) / 120;
                })
                .sum();
        // Steps are differences of two fixed draws: symmetric whatever those draws are worth.
        Sampler<Spline> walk = (spline, source) -> {
            double[] from = draws.all().get(source.nextInt(6000)).coefficients();
            double[] to = draws.all().get(source.nextInt(6000)).coefficients();
            double[] here = spline.coefficients();
            double share = source.nextDouble();
            Spline next =
                    Spline.of(spline.domain(), knots, Fixtures.tabulate(5, j -> here[j] + share * (to[j] - from[j])));
            return Math.log(source.nextDouble()) < logDensity.applyAsDouble(next) - logDensity.applyAsDouble(spline)
                    ? next
                    : spline;
        };
        Draws<Spline> reference = MonteCarlo.chain(walk, draws.all().get(0), 10_000, 100, random);
        for (double x : new double[] {0.02, 0.25, 0.45, 0.6, 0.98}) {
            double centre = reference.sample(spline -> spline.value(x)).mean();
            for (ToDoubleFunction<Spline> moment :
                    List.<ToDoubleFunction<Spline>>of(f -> f.value(x), f -> Math.abs(f.value(x) - centre))) {
                MonteCarlo.assertSameMean("log rate at " + x, draws.sample(moment), reference.sample(moment));
            }
        }
    }

    @Test
    void metropolisDrawsHaveTheStandardErrorsOfR() {
        JsonNode expected = Fixtures.fixedKnotFits("coal-disasters.csv").get(0);
        CurveModel<Scored<Knots>> model = PoissonBars.builder()
                .coefficientPrior(GlmPrior.BIC)
                .coefficientDraws(CoefficientDraws.metropolis())
                .build()
                .model(read(Fixtures.data("coal-disasters.csv")));
        Draws<Spline> draws =
                drawsAt(model, Fixtures.knots(expected, model.design().splineDomain()));
        double[] at = Fixtures.doubles(expected.get("at"));
        for (int i = 0; i < at.length; i++) {
            double x = at[i];
            // 4.5 standard errors of a standard deviation from 6000 draws.
            assertThat(draws.sample(spline -> spline.value(x)).standardDeviation())
                    .isCloseTo(expected.get("logMeanStandardError").get(i).asDouble(), withinPercentage(4.1));
        }
    }

    @Test
    void theScoreDoesNotDependOnWhereIrlsStartsOrOnTheFloor() {
        BinnedCounts burst = BinnedCounts.of(CENTRES, Fixtures.tabulate(120, i -> i > 50 && i < 60 ? 300 : 0));
        for (BinnedCounts data : List.of(dozenEvents(), burst)) {
            Likelihood<Knots, Scored<Knots>, SplineDraw> likelihood =
                    bare(data, 0.5).newLikelihood();
            Proposal<Knots> proposal = KnotMoves.multiScale().proposal(SizePrior.poisson(6), 0.01);
            Scored<Knots> state = likelihood.score(Knots.evenlySpaced(5));
            for (int i = 0; i < 3000; i++) {
                Candidate<Knots> candidate = proposal.propose(state.structure(), random);
                Scored<Knots> cold = candidate == null ? null : likelihood.score(candidate.structure());
                if (cold != null) {
                    Scored<Knots> warm = likelihood.score(candidate.structure(), state, cold.score() - 1e-3);
                    assertThat(warm.score()).isCloseTo(cold.score(), within(1e-4));
                    state = warm.score() > state.score() - 3 ? warm : state;
                }
            }
        }
    }
}
