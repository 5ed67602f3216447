package org.barsplines.spark;

import java.io.Serializable;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.data.Sheet;
import org.jspecify.annotations.Nullable;

/**
 * What one group's task returns.
 *
 * @param keys the group's values, in the types of their columns
 * @param tables its tables by name, without those columns
 * @param model its saved model; empty if that is not kept or the fit failed
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared or changed.
record GroupResult(List<@Nullable Object> keys, Map<String, Part> tables, byte[] model) implements Serializable {
    static final String GROUPS = "groups";

    /** One group's rows of a table. */
    record Part(List<String> columns, List<List<Object>> rows) implements Serializable {
        /** A sheet without its first columns. */
        static Part of(Sheet sheet, int skipped) {
            int width = sheet.columns().size();
            return new Part(
                    List.copyOf(sheet.columns().subList(skipped, width)),
                    IntStream.range(0, sheet.size())
                            .mapToObj(row -> List.copyOf(sheet.row(row).subList(skipped, width)))
                            .toList());
        }
    }
}
