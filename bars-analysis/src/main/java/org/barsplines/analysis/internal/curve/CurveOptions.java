package org.barsplines.analysis.internal.curve;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.barsplines.analysis.internal.setting.Choice;
import org.barsplines.analysis.model.Job;
import org.barsplines.analysis.model.Setting;
import org.barsplines.analysis.model.Settings;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.curve.CurveBuilder;
import org.barsplines.core.knots.KnotKernel;
import org.barsplines.core.knots.KnotMoves;
import org.barsplines.core.knots.KnotStart;
import org.barsplines.core.mcmc.JumpRates;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Unit;

/** The settings of every curve model, checked and with their files read. */
public final class CurveOptions {
    private static final int LARGEST_GRID = 100_000;

    private static final String AUTO = "auto";

    private static final Setting<String> KNOTS = Setting.text(
                    "knots",
                    "PRIOR",
                    "Prior on the number of knots: auto, uniform:MIN,MAX, poisson:MEAN, penalty:C, or"
                            + " file:PATH with lines 'k probability'.")
            .withDefault(AUTO);
    public static final Setting<Integer> GRID =
            Setting.whole("grid", "N", "Points at which a curve is reported.").withDefault("500");
    public static final Setting<Boolean> LOG_LIK =
            Setting.flag("log-lik", "Write log_lik.csv, with each row's log-likelihood under every draw.");
    private static final Setting<String> DOMAIN =
            Setting.text("domain", "A,B", "Range of the curve (default: that of the data).");
    private static final Setting<String> PROPOSAL = Setting.text(
                    "proposal", "NAME", "multi-scale, or beta[:TAU] as published.")
            .withDefault("multi-scale");
    private static final Setting<String> START = Setting.text(
                    "start", "HOW", "auto, stepwise, backward:K, even:K or at:X,X,...")
            .withDefault(AUTO);
    private static final Setting<String> POSITIONS = Setting.text(
            "knot-positions", "FILE", "Prior on where knots lie: lines 'x density', joined by straight lines.");
    private static final Setting<String> WINDOW =
            Setting.text("window", "A,B", "Where to measure the peak, trough, rise and area (default: all the data).");

    private final Settings settings;
    private final int grid;
    private final Optional<String> crossing;
    private final Optional<IntFunction<SizePrior>> sizes;
    private final Optional<DoubleUnaryOperator> positions;

    public CurveOptions(Settings settings) {
        this.settings = settings;
        grid = grid(settings);
        crossing = FeatureAccount.crossing(settings);
        sizes = isAuto(KNOTS) ? Optional.empty() : Optional.of(knotPrior(KNOTS, settings));
        positions = settings.find(POSITIONS)
                .map(file -> PriorFiles.positions(settings.file(file.replaceFirst("^file:", ""))));
    }

    /** A model's own settings, and then these. */
    public static List<Setting<?>> after(List<Setting<?>> own) {
        return Stream.concat(
                        own.stream(),
                        Stream.of(KNOTS, DOMAIN, GRID, PROPOSAL, START, POSITIONS, WINDOW, FeatureAccount.CROSSING))
                .toList();
    }

    public static int grid(Settings settings) {
        int points = settings.get(GRID);
        if (points < 2 || points > LARGEST_GRID) {
            throw new InvalidInputException("--grid must be from 2 to " + LARGEST_GRID + ", but is " + points);
        }
        return points;
    }

    /** The prior that --knots names, given the number of observations. */
    public static IntFunction<SizePrior> knotPrior(Setting<String> knots, Settings settings) {
        Choice choice = Choice.of(knots, settings, "uniform:MIN,MAX, poisson:MEAN, penalty:C or file:PATH");
        if (choice.name().equals("penalty")) {
            double c = choice.numbers(Unit.NUMBER, 1)[0];
            return observations -> SizePrior.penalty(Math.max(2, observations), c, 1, 60);
        }
        SizePrior fixed = switch (choice.name()) {
            case "uniform" -> SizePrior.uniform(choice.whole(0, 2), choice.whole(1, 2));
            case "poisson" -> SizePrior.poisson(choice.numbers(Unit.NUMBER, 1)[0]);
            case "file" -> PriorFiles.sizes(settings.file(choice.argument()));
            default -> throw choice.refusal();
        };
        return observations -> fixed;
    }

    /** Applies these settings and then the job's to a model's builder; the observations are n in its score. */
    public <B extends CurveBuilder<B>> B configure(B builder, Job job, int observations) {
        Unit unit = job.table().column("x").unit();
        domain(unit).ifPresent(range -> {
            double[] x = job.table().values("x");
            // The model would name the logarithms.
            for (int row = 0; row < x.length && unit == Unit.LOGARITHM; row++) {
                if (!range.contains(x[row])) {
                    throw new InvalidInputException("x", row, "must be inside the domain " + settings.get(DOMAIN));
                }
            }
            builder.domain(range.lower(), range.upper());
        });
        window(unit);
        positions.ifPresent(
                density -> builder.knotPositions(at -> density.applyAsDouble(unit.shown(at)) * LogX.stretch(unit, at)));
        sizes.ifPresent(prior -> builder.knots(prior.apply(observations)));
        if (!settings.get(PROPOSAL).equals("multi-scale")) {
            builder.moves(publishedMoves());
        }
        if (!isAuto(START)) {
            builder.start(start(unit));
        }
        return job.finish(builder);
    }

    boolean wantsLogLik() {
        return settings.declared().contains(LOG_LIK) && settings.get(LOG_LIK);
    }

    private boolean isAuto(Setting<String> setting) {
        return settings.get(setting).equalsIgnoreCase(AUTO);
    }

    /** The points of the grid, which if they were not given are no fewer than these. */
    int gridOfAtLeast(int points) {
        return settings.isGiven(GRID) ? grid : Math.max(grid, points);
    }

    Optional<String> crossing() {
        return crossing;
    }

    public Optional<Domain> domain(Unit unit) {
        return settings.find(DOMAIN).map(text -> Choice.range("--domain", text, unit));
    }

    Optional<Domain> window(Unit unit) {
        return settings.find(WINDOW).map(text -> Choice.range("--window", text, unit));
    }

    private KnotMoves publishedMoves() {
        Choice choice = Choice.of(PROPOSAL, settings, "multi-scale, beta or beta:TAU");

        if (!choice.name().equals("beta")) {
            throw choice.refusal();
        }
        return choice.argument().isEmpty()
                ? KnotMoves.published()
                : KnotMoves.of(KnotKernel.beta(choice.numbers(Unit.NUMBER, 1)[0]), JumpRates.USUAL_CONSTANT);
    }

    private KnotStart start(Unit unit) {
        Choice choice = Choice.of(START, settings, "auto, stepwise, backward:K, even:K or at:X,X,...");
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
                settings.get(KNOTS),
                "knotPositions",
                settings.orNull(POSITIONS),
                "window",
                settings.orNull(WINDOW),
                "proposal",
                settings.get(PROPOSAL),
                "start",
                settings.get(START),
                "grid",
                grid);
    }

    /** The period of --season, or infinity. */
    double season(Column x) {
        return settings.find(TermOptions.SEASON)
                .map(text -> TermOptions.period("--season", text, x))
                .orElse(Double.POSITIVE_INFINITY);
    }
}
