package org.barsplines.cli.internal.classic;

import java.util.OptionalInt;
import java.util.function.Consumer;
import org.barsplines.core.glm.CoefficientDraws;
import org.barsplines.core.knots.KnotKernel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.mcmc.SizePrior;
import org.jspecify.annotations.Nullable;

/** The parameters as the library takes them. All are checked here, before any work is done. */
final class Tuning {
    private static final int MOST_ITERATIONS = 1_000_000_000;
    private static final int MOST_KNOTS = 1000;

    final int burnIn;
    final int iterations;
    final int seed;
    final int grid;
    final double level;
    final boolean verbose;
    final boolean logspline;
    final OptionalInt initialKnots;
    final SizePrior sizes;
    final KnotMoves moves;
    final CoefficientDraws draws;

    /** Takes the prior in the third file, or null if there is none. */
    Tuning(ParameterFile file, @Nullable SizePrior usersPrior, Consumer<String> warnings) {
        burnIn = file.whole(Parameter.BURN_IN, 0, MOST_ITERATIONS);
        iterations = file.whole(Parameter.ITERATIONS, 1, MOST_ITERATIONS);
        seed = file.whole(Parameter.SEED, Integer.MIN_VALUE, Integer.MAX_VALUE);
        grid = file.whole(Parameter.GRID, 2, 1_000_000);
        level = file.positive(Parameter.LEVEL, 1, "strictly between 0 and 1");
        verbose = file.flag(Parameter.VERBOSE);
        logspline = file.flag(Parameter.LOGSPLINE);
        initialKnots = file.has(Parameter.INITIAL_KNOTS)
                ? OptionalInt.of(file.whole(Parameter.INITIAL_KNOTS, 0, MOST_KNOTS))
                : OptionalInt.empty();
        sizes = sizes(file, usersPrior, warnings);
        moves = KnotMoves.of(
                KnotKernel.beta(file.positive(Parameter.TAU, Double.MAX_VALUE, "positive")),
                file.positive(Parameter.JUMP_CONSTANT, Math.nextUp(0.5), "above 0 and at most 0.5"));
        draws = CoefficientDraws.metropolis(
                file.whole(Parameter.BETA_ITERATIONS, 1, 1_000_000), file.number(Parameter.BETA_THRESHOLD));
    }

    private static SizePrior sizes(ParameterFile file, @Nullable SizePrior usersPrior, Consumer<String> warnings) {
        String form = file.choice(Parameter.PRIOR_FORM, "uniform", "poisson", "user");
        if (form.equals("user")) {
            if (usersPrior == null) {
                throw file.refusal(Parameter.PRIOR_FORM, "Uniform or Poisson unless a prior file is given");
            }
            return usersPrior;
        }
        if (usersPrior != null) {
            warnings.accept("the prior file is ignored, since prior_form is not User");
        }
        if (form.equals("poisson")) {
            return SizePrior.poisson(
                    file.positive(Parameter.POISSON_MEAN, MOST_KNOTS, "positive and below " + MOST_KNOTS));
        }
        int lower = file.whole(Parameter.UNIFORM_LOWER, 0, MOST_KNOTS);
        return SizePrior.uniform(lower, file.whole(Parameter.UNIFORM_UPPER, lower, MOST_KNOTS));
    }
}
