package org.barsplines.spark;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Row;
import org.barsplines.analysis.Result;
import org.barsplines.core.InvalidInputException;
import org.jspecify.annotations.Nullable;

/**
 * Fits one group as {@code --by} does.
 *
 * @param recipe the analysis, which is grouped by the key columns
 * @param input how the group's rows are laid out
 * @param keepDraws whether to return the table of draws
 * @param keepModels whether to return the saved model
 */
record GroupFit(Recipe recipe, InputColumns input, boolean keepDraws, boolean keepModels) implements Serializable {
    /** Takes the keys, and then the list of the rows. */
    GroupResult apply(Row group) throws IOException {
        List<@Nullable Object> keys = new ArrayList<>();
        IntStream.range(0, group.size() - 1).forEach(key -> keys.add(group.get(key)));
        List<Row> rows = group.getList(keys.size());
        try {
            Result result = recipe.analysis().fit(input.data(keys, rows));
            Map<String, GroupResult.Part> tables = new LinkedHashMap<>();
            result.sheetNames().stream()
                    .filter(name -> keepDraws || !name.equals("draws"))
                    .forEach(name -> tables.put(name, GroupResult.Part.of(result.sheet(name), keys.size())));
            tables.computeIfPresent(
                    GroupResult.GROUPS,
                    (name, part) -> withReadingWarnings(part, result.summary().readingWarnings()));
            ByteArrayOutputStream model = new ByteArrayOutputStream();
            if (keepModels) {
                result.model().writeTo(model);
            }
            return new GroupResult(keys, tables, model.toByteArray());
        } catch (CancellationException e) {
            throw e;
        } catch (RuntimeException e) {
            String message = e instanceof InvalidInputException
                    ? Objects.requireNonNullElse(e.getCause(), e).getMessage()
                    : e.toString();
            GroupResult.Part failed = new GroupResult.Part(
                    List.of("status", "rows", "warnings", "message"),
                    List.of(List.of("failed", rows.size(), 0, String.valueOf(message))));
            return new GroupResult(keys, Map.of(GroupResult.GROUPS, failed), new byte[0]);
        }
    }

    /** The command gives these once for the whole file. Here each group is read apart, so they join its message. */
    private static GroupResult.Part withReadingWarnings(GroupResult.Part part, List<String> warnings) {
        int count = part.columns().indexOf("warnings");
        int message = part.columns().indexOf("message");
        return new GroupResult.Part(
                part.columns(),
                part.rows().stream()
                        .<List<Object>>map(row -> {
                            List<Object> cells = new ArrayList<>(row);
                            cells.set(count, ((Number) row.get(count)).intValue() + warnings.size());
                            cells.set(
                                    message,
                                    Stream.concat(
                                                    warnings.stream(),
                                                    Stream.of(row.get(message).toString()))
                                            .filter(text -> !text.isEmpty())
                                            .collect(Collectors.joining(" | ")));
                            return cells;
                        })
                        .toList());
    }
}
