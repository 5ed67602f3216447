package org.barsplines.bench.study;

import java.util.List;
import java.util.OptionalDouble;

/** A true curve with its noise, from which a study takes its data sets. */
interface Design {
    /** The number of data sets that are stored; 0 if all are simulated. */
    int stored();

    /** So many data sets, the same on every call: stored ones if there are enough, and otherwise all fresh. */
    List<Replicate> replicates(int count);

    /** Where the truth is highest, if it has one clear summit. */
    OptionalDouble peak();
}
