package org.barsplines.data.internal.array;

import io.jhdf.HdfFile;
import io.jhdf.api.Attribute;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import io.jhdf.exceptions.HdfException;
import io.jhdf.exceptions.HdfFilterException;
import io.jhdf.exceptions.UnsupportedHdfException;
import java.io.IOException;
import java.lang.reflect.Array;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.apache.commons.lang3.exception.ExceptionUtils;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Limits;

/** What the readers of HDF5 files share. */
public final class Hdf {
    private Hdf() {}

    public static HdfFile open(Path path) throws IOException {
        long size = Files.size(path);
        HdfFile file = size <= Integer.MAX_VALUE ? mapped(path, size) : new HdfFile(path);
        long expected = file.getHdfBackingStorage().getSuperblock().getEndOfFileAddress();
        if (expected > size) {
            file.close();
            throw new InvalidInputException("the file is cut short: it has " + size + " of its " + expected + " bytes");
        }
        return file;
    }

    /** A damaged length then fails at once, where reading from a channel would first fill gigabytes of heap. */
    private static HdfFile mapped(Path path, long size) throws IOException {
        try (FileChannel channel = FileChannel.open(path)) {
            return HdfFile.fromByteBuffer(channel.map(FileChannel.MapMode.READ_ONLY, 0, size));
        }
    }

    /** Why the library failed on a file that may be sound, if its failure shows that. */
    public static Optional<String> unsupported(Throwable failure) {
        Throwable root = ExceptionUtils.getRootCause(failure);
        if (root instanceof UnsupportedHdfException || root instanceof HdfFilterException) {
            return Optional.of("it uses a feature of HDF5 that is not supported (" + root.getMessage()
                    + "); write it again with gzip or no compression, and without libver='latest'");
        }
        return root instanceof ArithmeticException && failure instanceof HdfException
                ? Optional.of(String.format(Locale.ROOT, "an array is longer than the limit of %,d", Integer.MAX_VALUE))
                : Optional.empty();
    }

    /** A member of a group. Links are passed over, since they may lead to other files. */
    public static <T extends Node> Optional<T> child(Group group, String name, Class<T> type) {
        return Optional.ofNullable(group.getChildren().get(name))
                .filter(type::isInstance)
                .map(type::cast);
    }

    static Stream<Group> groups(Group outer) {
        return outer.getChildren().values().stream()
                .filter(Group.class::isInstance)
                .map(Group.class::cast);
    }

    /** An attribute of one value as text; empty if there is none. */
    public static String attribute(Node node, String name) {
        Attribute attribute = node.getAttribute(name);
        Object value = attribute == null || attribute.isEmpty() ? "" : attribute.getData();
        return String.valueOf(value.getClass().isArray() ? Array.get(value, 0) : value);
    }

    public static boolean holdsNumbers(Dataset dataset) {
        // The classes of whole and of floating-point numbers.
        return dataset.getDataType().getDataClass() <= 1;
    }

    public static boolean holdsText(Dataset dataset) {
        return dataset.getJavaType() == String.class;
    }

    /** All values, with the last dimension running fastest. */
    public static double[] numbers(Dataset dataset) {
        if (!holdsNumbers(dataset)) {
            throw new InvalidInputException(dataset.getPath() + " does not hold numbers");
        }
        Object flat = flat(dataset);
        if (flat instanceof double[] ready) {
            return ready;
        }
        double[] values = new double[Array.getLength(flat)];
        Arrays.setAll(values, i -> ((Number) Array.get(flat, i)).doubleValue());
        return values;
    }

    public static List<String> texts(Dataset dataset) {
        if (holdsNumbers(dataset)) {
            return Arrays.stream(numbers(dataset)).mapToObj(Unit.NUMBER::format).toList();
        }
        return flat(dataset) instanceof String[] texts ? List.of(texts) : List.of();
    }

    /** The values as an array of the library's choice, unless there are too many. */
    public static Object flat(Dataset dataset) {
        if (dataset.getSize() == 0) {
            return new double[0];
        }
        Limits.checkHeap(dataset.getSize());
        if (dataset.isEmpty()) {
            throw new InvalidInputException(dataset.getPath() + " has a size, but its values were never written");
        }
        return dataset.getDataFlat();
    }
}
