package org.barsplines.analysis.internal.tbass;

import java.util.List;
import java.util.Map;
import org.barsplines.analysis.internal.setting.Choice;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.noise.ScaleMixture;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;
import org.barsplines.tbass.Tbass;

/** The settings of TBASS's priors and sampler. Those that are given override --paper. */
final class TbassOptions {
    private static final Setting<String> NU =
            Setting.text("nu", "NU", "Degrees of freedom: auto (default), inf for Normal errors, or a number.");
    private static final Setting<Integer> MAX_ORDER =
            Setting.whole("max-order", "N", "Most inputs in one basis function (default: 3).");
    private static final Setting<Integer> MAX_BASES =
            Setting.whole("max-bases", "N", "Most basis functions (default: 200, or half the rows).");
    private static final Setting<Integer> MIN_SUPPORT =
            Setting.whole("min-support", "N", "Fewest rows under a basis function (default: a tenth, from 2 to 20).");
    private static final Setting<Boolean> PAPER = Setting.flag(
            "paper",
            "The paper's settings: --nu 10 --tau2 1e4 --noise-prior 0,0 --count-prior 10,10"
                    + " --novelty inf --moves-per-sweep 1 --restart 0 --raw.");
    private static final Setting<Double> TAU2 =
            Setting.number("tau2", "V", "Prior variance of a coefficient (default: learned).");
    private static final Setting<String> NOISE_PRIOR =
            Setting.text("noise-prior", "G1,G2", "Inverse gamma prior on sigma^2.");
    private static final Setting<String> COUNT_PRIOR =
            Setting.text("count-prior", "H1,H2", "Gamma prior on the mean number of bases (default: 1,0.1).");
    private static final Setting<String> NOVELTY = Setting.text(
            "novelty", "A", "How readily a basis takes new inputs: inf for independent bases (default: 0.25).");
    private static final Setting<Integer> MOVES_PER_SWEEP = Setting.whole(
            "moves-per-sweep", "N", "Iterations between draws of the weights (default: 60, or the number of bases).");
    private static final Setting<Integer> RESTART =
            Setting.whole("restart", "N", "Iterations between fresh starts of a chain; 0 for none (default: 4500).");
    static final Setting<Double> QUANTILE =
            Setting.number("quantile", "P", "Fit this quantile of y, and not its centre.");
    private static final Setting<Integer> COMPONENTS = Setting.whole(
            "components", "N", "With several y columns: principal components to fit (default: 99% of the variance).");
    private static final Setting<Boolean> RAW = Setting.flag("raw", "Do not standardise the response or the hinges.");
    private static final Setting<Boolean> PLAIN_PROPOSALS =
            Setting.flag("plain-proposals", "Propose from the prior only.");
    static final List<Setting<?>> ALL = List.of(
            NU,
            QUANTILE,
            COMPONENTS,
            MAX_ORDER,
            MAX_BASES,
            MIN_SUPPORT,
            PAPER,
            TAU2,
            NOISE_PRIOR,
            COUNT_PRIOR,
            NOVELTY,
            MOVES_PER_SWEEP,
            RESTART,
            RAW,
            PLAIN_PROPOSALS);

    private TbassOptions() {}

    static Tbass.Builder builder(Settings settings) {
        Tbass.Builder builder = Tbass.builder()
                .informedProposals(!settings.get(PLAIN_PROPOSALS))
                .standardise(!settings.get(RAW));
        if (settings.get(PAPER)) {
            builder.paperSettings();
        }
        String nu = settings.orNull(NU);
        if ("auto".equalsIgnoreCase(nu)) {
            builder.learnNu();
        } else if (nu != null) {
            builder.nu(numberOrInf("--nu, if not auto or inf,", nu));
        }
        if (settings.isGiven(QUANTILE) && nu != null) {
            throw new InvalidInputException("give --quantile or --nu, not both: a quantile has no Student-t errors");
        }
        settings.find(QUANTILE).map(ScaleMixture::quantile).ifPresent(builder::errors);
        settings.find(COMPONENTS).ifPresent(builder::components);
        settings.find(RESTART).ifPresent(builder::restartEvery);
        settings.find(MAX_ORDER).ifPresent(builder::maxOrder);
        settings.find(MAX_BASES).ifPresent(builder::maxBases);
        settings.find(MIN_SUPPORT).ifPresent(builder::minSupport);
        settings.find(NOVELTY)
                .map(text -> numberOrInf("--novelty, if not inf,", text))
                .ifPresent(builder::novelty);
        settings.find(TAU2).ifPresent(builder::coefficientVariance);
        settings.find(MOVES_PER_SWEEP).ifPresent(builder::movesPerSweep);
        Choice.pair(NOISE_PRIOR, settings).ifPresent(pair -> builder.noisePrior(pair[0], pair[1]));
        Choice.pair(COUNT_PRIOR, settings).ifPresent(pair -> builder.countPrior(pair[0], pair[1]));
        return builder;
    }

    private static double numberOrInf(String what, String text) {
        return text.equalsIgnoreCase("inf") ? Double.POSITIVE_INFINITY : Unit.NUMBER.parse(what, text);
    }

    /** The settings that were given; the others follow from the version. */
    static Map<String, Object> recorded(Settings settings) {
        boolean paper = settings.get(PAPER);
        return Json.object(
                "nu",
                settings.find(NU).orElse(paper ? "10" : "auto"),
                "quantile",
                settings.orNull(QUANTILE),
                "paper",
                paper,
                "maxOrder",
                settings.orNull(MAX_ORDER),
                "maxBases",
                settings.orNull(MAX_BASES),
                "minSupport",
                settings.orNull(MIN_SUPPORT),
                "tau2",
                settings.orNull(TAU2),
                "noisePrior",
                settings.orNull(NOISE_PRIOR),
                "countPrior",
                settings.orNull(COUNT_PRIOR),
                "novelty",
                settings.orNull(NOVELTY),
                "movesPerSweep",
                settings.orNull(MOVES_PER_SWEEP),
                "raw",
                settings.get(RAW) || paper,
                "plainProposals",
                settings.get(PLAIN_PROPOSALS));
    }
}
