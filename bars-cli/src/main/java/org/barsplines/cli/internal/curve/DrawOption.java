package org.barsplines.cli.internal.curve;

import org.barsplines.core.glm.CoefficientDraws;
import picocli.CommandLine.Option;

/** The choice of how a rate's coefficients are drawn. */
final class DrawOption {
    /** The methods, as the option spells them. */
    enum Method {
        EXACT,
        METROPOLIS,
        IMPORTANCE
    }

    @Option(
            names = "--coef-draws",
            paramLabel = "HOW",
            description = "exact (default), or metropolis or importance as published.")
    Method choice = Method.EXACT;

    CoefficientDraws method() {
        return switch (choice) {
            case EXACT -> CoefficientDraws.exact();
            case METROPOLIS -> CoefficientDraws.metropolis();
            case IMPORTANCE -> CoefficientDraws.importance();
        };
    }
}
