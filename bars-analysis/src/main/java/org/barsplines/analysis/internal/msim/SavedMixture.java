package org.barsplines.analysis.internal.msim;

import java.util.List;
import java.util.Map;
import org.barsplines.analysis.internal.curve.SavedCurve;
import org.barsplines.analysis.model.SavedDraws;
import org.barsplines.core.spline.Domain;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.msim.Departures;
import org.barsplines.msim.Frame;
import org.barsplines.msim.MixtureDraw;
import org.barsplines.msim.MixturePosterior;
import org.barsplines.msim.Resolution;
import org.barsplines.msim.TracePriors;

/** Converts between saved models and the library's mixtures. */
final class SavedMixture {
    private SavedMixture() {}

    static Map<String, Object> columnNames(Table table) {
        return Json.object(
                "curve",
                table.column("curve").name(),
                "x",
                table.column("x").name(),
                "y",
                table.column("y").name());
    }

    static Map<String, Object> write(MixturePosterior mixture, Table table) {
        Map<String, Object> saved = Json.object(
                "columns", columnNames(table),
                "unit", table.column("x").unit(),
                "priors", write(mixture.priors()),
                "domain",
                        SavedCurve.ends(mixture.draws()
                                .all()
                                .get(0)
                                .shapes()
                                .get(0)
                                .spline()
                                .domain()),
                "chains", SavedDraws.write(mixture.draws(), SavedMixture::write));
        Departures departures = mixture.draws().all().get(0).departures();
        if (departures != null) {
            Resolution resolution = departures.resolution();
            saved.put(
                    "resolution",
                    Json.object("bins", resolution.bins(), "edges", resolution.edges(), "excess", resolution.excess()));
        }
        return saved;
    }

    private static Map<String, Object> write(MixtureDraw draw) {
        Map<String, Object> saved = Json.object(
                "sigma",
                draw.sigma(),
                "shapes",
                draw.shapes().stream().map(SavedMixture::write).toList());
        Departures departures = draw.departures();
        if (departures != null) {
            saved.put(
                    "noise",
                    List.of(departures.white(), departures.drift(), departures.length(), departures.flatShare()));
        }
        return saved;
    }

    static Map<String, Object> write(TracePriors priors) {
        return Json.object(
                "amplitude",
                        List.of(priors.amplitude().mean(), priors.amplitude().sd()),
                "offset", List.of(priors.offset().mean(), priors.offset().sd()),
                "logRateSd", priors.logRateSd(),
                "peakTime", List.of(priors.peakTime().mean(), priors.peakTime().sd()));
    }

    private static Map<String, Object> write(MixtureDraw.Shape shape) {
        Frame frame = shape.frame();
        Map<String, Object> saved = SavedCurve.write(shape.spline());
        saved.putAll(Json.object(
                "share",
                shape.share(),
                "frame",
                frame == null ? null : List.of(frame.logStretch(), frame.shift(), frame.scale(), frame.offset())));
        return saved;
    }

    static MixturePosterior read(Node fit) {
        Node priors = fit.get("priors");
        Domain domain = SavedCurve.domain(fit.get("domain"));
        Node given = fit.get("resolution");
        Resolution resolution = given.isPresent()
                ? new Resolution(
                        (int) given.get("bins").number(), numbers(given.get("edges")), numbers(given.get("excess")))
                : null;
        return new MixturePosterior(
                new TracePriors(
                        normal(priors.get("amplitude")),
                        normal(priors.get("offset")),
                        priors.get("logRateSd").number(),
                        normal(priors.get("peakTime"))),
                SavedDraws.read(
                        fit.get("chains"),
                        draw -> new MixtureDraw(
                                draw.get("shapes").items().stream()
                                        .map(shape -> shape(shape, domain))
                                        .toList(),
                                draw.get("sigma").number(),
                                resolution == null
                                        ? null
                                        : departures(draw.get("noise").numbers(4), resolution))));
    }

    private static List<Double> numbers(Node list) {
        return list.items().stream().map(Node::number).toList();
    }

    private static Departures departures(double[] parts, Resolution resolution) {
        return new Departures(parts[0], parts[1], parts[2], parts[3], resolution);
    }

    private static TracePriors.Normal normal(Node pair) {
        return new TracePriors.Normal(pair.numbers(2)[0], pair.numbers(2)[1]);
    }

    private static MixtureDraw.Shape shape(Node shape, Domain domain) {
        double[] frame = shape.get("frame").isPresent() ? shape.get("frame").numbers(4) : null;
        return new MixtureDraw.Shape(
                SavedCurve.spline(shape, domain),
                shape.get("share").number(),
                frame == null ? null : new Frame(frame[0], frame[1], frame[2], frame[3]));
    }
}
