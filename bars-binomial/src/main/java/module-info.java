import org.jspecify.annotations.NullMarked;

/** The binomial family. */
@NullMarked
module org.barsplines.binomial {
    requires transitive org.barsplines.core;
    requires hipparchus.core;

    exports org.barsplines.binomial;
}
