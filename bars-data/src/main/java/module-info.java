import org.jspecify.annotations.NullMarked;

/** Tables, from files and back to them. */
@NullMarked
module org.barsplines.data {
    requires transitive org.barsplines.core;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires org.dhatim.fastexcel.reader;
    requires org.slf4j;

    exports org.barsplines.data;
}
