import java.nio.file.Path;
import java.util.List;
import org.barsplines.analysis.*;
import org.barsplines.analysis.model.Outcome;
import org.barsplines.contracts.SeedContract;
import org.barsplines.core.check.*;
import org.barsplines.core.curve.*;
import org.barsplines.core.glm.*;
import org.barsplines.core.knots.*;
import org.barsplines.core.mcmc.*;
import org.barsplines.core.noise.*;
import org.barsplines.core.spline.*;
import org.barsplines.data.Data;
import org.barsplines.msim.*;
import org.barsplines.normal.*;
import org.barsplines.poisson.*;
import org.barsplines.report.Figure;
import org.barsplines.report.Page;
import org.barsplines.tbass.*;

/** The calls that the release's docs show in text and tables, outside their programs. It is compiled, never run. */
class Libraries {
    void library(Analysis analysis, Data data, Path folder, Monitor monitor, Page page, List<Figure> figures)
            throws Exception {
        Summary summary = analysis.monitor(monitor).adjust(builder -> builder.seed(1)).fitInto(data, folder);
        List.of(summary.warnings(), summary.failures(), summary.converged());
        Data.of("a stream", System.in);
        SavedModel.of(new byte[0]);
        page.figures(figures).write(System.out);
    }

    void library(Monitor monitor, Inputs inputs, double[][] curves, List<Trace> traces) {
        NormalBars.builder().chains(1).warmup(1).iterations(1).thin(1).seed(1).threads(1).monitor(monitor);
        PoissonBars.builder().chains(1).warmup(1).iterations(1).thin(1).seed(1).threads(1).monitor(monitor);
        Tbass.builder().chains(1).warmup(1).iterations(1).thin(1).seed(1).threads(1).monitor(monitor);
        Msim.builder().chains(1).warmup(1).iterations(1).thin(1).seed(1).threads(1).monitor(monitor);
        CurvesFit ofCurves = Tbass.builder().build().fitCurves(inputs, curves);
        MsimFit ofTraces = Msim.builder().build().fit(traces);
    }

    void library(NormalFit normal, PoissonFit poisson, TbassFit tbass, MsimFit msim, CurvesFit curves) {
        for (Fit fit : List.of(normal, poisson, tbass, msim, curves)) {
            List.of(fit.scalars(), fit.diagnostics(), fit.record(), fit.warnings(), fit.moves());
        }
        normal.draws().sample(draw -> 0);
        poisson.draws().sample(draw -> 0);
        tbass.draws().sample(draw -> 0);
        msim.draws().sample(draw -> 0);
        List.of(normal.noise().chosen(), poisson.noise().probability(Noise.VARYING));
    }

    void library(List<double[]> trials, Domain range, Domain baseline) {
        EventTimes events = EventTimes.ofTrials(trials, 0, 1);
        PoissonFit fit = PoissonBars.builder().build().fit(events);
        new CurveDifference(fit.comparable(), fit.comparable());
        new Response(fit.curve(), range, baseline);
        Rotations.test(events, baseline, 1);
    }

    void noise() {
        NormalBars.builder().noise(Noise.of(Noise.VARYING, Noise.CORRELATED)).noise(Noise.among(Noise.VARYING));
        PoissonBars.builder().noise(Noise.auto()).noise(Noise.plain());
    }

    void sampler(SizePrior sizes, KnotMoves moves, KnotStart start, NormalFit fit, Domain window) {
        NormalBars.builder().knots(sizes).knotPositions(x -> 1).domain(0, 1).moves(moves).start(start);
        PoissonBars.builder().knots(sizes).knotPositions(x -> 1).domain(0, 1).moves(moves).start(start);
        fit.curve().features(window);
    }

    void checks(NormalFit normal, PoissonFit poisson, TbassFit tbass, MsimFit msim, Loo loo) {
        List.of(normal.modelChecks(), poisson.modelChecks(), tbass.modelChecks(), msim.modelChecks());
        List.of(normal.rowChecks(), poisson.rowChecks(), loo.elpd(0));
    }

    void checks(Predictions predictions, Residuals residuals, Outcome outcome, Check check) {
        ModelChecks.of(predictions);
        List.of(outcome.modelChecks(), outcome.remedy(check));
    }

    void extending(Design design, Family family, Correlation correlation, Fit fit) {
        new GlmModel(design, family, Link.LOG, CoefficientDraws.exact(), GlmPrior.RANDOM_WALK);
        correlation.logFavour(new double[0]);
        SeedContract.assertReproducible(settings -> fit);
        List.of(Stretch.class, Likelihood.class, CurveModel.class);
    }
}
