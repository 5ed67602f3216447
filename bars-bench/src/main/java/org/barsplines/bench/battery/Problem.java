package org.barsplines.bench.battery;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.zip.CRC32;
import org.barsplines.bench.Mgcv;
import org.barsplines.bench.study.Method;

/** A row of the battery: data sets, counted from 0, with what their fits should find. */
interface Problem {
    String name();

    int sets();

    /** Differs if the set's data do. */
    String checksum(int set);

    /** Fits a set as the command does by default, on this thread. */
    Score fitDefault(int set);

    /** Applies another method on this thread, if it suits the set. */
    Optional<Score> fit(Method method, int set) throws IOException;

    /** The smooths that stand for mgcv, by their names in a recording. */
    Map<String, Mgcv.Smooth> smooths();

    /** Fits all sets. */
    List<Score> fit(Mgcv mgcv, Mgcv.Smooth smooth) throws IOException;

    /** In single precision, since the last bit of sin and exp differs between processors. */
    static String checksumOf(List<double[]> columns) {
        CRC32 sum = new CRC32();
        columns.stream()
                .flatMapToDouble(Arrays::stream)
                .forEach(value -> sum.update(
                        ByteBuffer.allocate(Float.BYTES).putFloat((float) value).array()));
        return Long.toHexString(sum.getValue());
    }
}
