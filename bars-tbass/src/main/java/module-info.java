import org.jspecify.annotations.NullMarked;

/** Multivariate adaptive splines with Student-t errors. */
@NullMarked
module org.barsplines.tbass {
    requires transitive org.barsplines.core;
    requires hipparchus.core;
    requires jblas;
    requires org.slf4j;

    exports org.barsplines.tbass;
}
