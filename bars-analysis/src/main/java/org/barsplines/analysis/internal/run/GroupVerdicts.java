package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import org.barsplines.analysis.internal.run.ModelVerdict.Status;
import org.barsplines.report.Wording;

/** The verdicts on the model in all fitted groups, as one. */
record GroupVerdicts(List<ModelVerdict> verdicts) {
    /** Passed only if every group passed. */
    Status status() {
        if (count(Status.FAILED) > 0) {
            return Status.FAILED;
        }
        return count(Status.UNCHECKED) > 0 ? Status.UNCHECKED : Status.PASSED;
    }

    private long count(Status status) {
        return verdicts.stream().filter(verdict -> verdict.status() == status).count();
    }

    String brief() {
        long unchecked = count(Status.UNCHECKED);
        if (unchecked == verdicts.size()) {
            return "The model was not checked.";
        }
        return "The model passes its checks in " + count(Status.PASSED) + ofAll()
                + (unchecked == 0 ? "." : ", and was not checked in " + unchecked + ".");
    }

    /** One warning for all groups, since each has its own findings in groups.csv. */
    Optional<String> warning() {
        Map<String, Map<String, Integer>> byRemedy = new LinkedHashMap<>();
        verdicts.forEach(verdict -> verdict.failed()
                .forEach(check -> byRemedy.computeIfAbsent(verdict.remedy(check), added -> new LinkedHashMap<>())
                        .merge(check, 1, Integer::sum)));
        if (byRemedy.isEmpty()) {
            return Optional.empty();
        }
        List<String> sentences = new ArrayList<>();
        sentences.add("The model fails a check in " + count(Status.FAILED) + ofAll() + ", which groups.csv names.");
        byRemedy.forEach((remedy, counts) -> sentences.add("It fails on "
                + counts.entrySet().stream()
                        .map(count -> count.getKey() + " in " + count.getValue())
                        .collect(Collectors.joining(" and on "))
                + (remedy.isEmpty() ? "." : "; " + remedy + ".")));
        return Optional.of(String.join(" ", sentences));
    }

    private String ofAll() {
        return " of the " + Wording.count(verdicts.size(), "group") + " fitted";
    }
}
