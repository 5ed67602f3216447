package org.barsplines.spark;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.normal.CoefficientPrior;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** The options of the job, named as those of {@code bars}. */
@Command(name = "bars-spark", sortOptions = false, description = "Fit each group of a CSV or Parquet table.")
final class JobOptions {
    /** The models. */
    enum Model {
        POISSON,
        EVENTS,
        NORMAL
    }

    /** The formats. */
    enum Format {
        CSV,
        PARQUET
    }

    @Parameters(index = "0", paramLabel = "MODEL", description = "poisson, events or normal.")
    Model model = Model.NORMAL;

    @Parameters(index = "1", paramLabel = "DATA", description = "A file or folder that every worker can read.")
    String data = "";

    @Option(
            names = "--by",
            split = ",",
            required = true,
            paramLabel = "COL",
            description = "Columns that name the groups.")
    List<String> by = new ArrayList<>();

    @Option(names = "--out", required = true, paramLabel = "FOLDER", description = "Gets the folders groups and curve.")
    String out = "";

    @Option(
            names = "--format",
            description = "csv or parquet, for both DATA and the results (default: by DATA's name).")
    @Nullable
    Format format;

    @Option(names = "--x", description = "Column of x (default: x).")
    String x = "x";

    @Option(names = "--y", description = "Column of y (default: y).")
    String y = "y";

    @Option(names = "--time", description = "Column of event times (default: time).")
    String time = "time";

    @Option(names = "--weights", description = "normal: column of weights.")
    @Nullable
    String weights;

    @Option(names = "--coef-prior", description = "normal: the prior on the coefficients (default: random-walk).")
    @Nullable
    String coefficientPrior;

    @Option(names = "--exposure", description = "poisson: column of exposures.")
    @Nullable
    String exposure;

    @Option(names = "--trials", description = "Trials in each group; needed for events.")
    @Nullable
    Integer trials;

    @Option(
            names = "--domain",
            split = ",",
            paramLabel = "A,B",
            hideParamSyntax = true,
            description = "Range of the curves; needed for events.")
    List<Double> domain = new ArrayList<>();

    @Option(names = "--knots", description = "uniform:1,60 (default) or poisson:MEAN.")
    String knots = "uniform:1,60";

    @Option(names = "--seed", description = "Default: 1.")
    long seed = 1;

    @Option(names = "--chains", description = "Default: 4.")
    int chains = 4;

    @Option(names = "--warmup")
    @Nullable
    Integer warmup;

    @Option(names = "--iterations")
    @Nullable
    Integer iterations;

    @Option(names = "--thin")
    @Nullable
    Integer thin;

    @Option(names = "--level", description = "Default: 0.95.")
    double level = 0.95;

    @Option(names = "--grid", description = "Default: 500.")
    int grid = 500;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            description = "Show this help.")
    boolean help;

    boolean isParquet() {
        return format == null ? data.matches("(?i).*\\.parquet/?") : format == Format.PARQUET;
    }

    SparkBars bars() {
        require(domain.isEmpty() || domain.size() == 2, "--domain needs two numbers");
        require(
                model == Model.NORMAL || (weights == null && coefficientPrior == null),
                "--weights and --coef-prior are for normal");
        require(
                exposure == null || (model == Model.POISSON && trials == null),
                "--exposure is for poisson, in place of --trials");
        require(trials == null || model != Model.NORMAL, "--trials is for poisson and events");
        require(model != Model.EVENTS || (trials != null && !domain.isEmpty()), "events needs --trials and --domain");
        int count = trials == null ? 1 : trials;
        SparkBars.Builder builder = switch (model) {
            case NORMAL -> SparkBars.normal(x, y, weights, prior());
            case POISSON -> exposure == null ? SparkBars.poisson(x, y, count) : SparkBars.poisson(x, y, exposure);
            case EVENTS -> SparkBars.events(time, new Domain(domain.get(0), domain.get(1)), count);
        };
        return builder.level(level)
                .grid(grid)
                .settings(new Run(knots, List.copyOf(domain), seed, chains, warmup, iterations, thin))
                .build();
    }

    private CoefficientPrior prior() {
        String name = Objects.requireNonNullElse(coefficientPrior, "random-walk");
        return Arrays.stream(CoefficientPrior.values())
                .filter(prior -> prior.name().equalsIgnoreCase(name.replace('-', '_')))
                .findFirst()
                .orElseThrow(() -> new InvalidInputException("there is no --coef-prior '" + name + "'"));
    }

    private static void require(boolean condition, String message) {
        if (!condition) {
            throw new InvalidInputException(message);
        }
    }

    private record Run(
            String knots,
            List<Double> domain,
            long seed,
            int chains,
            @Nullable Integer warmup,
            @Nullable Integer iterations,
            @Nullable Integer thin)
            implements SparkBars.Settings {
        @Override
        public void apply(CurveBuilder<?> builder) {
            require(
                    knots.matches("uniform:\\d{1,5},\\d{1,5}|poisson:\\d*\\.?\\d+"),
                    "--knots must be uniform:MIN,MAX or poisson:MEAN, but is '" + knots + "'");
            String[] parts = knots.split("[:,]", -1);
            builder.seed(seed)
                    .chains(chains)
                    .knots(
                            parts.length == 3
                                    ? SizePrior.uniform(Integer.parseInt(parts[1]), Integer.parseInt(parts[2]))
                                    : SizePrior.poisson(Double.parseDouble(parts[1])));
            Optional.ofNullable(warmup).ifPresent(builder::warmup);
            Optional.ofNullable(iterations).ifPresent(builder::iterations);
            Optional.ofNullable(thin).ifPresent(builder::thin);
            if (!domain.isEmpty()) {
                builder.domain(domain.get(0), domain.get(1));
            }
        }
    }
}
