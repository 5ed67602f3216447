package org.barsplines.msim.internal.search;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.barsplines.core.mcmc.Chain;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.internal.chain.MsimChain;
import org.barsplines.msim.internal.chain.Problem;
import org.barsplines.msim.internal.chain.RawDraw;
import org.barsplines.msim.internal.evidence.Evidence;
import org.barsplines.msim.internal.evidence.InformationCriteria;

/** A short chain that scores some of its draws. */
final class Pilot implements Chain<RawDraw> {
    static final int DRAWS = 20;
    private static final int DRAWS_PER_SCORE = 5;

    final MsimChain chain;
    final List<RawDraw> draws = new ArrayList<>();
    final Separation separation = new Separation();
    private final Problem problem;
    private final List<Double> logLikelihoods = new ArrayList<>();

    Pilot(MsimChain chain, Problem problem) {
        this.chain = chain;
        this.problem = problem;
    }

    @Override
    public double advance(RandomGenerator random) {
        return chain.advance(random);
    }

    @Override
    public void endWarmup() {
        chain.endWarmup();
    }

    @Override
    public RawDraw draw(RandomGenerator random) {
        RawDraw draw = chain.draw(random);
        draws.add(draw);
        if (draws.size() % DRAWS_PER_SCORE == 0) {
            MixtureDraw shared = draw.shared(problem.priors(), k -> k, k -> null);
            logLikelihoods.add(IntStream.range(0, draw.curves())
                    .mapToDouble(i -> Evidence.near(
                                    problem.curves().get(i), shared, draw.levels(i), k -> chain.placement(i, k))
                            .logTotal())
                    .sum());
            if (problem.correlated()) {
                separation.add(draw, chain, problem);
            }
        }
        return draw;
    }

    /** Whether a shape mostly has too few curves. Plain noise is not judged. */
    boolean hasSmallGroup() {
        long times = draws.stream()
                .filter(draw -> IntStream.range(0, draw.shapes.size()).anyMatch(draw::hasFew))
                .count();
        return problem.correlated() && draws.get(0).shapes.size() > 1 && 2 * times > DRAWS;
    }

    double bic() {
        return InformationCriteria.bic(
                logLikelihoods.stream().mapToDouble(value -> value).average().orElseThrow(), draws, problem);
    }
}
