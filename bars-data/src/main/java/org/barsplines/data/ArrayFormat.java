package org.barsplines.data;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.Optional;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.array.ArrayFile;
import org.barsplines.data.internal.array.Npy;
import org.barsplines.data.internal.array.NwbFile;
import org.barsplines.data.internal.array.PhyFolder;
import org.barsplines.data.internal.array.TypedColumns;
import org.barsplines.data.internal.matlab.MatlabFile;
import org.jspecify.annotations.Nullable;

/** The formats that hold arrays. Telling them apart loads none of their libraries. */
enum ArrayFormat {
    NWB("an NWB 2 file"),
    MATLAB_5("a MATLAB file"),
    MATLAB_73("a MATLAB 7.3 file"),
    NUMPY("a NumPy file"),
    PHY("a Phy folder"),
    TYPED("a table from R or Python");

    private static final int MATLAB_HEADER = 128;

    final String description;

    ArrayFormat(String description) {
        this.description = description;
    }

    /** Empty for text, workbooks, and whatever is not there. */
    static Optional<ArrayFormat> of(Path file) throws IOException {
        if (!Files.isRegularFile(file)) {
            return Files.isRegularFile(file.resolve(PhyFolder.TIMES)) ? Optional.of(PHY) : Optional.empty();
        }
        String start;
        try (InputStream in = Files.newInputStream(file)) {
            start = new String(in.readNBytes(MATLAB_HEADER), StandardCharsets.ISO_8859_1);
        }
        if (start.startsWith("\u0089HDF\r\n")) {
            return Optional.of(NWB);
        }
        if (start.startsWith("\u0093NUMPY")) {
            return Optional.of(NUMPY);
        }
        if (start.startsWith(TypedColumns.START)) {
            return Optional.of(TYPED);
        }
        String version = start.length() == MATLAB_HEADER ? start.substring(MATLAB_HEADER - 4) : "";
        if (version.equals("\0\1IM") || version.equals("\1\0MI")) {
            return Optional.of(MATLAB_5);
        }
        if (version.equals("\0\2IM") || version.equals("\2\0MI")) {
            return Optional.of(MATLAB_73);
        }
        String name = file.toString().toLowerCase(Locale.ROOT);
        if (name.endsWith(".nwb") || (name.endsWith(".mat") && (start.contains("\0") || start.startsWith("MATLAB")))) {
            throw new InvalidInputException("this does not begin as "
                    + (name.endsWith(".nwb") ? "an NWB file does" : "a MATLAB file of version 5 to 7.3 does")
                    + "; it is damaged, or in another format");
        }
        return Optional.empty();
    }

    boolean hasVariables() {
        return this == MATLAB_5 || this == MATLAB_73 || this == NWB;
    }

    ArrayFile open(Path file, @Nullable String variable) throws IOException {
        return switch (this) {
            case NWB -> NwbFile.open(file, variable);
            case MATLAB_5 -> MatlabFile.version5(file, variable);
            case MATLAB_73 -> MatlabFile.version73(file, variable);
            case NUMPY -> Npy.open(file);
            case PHY -> new PhyFolder(file);
            case TYPED -> TypedColumns.open(file);
        };
    }
}
