package org.barsplines.bench.battery;

import java.util.List;

/**
 * One method's score on one set.
 *
 * @param set counted from 0
 * @param checksum that of the set's data
 */
record Entry(String design, int set, String checksum, String method, Score score) {
    static final String DEFAULT = "default";
    static final String ADAPTIVE = "mgcv";
    static final String THIN_PLATE = "mgcv-plain";
    static final String SHAPED = "scam";
    static final List<String> PEERS = List.of(ADAPTIVE, THIN_PLATE, SHAPED);

    static Entry of(Problem problem, int set, String method, Score score) {
        return new Entry(problem.name(), set, problem.checksum(set), method, score);
    }

    static List<Entry> by(String method, List<Entry> entries) {
        return entries.stream().filter(entry -> entry.method.equals(method)).toList();
    }
}
