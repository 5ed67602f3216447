import org.jspecify.annotations.NullMarked;

/** Tables, from files and back to them. */
@NullMarked
module org.barsplines.data {
    requires transitive org.barsplines.core;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires io.jhdf;
    requires org.dhatim.fastexcel.reader;
    requires org.slf4j;
    requires us.hebi.matlab.mat.mfl.core;

    exports org.barsplines.data;
}
