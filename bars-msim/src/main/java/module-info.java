import org.jspecify.annotations.NullMarked;

/** Mixtures of self-modelling regressions. */
@NullMarked
module org.barsplines.msim {
    requires transitive org.barsplines.core;
    requires org.barsplines.normal;
    requires hipparchus.core;

    exports org.barsplines.msim;
}
