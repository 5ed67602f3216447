package org.barsplines.cli.internal.curve;

import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import org.barsplines.cli.internal.fit.Choice;
import org.barsplines.cli.internal.fit.Job;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.knots.KnotKernel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Option;

/** The options of every curve model. */
public final class CurveOptions {
    private static final int LARGEST_GRID = 100_000;

    @Option(
            names = "--knots",
            paramLabel = "PRIOR",
            description =
                    "Prior on the number of knots: uniform:1,60 (default), poisson:6, penalty:C, or file:PATH with"
                            + " lines 'k probability'.")
    String knots = "uniform:1,60";

    @Option(names = "--domain", paramLabel = "A,B", description = "Range of the curve (default: that of the data).")
    @Nullable
    String domain;

    @Option(names = "--grid", paramLabel = "N", description = "Points in curve.csv (default: 500).")
    int grid = 500;

    @Option(
            names = "--proposal",
            paramLabel = "NAME",
            description = "multi-scale (default), or beta[:TAU] as published.")
    String proposal = "multi-scale";

    @Option(names = "--start", paramLabel = "HOW", description = "stepwise (default), backward:K, even:K or at:X,X,...")
    String start = "stepwise";

    @Option(
            names = "--knot-positions",
            paramLabel = "FILE",
            description = "Prior on where knots lie: lines 'x density', joined by straight lines.")
    @Nullable
    String positionsFile;

    @Option(
            names = "--window",
            paramLabel = "A,B",
            description = "Where to measure the peak, trough, rise and area (default: all the data).")
    @Nullable
    String window;

    private IntFunction<SizePrior> sizes = observations -> SizePrior.uniform(1, 60);
    private @Nullable DoubleUnaryOperator positions;

    /** Checks the options and reads any file they name, once for all groups. */
    public void prepare(TableReader reader) {
        checkGrid(grid);
        sizes = knotPrior(knots, reader);
        if (positionsFile != null) {
            positions = PriorFiles.positions(reader.withDefaults(), positionsFile.replaceFirst("^file:", ""));
        }
    }

    public static void checkGrid(int points) {
        if (points < 2 || points > LARGEST_GRID) {
            throw new InvalidInputException("--grid must be from 2 to " + LARGEST_GRID + ", but is " + points);
        }
    }

    /** The prior that a value of --knots names, given the number of observations. */
    public static IntFunction<SizePrior> knotPrior(String text, TableReader reader) {
        Choice choice = new Choice("--knots", text, "uniform:MIN,MAX, poisson:MEAN, penalty:C or file:PATH");
        if (choice.name().equals("penalty")) {
            double c = choice.numbers(Unit.NUMBER, 1)[0];
            return observations -> SizePrior.penalty(Math.max(2, observations), c, 1, 60);
        }
        SizePrior fixed = switch (choice.name()) {
            case "uniform" -> SizePrior.uniform(choice.whole(0, 2), choice.whole(1, 2));
            case "poisson" -> SizePrior.poisson(choice.numbers(Unit.NUMBER, 1)[0]);
            case "file" -> PriorFiles.sizes(reader.withDefaults(), choice.argument());
            default -> throw choice.refusal();
        };
        return observations -> fixed;
    }

    /** Applies these options and the job's to a model's builder; the observations are n in its score. */
    public <B extends CurveBuilder<B>> B configure(B builder, Job job, int observations) {
        Unit unit = job.table().column("x").unit();
        domain(unit).ifPresent(range -> builder.domain(range.lower(), range.upper()));
        window(unit);
        if (positions != null) {
            builder.knotPositions(positions);
        }
        return builder.settings(job.settings())
                .knots(sizes.apply(observations))
                .moves(moves())
                .start(start(unit));
    }

    Optional<Domain> domain(Unit unit) {
        return Optional.ofNullable(domain).map(text -> Choice.range("--domain", text, unit));
    }

    Optional<Domain> window(Unit unit) {
        return Optional.ofNullable(window).map(text -> Choice.range("--window", text, unit));
    }

    private KnotMoves moves() {
        Choice choice = new Choice("--proposal", proposal, "multi-scale, beta or beta:TAU");
        if (proposal.equals("multi-scale")) {
            return KnotMoves.multiScale();
        }
        if (!choice.name().equals("beta")) {
            throw choice.refusal();
        }
        return choice.argument().isEmpty()
                ? KnotMoves.published()
                : KnotMoves.of(KnotKernel.beta(choice.numbers(Unit.NUMBER, 1)[0]), JumpRates.USUAL_CONSTANT);
    }

    private KnotStart start(Unit unit) {
        Choice choice = new Choice("--start", start, "stepwise, backward:K, even:K or at:X,X,...");
        return switch (choice.name()) {
            case "stepwise" -> KnotStart.stepwise();
            case "backward" -> KnotStart.backward(choice.whole(0, 1));
            case "even" -> KnotStart.evenlySpaced(choice.whole(0, 1));
            case "at" -> KnotStart.at(choice.numbers(unit));
            default -> throw choice.refusal();
        };
    }

    Map<String, Object> settings() {
        return Json.object(
                "knots",
                knots,
                "knotPositions",
                positionsFile,
                "window",
                window,
                "proposal",
                proposal,
                "start",
                start,
                "grid",
                grid);
    }
}
