package org.barsplines.data.internal.matlab;

import io.jhdf.HdfFile;
import io.jhdf.api.Dataset;
import io.jhdf.api.Group;
import io.jhdf.api.Node;
import java.io.Closeable;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.barsplines.data.internal.array.Hdf;
import org.barsplines.data.internal.matlab.Value.Shape;

/**
 * Files of version 7.3, which are HDF5 with the dimensions reversed. A struct is a group. A cell, and each field of an
 * array of structs, holds the addresses of its elements, which lie in the group #refs#.
 */
final class Version73 implements Closeable {
    private static final String CLASS = "MATLAB_class";
    private static final int ADDRESSES = 7;

    private final HdfFile file;
    private final Map<Long, Node> byAddress = new HashMap<>();
    private final Map<Long, long[]> addresses = new HashMap<>();

    Version73(Path path) throws IOException {
        file = Hdf.open(path);
    }

    /** The variables, as the fields of one struct. */
    Value.Struct variables() {
        return struct(file);
    }

    private Value value(Node node) {
        String kind = node.isLink() ? "link" : Hdf.attribute(node, CLASS);
        if (node instanceof Group group) {
            String sparseRows = Hdf.attribute(group, "MATLAB_sparse");
            if (!sparseRows.isEmpty()) {
                return sparse(group, Integer.parseInt(sparseRows));
            }
            return kind.equals("struct") ? struct(group) : new Value.Other(Shape.of(1, 1), kind);
        }
        if (!(node instanceof Dataset data)
                || !Hdf.attribute(node, "MATLAB_object_decode").isEmpty()) {
            return new Value.Other(Shape.of(1, 1), kind);
        }
        if (Hdf.attribute(data, "MATLAB_empty").equals("1")) {
            return kind.equals("char") ? new Value.Text(Shape.of(0, 0), () -> new double[0]) : Value.EMPTY;
        }
        Shape shape = shape(data);
        if (kind.equals("cell")) {
            return new Value.Cell(shape, i -> element(data, i));
        }
        if (!Hdf.holdsNumbers(data)) {
            return new Value.Other(shape, data.isCompound() ? "complex" : kind);
        }
        return kind.equals("char")
                ? new Value.Text(shape, () -> Hdf.numbers(data))
                : new Value.Numeric(shape, () -> Hdf.numbers(data));
    }

    private static Shape shape(Dataset data) {
        int[] lengths = data.getDimensions();
        return Shape.of(IntStream.range(0, Math.max(2, lengths.length))
                .map(i -> i < lengths.length ? lengths[lengths.length - 1 - i] : 1)
                .toArray());
    }

    private Value.Struct struct(Group group) {
        List<String> names = group.getChildren().keySet().stream()
                .filter(name -> !name.startsWith("#"))
                .sorted()
                .toList();
        if (!names.isEmpty()
                && group.getChild(names.get(0)) instanceof Dataset first
                && first.getDataType().getDataClass() == ADDRESSES
                && Hdf.attribute(first, CLASS).isEmpty()) {
            return new Value.Struct(shape(first), () -> names, (name, i) -> element((Dataset) group.getChild(name), i));
        }
        return new Value.Struct(Shape.of(1, 1), () -> names, (name, i) -> value(group.getChild(name)));
    }

    private Value element(Dataset holder, int index) {
        if (byAddress.isEmpty()) {
            Hdf.child(file, "#refs#", Group.class)
                    .ifPresent(all -> all.forEach(node -> byAddress.put(node.getAddress(), node)));
        }
        long address = addresses.computeIfAbsent(holder.getAddress(), key -> (long[]) Hdf.flat(holder))[index];
        return value(Objects.requireNonNull(byAddress.get(address), "a cell points to nothing"));
    }

    /** Column j has the values from jc[j] up to jc[j + 1], in the rows ir. */
    private static Value sparse(Group group, int rows) {
        Dataset columnStarts = (Dataset) group.getChild("jc");
        Shape shape = Shape.of(rows, Math.toIntExact(columnStarts.getSize() - 1));
        return new Value.Numeric(shape, () -> {
            double[] dense = new double[shape.checkedCount()];
            double[] starts = Hdf.numbers(columnStarts);
            double[] places =
                    Hdf.child(group, "ir", Dataset.class).map(Hdf::numbers).orElse(new double[0]);
            double[] values =
                    Hdf.child(group, "data", Dataset.class).map(Hdf::numbers).orElse(new double[0]);
            for (int column = 0; column + 1 < starts.length; column++) {
                for (int i = (int) starts[column]; i < starts[column + 1]; i++) {
                    dense[(int) places[i] + column * rows] = values[i];
                }
            }
            return dense;
        });
    }

    @Override
    public void close() {
        file.close();
    }
}
