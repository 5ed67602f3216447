package org.barsplines.analysis.internal.run;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.barsplines.core.check.Check;

/**
 * Whether a model suits its data, and if not, what to try.
 *
 * @param remedies those of the failed checks that have one, by the check's name
 */
record ModelVerdict(List<Check> checks, Map<String, String> remedies) {
    static final ModelVerdict NONE = new ModelVerdict(List.of(), Map.of());

    /** A model none of whose checks could be made is unchecked. */
    enum Status {
        PASSED,
        FAILED,
        UNCHECKED;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** For summary.json, where NaN becomes null. */
        Object json() {
            return this == UNCHECKED ? (Object) Double.NaN : (Object) (this == PASSED);
        }
    }

    static ModelVerdict of(List<Check> checks, Function<Check, Optional<String>> remedy) {
        Map<String, String> remedies = new LinkedHashMap<>();
        checks.stream()
                .filter(Check::failed)
                .forEach(check -> remedy.apply(check).ifPresent(clause -> remedies.put(check.name(), clause)));
        return new ModelVerdict(checks, remedies);
    }

    Status status() {
        if (made().isEmpty()) {
            return Status.UNCHECKED;
        }
        return failed().isEmpty() ? Status.PASSED : Status.FAILED;
    }

    private List<String> made() {
        return checks.stream()
                .filter(check -> check.outcome() != Check.Outcome.SKIPPED)
                .map(Check::name)
                .toList();
    }

    List<String> failed() {
        return checks.stream().filter(Check::failed).map(Check::name).toList();
    }

    String remedy(String check) {
        return remedies.getOrDefault(check, "");
    }

    /** One sentence, without findings. */
    String brief() {
        return switch (status()) {
            case PASSED -> "The model passes its checks: " + String.join(", ", made()) + ".";
            case FAILED -> failing() + ": " + String.join(", ", failed()) + ".";
            case UNCHECKED ->
                "The model was not checked"
                        + (checks.isEmpty() ? "." : ": " + checks.get(0).finding() + ".");
        };
    }

    /** The same, but with what each failed check found and what would help. */
    String full() {
        if (status() != Status.FAILED) {
            return brief();
        }
        Map<String, List<String>> byRemedy = new LinkedHashMap<>();
        checks.stream()
                .filter(Check::failed)
                .forEach(check -> byRemedy.computeIfAbsent(remedy(check.name()), added -> new ArrayList<>())
                        .add(check.finding()));
        return failing() + ". "
                + byRemedy.entrySet().stream()
                        .map(entry -> sentence(String.join(", and ", entry.getValue())
                                + (entry.getKey().isEmpty() ? "" : "; " + entry.getKey())))
                        .collect(Collectors.joining(" "));
    }

    Optional<String> warning() {
        return status() == Status.FAILED ? Optional.of(full()) : Optional.empty();
    }

    private String failing() {
        return "The model fails "
                + (made().size() == 1 ? "its check" : failed().size() + " of its " + made().size() + " checks");
    }

    private static String sentence(String clause) {
        return clause.isEmpty() ? "" : Character.toUpperCase(clause.charAt(0)) + clause.substring(1) + ".";
    }
}
