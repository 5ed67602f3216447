import org.jspecify.annotations.NullMarked;

/** Plots, tables and text on one self-contained page. */
@NullMarked
module org.barsplines.report {
    requires transitive org.barsplines.data;
    requires echarts;

    exports org.barsplines.report;
}
