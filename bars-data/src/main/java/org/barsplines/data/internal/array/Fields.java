package org.barsplines.data.internal.array;

import java.util.List;
import java.util.function.Supplier;

/**
 * The columns of a table of arrays.
 *
 * @param own those that a reader may take without being told to
 * @param named whether they have names, which the columns of a matrix have not
 * @param others those that it takes only by name; finding them may cost reading more of the file
 * @param advice what to add to a refusal of the choice of columns
 */
public record Fields(List<Field> own, boolean named, Supplier<List<Field>> others, Supplier<String> advice) {
    public static Fields of(List<Field> own) {
        return new Fields(own, true, List::of, () -> "");
    }
}
