package org.barsplines.data.internal.workbook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.poi.hssf.usermodel.HSSFWorkbook;
import org.apache.poi.poifs.crypt.Decryptor;
import org.apache.poi.poifs.filesystem.POIFSFileSystem;
import org.apache.poi.ss.usermodel.Cell;
import org.apache.poi.ss.usermodel.CellType;
import org.apache.poi.ss.usermodel.FormulaError;
import org.apache.poi.ss.usermodel.Row;
import org.apache.poi.ss.usermodel.Sheet;
import org.apache.poi.ss.usermodel.SheetVisibility;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;

/** A workbook of Excel 97 to 2003. Its sheets end at 65,536 rows, so it is loaded whole. */
final class Xls implements Book {
    private static final int SMALLEST_CELL_BYTES = 6;
    private static final int FIRST_CUSTOM_FORMAT = 164;

    private final HSSFWorkbook book;

    Xls(Path file) throws IOException {
        Limits.checkHeap(Files.size(file) / SMALLEST_CELL_BYTES);
        try (POIFSFileSystem container = new POIFSFileSystem(file.toFile(), true)) {
            // A protected xlsx file comes in the same container.
            if (container.getRoot().hasEntry(Decryptor.DEFAULT_POIFS_ENTRY)) {
                throw new InvalidInputException(SheetRows.PROTECTED);
            }
            book = new HSSFWorkbook(container, false);
        }
    }

    @Override
    public List<Tab> tabs() {
        return IntStream.range(0, book.getNumberOfSheets())
                .mapToObj(i -> new Tab(
                        book.getSheetName(i),
                        book.getSheetVisibility(i) == SheetVisibility.VISIBLE,
                        () -> read(book.getSheetAt(i))))
                .toList();
    }

    private Grid read(Sheet sheet) {
        Grid grid = new Grid();
        for (Row row : sheet) {
            List<String> cells = new ArrayList<>();
            row.forEach(cell -> Grid.put(cells, cell.getColumnIndex(), text(cell)));
            grid.add(row.getRowNum(), cells, row.getZeroHeight());
        }
        sheet.getMergedRegions().forEach(grid::merge);
        return grid;
    }

    private String text(Cell cell) {
        boolean formula = cell.getCellType() == CellType.FORMULA;
        return switch (formula ? cell.getCachedFormulaResultType() : cell.getCellType()) {
            case NUMERIC ->
                style(cell)
                        .text(
                                cell.getNumericCellValue(),
                                book.getInternalWorkbook().isUsing1904DateWindowing());
            case STRING -> Cells.trim(cell.getStringCellValue());
            case BOOLEAN -> String.valueOf(cell.getBooleanCellValue());
            case ERROR -> FormulaError.forInt(cell.getErrorCellValue()).getString();
            default -> "";
        };
    }

    private static NumberStyle style(Cell cell) {
        int id = cell.getCellStyle().getDataFormat();
        return NumberStyle.of(
                id, id < FIRST_CUSTOM_FORMAT ? null : cell.getCellStyle().getDataFormatString());
    }

    @Override
    public void close() throws IOException {
        book.close();
    }
}
