package org.barsplines.data.internal.row;

import java.nio.charset.Charset;
import java.util.List;
import org.barsplines.data.DateOrder;
import org.barsplines.data.DecimalMark;
import org.barsplines.data.Delimiter;
import org.jspecify.annotations.Nullable;

/** What settles the questions that a file leaves open. Null leaves a question to the file. */
public record ReadOptions(
        @Nullable Delimiter delimiter,
        @Nullable DecimalMark decimal,
        @Nullable DateOrder dateOrder,
        @Nullable Charset encoding,
        @Nullable Boolean header,
        int skip,
        @Nullable String sheet,
        @Nullable String variable,
        List<String> missing) {
    public static final ReadOptions DETECTED = new ReadOptions(null, null, null, null, null, 0, null, null, List.of());

    public ReadOptions withDelimiter(Delimiter changed) {
        return new ReadOptions(changed, decimal, dateOrder, encoding, header, skip, sheet, variable, missing);
    }

    public ReadOptions withDecimal(DecimalMark changed) {
        return new ReadOptions(delimiter, changed, dateOrder, encoding, header, skip, sheet, variable, missing);
    }

    public ReadOptions withDateOrder(DateOrder changed) {
        return new ReadOptions(delimiter, decimal, changed, encoding, header, skip, sheet, variable, missing);
    }

    public ReadOptions withEncoding(Charset changed) {
        return new ReadOptions(delimiter, decimal, dateOrder, changed, header, skip, sheet, variable, missing);
    }

    public ReadOptions withHeader(boolean changed) {
        return new ReadOptions(delimiter, decimal, dateOrder, encoding, changed, skip, sheet, variable, missing);
    }

    public ReadOptions withSkip(int changed) {
        return new ReadOptions(delimiter, decimal, dateOrder, encoding, header, changed, sheet, variable, missing);
    }

    public ReadOptions withSheet(String changed) {
        return new ReadOptions(delimiter, decimal, dateOrder, encoding, header, skip, changed, variable, missing);
    }

    public ReadOptions withVariable(String changed) {
        return new ReadOptions(delimiter, decimal, dateOrder, encoding, header, skip, sheet, changed, missing);
    }

    public ReadOptions withMissing(List<String> changed) {
        return new ReadOptions(
                delimiter, decimal, dateOrder, encoding, header, skip, sheet, variable, List.copyOf(changed));
    }
}
