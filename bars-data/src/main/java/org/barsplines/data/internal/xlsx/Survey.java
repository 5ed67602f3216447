package org.barsplines.data.internal.xlsx;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.barsplines.data.internal.cell.Limits;

/**
 * What must be known of a whole sheet before its first row is read.
 *
 * @param merges the ranges that join several rows, by their first row; a sheet lists them after its cells
 * @param zerosAreBlanks whether a formula's stored 0 only holds the place of its result
 */
record Survey(Map<Integer, List<Merge>> merges, boolean zerosAreBlanks) {
    static final Survey NONE = new Survey(Map.of(), false);

    private static final Pattern RANGE = Pattern.compile("([A-Z]{1,3})(\\d{1,7}):[A-Z]{1,3}(\\d{1,7})");
    private static final int OVERLAP = 16;

    /** The first column of a merged range, down to a row. */
    record Merge(int column, int lastRow) {}

    static Survey of(Archive archive, Book book, String part) throws IOException {
        if (!needsParsing(archive, book, part)) {
            return NONE;
        }
        Map<Integer, List<Merge>> merges = new HashMap<>();
        boolean calculated = false;
        boolean afterFormula = false;
        try (Xml xml = new Xml(archive.open(part, Limits.UNPACKED_BYTES))) {
            while (xml.advanceWithin("")) {
                String name = xml.name();
                if (name.equals("mergeCell")) {
                    Matcher range = RANGE.matcher(xml.attribute("ref"));
                    if (range.matches() && !range.group(2).equals(range.group(3))) {
                        merges.computeIfAbsent(Integer.parseInt(range.group(2)), row -> new ArrayList<>())
                                .add(new Merge(SheetCells.column(range.group(1)), Integer.parseInt(range.group(3))));
                        Limits.checkHeap(merges.size());
                    }
                }
                calculated |= afterFormula && name.equals("v") && !xml.text().matches("0?");
                afterFormula = name.equals("f");
            }
        }
        return new Survey(merges, book.awaitsCalculation && !calculated);
    }

    /** A search of the bytes spares most sheets a second parsing, and tests the checksum. */
    private static boolean needsParsing(Archive archive, Book book, String part) throws IOException {
        boolean found = false;
        try (InputStream in = archive.open(part, Limits.UNPACKED_BYTES)) {
            byte[] buffer = new byte[1 << 16];
            for (int read = in.read(buffer, 0, buffer.length), size = read; read >= 0; ) {
                String text = new String(buffer, 0, size, StandardCharsets.ISO_8859_1);
                // A zero byte means UTF-16, which this search cannot read.
                found |= text.contains("mergeCell")
                        || text.indexOf(0) >= 0
                        || (book.awaitsCalculation && text.contains("f>"));
                int kept = Math.min(size, OVERLAP);
                System.arraycopy(buffer, size - kept, buffer, 0, kept);
                read = in.read(buffer, kept, buffer.length - kept);
                size = kept + read;
            }
        }
        return found;
    }
}
