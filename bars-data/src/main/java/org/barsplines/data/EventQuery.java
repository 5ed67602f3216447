package org.barsplines.data;

import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * What a reader of events asks of {@link Data#readRecording}.
 *
 * @param ragged whether each line holds one list of times; empty to detect that
 * @param raster whether a matrix of counts is expected
 * @param stimuli the stimuli, if they come from another file
 * @param trials where the file's own trials are
 * @param clusterLabels the labels of the clusters to keep from a Phy folder; none for all but noise
 * @param choose picks the columns if the events are the rows of a table
 */
public record EventQuery(
        Optional<Boolean> ragged,
        boolean raster,
        @Nullable Stimuli stimuli,
        TrialColumns trials,
        List<String> clusterLabels,
        Consumer<ColumnChoice> choose) {}
