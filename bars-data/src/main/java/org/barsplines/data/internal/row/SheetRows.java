package org.barsplines.data.internal.row;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.Delimiter;
import org.barsplines.data.Unit;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;
import org.dhatim.fastexcel.reader.Cell;
import org.dhatim.fastexcel.reader.CellType;
import org.dhatim.fastexcel.reader.ReadableWorkbook;
import org.dhatim.fastexcel.reader.ReadingOptions;
import org.dhatim.fastexcel.reader.Sheet;
import org.dhatim.fastexcel.reader.SheetVisibility;
import org.jspecify.annotations.Nullable;

/** The rows of one sheet of an xlsx workbook, with its numbers and dates spelled as a clean CSV would. */
final class SheetRows implements Rows {
    private final ReadableWorkbook workbook;
    private final Iterator<org.dhatim.fastexcel.reader.Row> rows;
    private final int skip;

    SheetRows(Path file, ReadOptions options, Consumer<String> notes) throws IOException {
        checkArchive(file);
        skip = options.skip();
        try {
            workbook = new ReadableWorkbook(file.toFile(), new ReadingOptions(true, true));
        } catch (RuntimeException e) {
            throw damaged(e);
        }
        try {
            rows = choose(workbook, options.sheet(), notes).openStream().iterator();
        } catch (RuntimeException e) {
            workbook.close();
            throw damaged(e);
        }
    }

    /** Unpacks everything once, since the sizes that an archive declares may be false. */
    private static void checkArchive(Path file) throws IOException {
        try (ZipFile archive = new ZipFile(file.toFile())) {
            if (archive.stream().noneMatch(entry -> entry.getName().endsWith("workbook.xml"))) {
                throw new InvalidInputException(
                        "this archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV");
            }
            long left = Limits.UNPACKED_BYTES;
            for (ZipEntry entry : archive.stream().toList()) {
                // All parts but the sheets are held in memory.
                long limit = entry.getName().contains("sheets/")
                        ? left
                        : Math.min(left, Runtime.getRuntime().maxMemory() / 8);
                try (InputStream in = Limits.bounded(archive.getInputStream(entry), limit)) {
                    left -= in.transferTo(OutputStream.nullOutputStream());
                }
            }
        }
    }

    private static Sheet choose(ReadableWorkbook workbook, @Nullable String name, Consumer<String> notes)
            throws IOException {
        List<Sheet> sheets = workbook.getSheets().toList();
        String names =
                sheets.stream().map(sheet -> Cells.quote(sheet.getName())).collect(Collectors.joining(", "));
        for (Sheet sheet : sheets) {
            if (name == null ? hasNumbers(sheet) : Cells.fold(name).equals(Cells.fold(sheet.getName()))) {
                if (name == null && sheets.size() > 1) {
                    notes.accept(
                            "read sheet " + Cells.quote(sheet.getName()) + " of " + names + "; --sheet picks another");
                }
                return sheet;
            }
        }
        throw new InvalidInputException(
                (name == null ? "no sheet holds numbers" : "there is no sheet " + Cells.quote(name))
                        + "; the sheets are " + names);
    }

    private static boolean hasNumbers(Sheet sheet) throws IOException {
        try (Stream<org.dhatim.fastexcel.reader.Row> first = sheet.openStream()) {
            return sheet.getVisibility() == SheetVisibility.VISIBLE
                    && first.limit(1000)
                            .anyMatch(row -> row.stream().map(SheetRows::text).anyMatch(Cells::isValue));
        }
    }

    @Override
    public @Nullable Row next() {
        try {
            while (rows.hasNext()) {
                org.dhatim.fastexcel.reader.Row found = rows.next();
                List<String> cells =
                        new ArrayList<>(found.stream().map(SheetRows::text).toList());
                boolean comment = !cells.isEmpty() && cells.get(0).startsWith("# ");
                if (comment) {
                    cells.set(0, Cells.trim(cells.get(0).substring(1)));
                }
                Row row = new Row(found.getRowNum(), cells, comment);
                if (row.width() > 0 && row.line() > skip) {
                    return row;
                }
            }
            return null;
        } catch (RuntimeException e) {
            throw damaged(e);
        }
    }

    private static String text(@Nullable Cell cell) {
        if (cell == null || cell.getType() == CellType.EMPTY) {
            return "";
        }
        if (cell.getValue() instanceof BigDecimal number) {
            if (isDate(cell)) {
                return cell.asDate().toString();
            }
            // A further zero keeps 1.234 from being read as thousands beside text cells with decimal commas.
            String plain = Unit.NUMBER.format(number.doubleValue());
            return plain.matches("-?[1-9]\\d{0,2}\\.\\d{3}") ? plain + "0" : plain;
        }
        if (cell.getType() == CellType.FORMULA && cell.getRawValue() == null) {
            return "=" + cell.getFormula();
        }
        return Cells.trim(
                cell.getType() == CellType.ERROR ? Objects.toString(cell.getRawValue(), "#ERROR") : cell.getText());
    }

    private static boolean isDate(Cell cell) {
        Integer id = cell.getDataFormatId();
        String format = cell.getDataFormatString();
        return (id != null && ((id >= 14 && id <= 17) || id == 22))
                || (format != null
                        && format.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?i).*[dy].*"));
    }

    private static InvalidInputException damaged(RuntimeException cause) {
        return cause instanceof InvalidInputException refusal
                ? refusal
                : new InvalidInputException("the workbook is damaged (" + cause.getMessage() + ")");
    }

    @Override
    public int lineCount() {
        return 0;
    }

    @Override
    public @Nullable Delimiter delimiter() {
        return null;
    }

    @Override
    public void close() throws IOException {
        workbook.close();
    }
}
