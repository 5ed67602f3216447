package org.barsplines.data.internal.array;

import java.util.List;

/**
 * Several lists of times, with what is known of each.
 *
 * @param times the lists
 * @param fields columns with a value for each list
 * @param units whether the lists are known to be units on one clock, rather than trials
 * @param observed for each list the starts and ends, in turn, of the periods in which it was recorded; or no entries
 * @param invalid the starts and ends, in turn, of periods that must not be analysed
 * @param warnings what was left out
 */
@SuppressWarnings("ArrayRecordComponent") // It only carries arrays from a reader to its caller.
public record TrainSet(
        List<double[]> times,
        Fields fields,
        boolean units,
        List<double[]> observed,
        double[] invalid,
        List<String> warnings) {
    public static TrainSet of(List<double[]> times, Fields fields, boolean units, List<String> warnings) {
        return new TrainSet(times, fields, units, List.of(), new double[0], warnings);
    }
}
