package org.barsplines.analysis.internal.run;

import java.util.List;
import java.util.Map;

/**
 * What is left to say when a run's files are written.
 *
 * @param summary the tree of summary.json
 * @param text the main estimates, for people
 * @param warnings those of the fits, without those of reading
 * @param failures one for each group that could not be fitted
 */
public record Conclusion(Map<String, Object> summary, String text, List<String> warnings, List<String> failures) {}
