package org.barsplines.analysis.internal.tbass;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.Objects;
import java.util.PrimitiveIterator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.barsplines.analysis.model.SavedDraws;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Draws;
import org.barsplines.data.Column;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Table;
import org.barsplines.tbass.Factor;
import org.barsplines.tbass.Input;
import org.barsplines.tbass.Inputs;
import org.barsplines.tbass.Surface;
import org.barsplines.tbass.SurfacePosterior;

/** Converts between tables, saved models and the library's inputs and surfaces. */
final class SavedSurface {
    private static final String INPUT_PREFIX = "input ";

    private SavedSurface() {}

    /** The part that an input plays in a table; the prefix keeps an input named y apart from the response. */
    static String role(String name) {
        return INPUT_PREFIX + name;
    }

    static List<Column> inputColumns(Table table) {
        return table.columns(INPUT_PREFIX);
    }

    static Inputs inputs(Table table) {
        Inputs.Builder inputs = Inputs.builder();
        for (Column column : inputColumns(table)) {
            if (column.labels().isEmpty()) {
                inputs.continuous(column.name(), column.values());
            } else {
                inputs.categorical(
                        column.name(),
                        IntStream.range(0, table.size()).mapToObj(column::label).toList());
            }
        }
        return inputs.build();
    }

    static Map<String, Object> write(SurfacePosterior posterior, Table table) {
        Draws<Surface> draws = posterior.surfaces();
        List<Map<String, Object>> inputs = posterior.inputs().stream()
                .map(input -> input instanceof Input.Continuous range
                        ? Json.object(
                                "name",
                                input.name(),
                                "unit",
                                table.column(role(input.name())).unit(),
                                "range",
                                new double[] {range.min(), range.max()})
                        : Json.object("name", input.name(), "levels", ((Input.Categorical) input).levels()))
                .toList();
        return Json.object("inputs", inputs, "chains", SavedDraws.write(draws, SavedSurface::write));
    }

    /** Terms are one flat list of numbers, which is a fraction of the size of nested objects. */
    private static Map<String, Object> write(Surface surface) {
        DoubleStream.Builder terms = DoubleStream.builder();
        for (Surface.Term term : surface.terms()) {
            terms.add(term.coefficient()).add(term.factors().size());
            for (Factor factor : term.factors()) {
                terms.add(factor.input());
                if (factor instanceof Factor.Hinge hinge) {
                    terms.add(hinge.knot()).add(hinge.scale());
                } else {
                    BitSet members = ((Factor.Levels) factor).members();
                    terms.add(members.cardinality());
                    members.stream().forEach(terms::add);
                }
            }
        }
        return Json.object(
                "intercept",
                surface.intercept(),
                "sigma",
                surface.sigma(),
                "nu",
                surface.nu(),
                "terms",
                terms.build().toArray());
    }

    static SurfacePosterior read(Node fit) {
        List<Input> inputs = fit.get("inputs").items().stream()
                .<Input>map(input -> input.get("levels").isPresent()
                        ? new Input.Categorical(
                                input.get("name").text(), input.get("levels").texts())
                        : new Input.Continuous(
                                input.get("name").text(),
                                input.get("range").numbers(2)[0],
                                input.get("range").numbers(2)[1]))
                .toList();
        try {
            return new SurfacePosterior(inputs, SavedDraws.read(fit.get("chains"), draw -> read(draw, inputs)));
        } catch (NoSuchElementException | IndexOutOfBoundsException e) {
            throw new InvalidInputException("a list of terms is malformed");
        }
    }

    private static Surface read(Node draw, List<Input> inputs) {
        PrimitiveIterator.OfDouble numbers =
                Arrays.stream(draw.get("terms").numbers()).iterator();
        List<Surface.Term> terms = new ArrayList<>();
        while (numbers.hasNext()) {
            double coefficient = numbers.nextDouble();
            List<Factor> factors = new ArrayList<>();
            for (int left = (int) numbers.nextDouble(); left > 0; left--) {
                int input = (int) numbers.nextDouble();
                if (inputs.get(input) instanceof Input.Categorical labels) {
                    BitSet members = new BitSet();
                    for (int count = (int) numbers.nextDouble(); count > 0; count--) {
                        members.set(Objects.checkIndex(
                                (int) numbers.nextDouble(), labels.levels().size()));
                    }
                    factors.add(new Factor.Levels(input, members));
                } else {
                    factors.add(new Factor.Hinge(input, numbers.nextDouble(), numbers.nextDouble()));
                }
            }
            terms.add(new Surface.Term(coefficient, factors));
        }
        double nu = draw.get("nu").isPresent() ? draw.get("nu").number() : Double.POSITIVE_INFINITY;
        return new Surface(
                draw.get("intercept").number(), terms, draw.get("sigma").number(), nu);
    }
}
