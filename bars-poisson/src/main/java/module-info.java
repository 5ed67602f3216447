import org.jspecify.annotations.NullMarked;

/** Poisson BARS: the rate behind counts. */
@NullMarked
module org.barsplines.poisson {
    requires transitive org.barsplines.core;
    requires hipparchus.core;

    exports org.barsplines.poisson;
}
