package org.barsplines.analysis;

import java.util.List;
import java.util.Map;
import org.barsplines.analysis.internal.run.Conclusion;
import org.barsplines.data.Node;

/** What a run found, in words and in the figures of summary.json. */
public final class Summary {
    private final Conclusion conclusion;
    private final List<String> readingWarnings;

    Summary(Conclusion conclusion, List<String> readingWarnings) {
        this.conclusion = conclusion;
        this.readingWarnings = readingWarnings;
    }

    /** The main estimates and the verdicts, as the command prints them. */
    public String text() {
        return conclusion.text();
    }

    /** The fields of summary.json, as in {@code figures().get("sigma").get("mean").number()}. */
    public Node figures() {
        return Node.of(conclusion.summary());
    }

    /** Whether the chains of every fit have converged. */
    public boolean converged() {
        return figures().get("diagnostics").get("converged").flag();
    }

    /** Whether the model was checked in every fit, and failed no check. */
    public boolean modelPassed() {
        return Boolean.TRUE.equals(conclusion.summary().get("modelPassed"));
    }

    /** Everything that deserves a look, from reading and from fitting. */
    public List<String> warnings() {
        return figures().get("warnings").texts();
    }

    /** Those of the {@link #warnings} that say what was dropped or assumed in reading. */
    public List<String> readingWarnings() {
        return readingWarnings;
    }

    /** Each group that could not be fitted, with the cause. */
    public List<String> failures() {
        return conclusion.failures();
    }

    Map<String, Object> tree() {
        return conclusion.summary();
    }

    @Override
    public String toString() {
        return text();
    }
}
