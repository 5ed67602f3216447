package org.barsplines.cli.internal.tbass;

import java.util.Map;
import java.util.Optional;
import org.barsplines.cli.internal.fit.Choice;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.tbass.Tbass;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The model's options of {@code bars tbass}. Those that are given override --paper. */
final class TbassOptions {
    @Option(
            names = "--nu",
            paramLabel = "NU",
            description = "Degrees of freedom: auto (default), inf for Normal errors, or a number.")
    @Nullable
    String nu;

    @Option(names = "--max-order", paramLabel = "N", description = "Most inputs in one basis function (default: 3).")
    @Nullable
    Integer maxOrder;

    @Option(
            names = "--max-bases",
            paramLabel = "N",
            description = "Most basis functions (default: 200, or half the rows).")
    @Nullable
    Integer maxBases;

    @Option(
            names = "--min-support",
            paramLabel = "N",
            description = "Fewest rows under a basis function (default: a tenth, from 2 to 20).")
    @Nullable
    Integer minSupport;

    @Option(
            names = "--paper",
            description = "The paper's settings: --nu 10 --tau2 1e4 --noise-prior 0,0 --count-prior 10,10"
                    + " --moves-per-sweep 1 --raw.")
    boolean paper;

    @Option(names = "--tau2", paramLabel = "V", description = "Prior variance of a coefficient (default: learned).")
    @Nullable
    Double coefficientVariance;

    @Option(names = "--noise-prior", paramLabel = "G1,G2", description = "Inverse gamma prior on sigma^2.")
    @Nullable
    String noisePrior;

    @Option(
            names = "--count-prior",
            paramLabel = "H1,H2",
            description = "Gamma prior on the mean number of bases (default: 1,0.1).")
    @Nullable
    String countPrior;

    @Option(
            names = "--moves-per-sweep",
            paramLabel = "N",
            description = "Iterations between draws of the weights (default: 20).")
    @Nullable
    Integer movesPerSweep;

    @Option(names = "--raw", description = "Do not standardise the response or the hinges.")
    boolean raw;

    @Option(names = "--plain-proposals", description = "Propose from the prior only.")
    boolean plainProposals;

    Tbass.Builder builder() {
        Tbass.Builder builder =
                Tbass.builder().informedProposals(!plainProposals).standardise(!raw);
        if (paper) {
            builder.paperSettings();
        }
        if ("auto".equalsIgnoreCase(nu)) {
            builder.learnNu();
        } else if (nu != null) {
            builder.nu(
                    nu.equalsIgnoreCase("inf")
                            ? Double.POSITIVE_INFINITY
                            : Unit.NUMBER.parse("--nu, if not auto or inf,", nu));
        }
        Optional.ofNullable(maxOrder).ifPresent(builder::maxOrder);
        Optional.ofNullable(maxBases).ifPresent(builder::maxBases);
        Optional.ofNullable(minSupport).ifPresent(builder::minSupport);
        Optional.ofNullable(coefficientVariance).ifPresent(builder::coefficientVariance);
        Optional.ofNullable(movesPerSweep).ifPresent(builder::movesPerSweep);
        Optional.ofNullable(noisePrior)
                .map(text -> Choice.pair("--noise-prior", text, Unit.NUMBER))
                .ifPresent(pair -> builder.noisePrior(pair[0], pair[1]));
        Optional.ofNullable(countPrior)
                .map(text -> Choice.pair("--count-prior", text, Unit.NUMBER))
                .ifPresent(pair -> builder.countPrior(pair[0], pair[1]));
        return builder;
    }

    /** The options that were given; the others follow from the version. */
    Map<String, Object> settings() {
        return Json.object(
                "nu", nu != null ? nu : paper ? "10" : "auto",
                "paper", paper,
                "maxOrder", maxOrder,
                "maxBases", maxBases,
                "minSupport", minSupport,
                "tau2", coefficientVariance,
                "noisePrior", noisePrior,
                "countPrior", countPrior,
                "movesPerSweep", movesPerSweep,
                "raw", raw || paper,
                "plainProposals", plainProposals);
    }
}
