package org.barsplines.core;

import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** Data or settings that cannot be used. The message names the parameter, the rule and the value. */
public final class InvalidInputException extends IllegalArgumentException {
    private static final long serialVersionUID = 1L;

    private final @Nullable String variable;
    private final int index;
    private final String problem;

    /** A fault of the settings, or of the data as a whole. */
    public InvalidInputException(String message) {
        super(message);
        this.variable = null;
        this.index = -1;
        this.problem = message;
    }

    /** A fault of one element, located so that a caller can point to the line and column it came from. */
    public InvalidInputException(String variable, int index, String problem) {
        super(variable + "[" + index + "] " + problem);
        this.variable = variable;
        this.index = index;
        this.problem = problem;
    }

    /** The array that holds the faulty element, if one element is at fault. */
    public Optional<String> variable() {
        return Optional.ofNullable(variable);
    }

    /** The faulty element's index, or -1. */
    public int index() {
        return index;
    }

    /** The message without the element's name and index. */
    public String problem() {
        return problem;
    }
}
