package org.barsplines.bench.battery;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.barsplines.bench.study.Replicate;
import org.barsplines.bench.study.Scores;
import org.barsplines.core.curve.CurveFit;
import org.barsplines.core.curve.CurvePosterior;
import org.barsplines.core.curve.Link;
import org.barsplines.core.glm.FamilyBars;
import org.barsplines.core.glm.ResponseFamily;
import org.barsplines.core.glm.Responses;
import org.barsplines.core.summary.Estimate;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.core.term.Terms;
import org.barsplines.normal.NormalBars;
import org.barsplines.normal.Observations;
import org.barsplines.poisson.EventTimes;
import org.barsplines.poisson.PoissonBars;
import org.jspecify.annotations.Nullable;

/**
 * One simulated set, with the model that it calls for.
 *
 * @param trials the times, from 0 to 1, of the events that the data count; none unless the design is one of events
 * @param family null for Normal responses and for counts, which the data tell apart
 */
record DataSet(
        Replicate data,
        List<double[]> trials,
        Terms terms,
        @Nullable ResponseFamily family) {
    DataSet(Replicate data) {
        this(data, Terms.curve());
    }

    DataSet(Replicate data, List<double[]> trials) {
        this(data, trials, Terms.curve(), null);
    }

    DataSet(Replicate data, Terms terms) {
        this(data, List.of(), terms, null);
    }

    DataSet(Replicate data, ResponseFamily family) {
        this(data, List.of(), Terms.curve(), family);
    }

    /** Whether a method that sees only the data knows the model. */
    boolean isOneCurve() {
        return family == null && terms.isOneFreeCurve();
    }

    /** The builders give the command's fit without the cost of its result files. */
    CurveFit fit() {
        if (family != null) {
            return FamilyBars.builder(family)
                    .threads(1)
                    .build()
                    .fit(Responses.of(data.x(), data.y()).withTerms(terms));
        }
        if (!data.isCounts()) {
            return NormalBars.builder()
                    .threads(1)
                    .build()
                    .fit(Observations.of(data.x(), data.y()).withTerms(terms));
        }
        PoissonBars model = PoissonBars.builder().threads(1).build();
        return trials.isEmpty()
                ? model.fit(data.counts().withTerms(terms))
                : model.fit(EventTimes.ofTrials(trials, 0, 1));
    }

    /** A fit's mean at each row, without any subject's departure. */
    List<Estimate> estimates(CurveFit fit) {
        if (terms.smooths().isEmpty()) {
            return fit.curve().estimates(data.x(), Scores.LEVEL);
        }
        // The curve in x holds the intercept, and the other terms are centred.
        Pointwise.Values curve = new CurvePosterior(Link.IDENTITY, fit.curve().splines()).values(data.x());
        List<Pointwise.Values> others = fit.terms().stream()
                .filter(term -> terms.smooths().containsKey(term.name()))
                .map(term -> term.curve().values(terms.values(term.name())))
                .toList();
        Link link = fit.curve().link();
        Pointwise.Values means = (draw, from, to) -> {
            double[] sum = curve.of(draw, from, to).clone();
            for (Pointwise.Values other : others) {
                double[] values = other.of(draw, from, to);
                Arrays.setAll(sum, row -> sum[row] + values[row]);
            }
            return Arrays.stream(sum).map(link::response).toArray();
        };
        return Pointwise.estimates(fit.draws().all().size(), data.x().length, means, Scores.LEVEL);
    }

    /** The inputs besides x, by name. */
    Map<String, double[]> columns() {
        Map<String, double[]> columns = new LinkedHashMap<>();
        terms.smooths().keySet().forEach(name -> columns.put(name, terms.values(name)));
        if (terms.subjects().length > 0) {
            columns.put(
                    "subject", Arrays.stream(terms.subjects()).asDoubleStream().toArray());
        }
        return columns;
    }

    String checksum() {
        return Problem.checksumOf(Stream.of(
                        Stream.of(data.x(), data.y(), data.truth(), new double[] {data.exposure()}),
                        trials.stream(),
                        columns().values().stream())
                .flatMap(Function.identity())
                .toList());
    }
}
