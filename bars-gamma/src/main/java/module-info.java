import org.jspecify.annotations.NullMarked;

/** The gamma family. */
@NullMarked
module org.barsplines.gamma {
    requires transitive org.barsplines.core;
    requires hipparchus.core;

    exports org.barsplines.gamma;
}
