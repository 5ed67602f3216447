package org.barsplines.data;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Where a file has its trials and their times. Null stands for the usual name.
 *
 * @param intervals the table of trials in an NWB file
 * @param align the column of their zero times
 * @param begin that of their beginnings
 * @param end that of their ends, or {@link #NONE} if recording went on between them
 */
public record TrialColumns(
        @Nullable String intervals,
        @Nullable String align,
        @Nullable String begin,
        @Nullable String end) {
    public static final TrialColumns USUAL = new TrialColumns(null, null, null, null);
    public static final String NONE = "none";

    /** The roles of the bounds. */
    public static final String BEGIN = "begin";

    public static final String END = "end";

    /** Whether the user has said that no time went unobserved. */
    public boolean isContinuous() {
        return NONE.equalsIgnoreCase(end);
    }

    /** Chooses the bounds that were named, or else those with a usual name. */
    public void chooseBounds(ColumnChoice choice) {
        choose(choice, BEGIN, begin, List.of("start_time", "start", BEGIN));
        choose(choice, END, isContinuous() ? null : end, List.of("stop_time", END));
    }

    private void choose(ColumnChoice choice, String role, @Nullable String given, List<String> usual) {
        choice.addIfGiven(role, "--" + role, given, ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE);
        usual.stream()
                .filter(name ->
                        !isContinuous() && choice.header().lookUp(name).stream().anyMatch(choice.header()::isNumeric))
                .forEach(name -> choice.addByName(role, name, ColumnChoice.Kind.OPTIONAL_NUMBER_OR_DATE));
    }

    /** The same, with this column of zero times unless one was named. */
    TrialColumns alignedTo(String usual) {
        return new TrialColumns(intervals, Objects.requireNonNullElse(align, usual), begin, end);
    }
}
