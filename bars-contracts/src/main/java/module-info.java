import org.jspecify.annotations.NullMarked;

/** Checks for the tests of a proposal, a likelihood or a model. Each throws an {@link AssertionError} if it fails. */
@NullMarked
module org.barsplines.contracts {
    requires transitive org.barsplines.core;

    exports org.barsplines.contracts;
}
