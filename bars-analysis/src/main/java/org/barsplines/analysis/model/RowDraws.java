package org.barsplines.analysis.model;

import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.summary.Pointwise;
import org.barsplines.data.Column;
import org.barsplines.data.Sheet;
import org.barsplines.data.Table;

/**
 * The posterior draws of one quantity in each row of a table.
 *
 * @param inputs the columns that say what a row is
 * @param count the number of draws, in the order of draws.csv
 */
public record RowDraws(Table rows, List<Column> inputs, int count, Pointwise.Values values) {
    /** Those of a table whose columns are all inputs. */
    public RowDraws(Table rows, int count, Pointwise.Values values) {
        this(rows, rows.roles().stream().map(rows::column).toList(), count, values);
    }

    /** Each row's mean and interval. */
    public Sheet summary(double level) {
        Sheet.Builder sheet = Sheet.builder(rows.size());
        inputs.forEach(sheet::addInput);
        return sheet.addEstimates(Pointwise.estimates(count, rows.size(), values, level)::get)
                .add("row", rows::rowNumber)
                .build();
    }

    /** All rows for each of so many draws, which are evenly spread and repeat if there are fewer. */
    public Sheet sheet(int wanted, String name) {
        return Sheet.join(IntStream.range(0, wanted)
                .mapToObj(draw -> {
                    Sheet.Builder sheet = Sheet.builder(rows.size());
                    inputs.forEach(sheet::addInput);
                    return sheet.add(".draw", row -> draw + 1)
                            .add(name, values.of((int) ((long) draw * count / wanted), 0, rows.size()))
                            .add("row", rows::rowNumber)
                            .build();
                })
                .toList());
    }
}
