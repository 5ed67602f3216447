import org.jspecify.annotations.NullMarked;

/** Tables, from files and back to them. */
@NullMarked
module org.barsplines.data {
    requires transitive org.barsplines.core;
    requires com.fasterxml.jackson.core;
    requires de.siegmar.fastcsv;
    requires io.jhdf;
    requires java.xml;
    requires com.fasterxml.jackson.jr.ob;
    requires com.github.albfernandez.juniversalchardet;
    requires org.apache.commons.io;
    requires org.apache.commons.lang3;
    requires org.apache.poi.ooxml;
    requires org.apache.commons.compress;
    requires org.slf4j;
    requires us.hebi.matlab.mat.mfl.core;
    // The libraries for MATLAB and HDF5 use these, but as automatic modules cannot ask for them.
    requires com.ning.compress.lzf;
    requires jdk.unsupported;

    exports org.barsplines.data;
}
