import org.jspecify.annotations.NullMarked;

/** Normal BARS: regression with exact marginal likelihoods. */
@NullMarked
module org.barsplines.normal {
    requires transitive org.barsplines.core;
    requires hipparchus.core;

    exports org.barsplines.normal;
}
