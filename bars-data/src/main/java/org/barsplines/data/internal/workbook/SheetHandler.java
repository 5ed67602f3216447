package org.barsplines.data.internal.workbook;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import org.apache.poi.ss.usermodel.Comment;
import org.apache.poi.ss.usermodel.DataFormatter;
import org.apache.poi.ss.util.CellRangeAddress;
import org.apache.poi.ss.util.CellReference;
import org.apache.poi.xssf.eventusermodel.XSSFSheetXMLHandler;
import org.apache.poi.xssf.model.SharedStrings;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Numbers;
import org.jspecify.annotations.Nullable;
import org.xml.sax.Attributes;
import org.xml.sax.SAXException;
import org.xml.sax.helpers.DefaultHandler;

/**
 * Fills a grid from POI's stream of cells, and notes on the way what that stream leaves out: styles, formulas without
 * a result, hidden rows and merged ranges.
 */
final class SheetHandler extends DefaultHandler implements XSSFSheetXMLHandler.SheetContentsHandler {
    /** A formula's stored 0, which may only hold the place of its result. */
    private static final String DOUBTFUL_ZERO = "\0zero";

    /**
     * What the sheets of a workbook share.
     *
     * @param awaitsCalculation whether its writer left the formulas for a spreadsheet program to calculate
     */
    record Shared(SharedStrings strings, List<NumberStyle> styles, boolean from1904, boolean awaitsCalculation) {}

    private final Shared book;
    private final XSSFSheetXMLHandler poi;
    private final Grid grid = new Grid();
    private final List<String> cells = new ArrayList<>();

    private boolean hidden;
    private int column;
    private String type = "";
    private int style;
    private boolean formula;
    private String value = "";
    private boolean calculated;

    SheetHandler(Shared book) {
        this.book = book;
        // Without styles, POI passes numbers on with all their digits.
        poi = new XSSFSheetXMLHandler(null, book.strings(), this, new DataFormatter(), false);
    }

    Grid grid() {
        if (book.awaitsCalculation()) {
            grid.replace(DOUBTFUL_ZERO, calculated ? "0" : Cells.UNCALCULATED);
        }
        return grid;
    }

    @Override
    public void startElement(String namespace, String name, String qualified, Attributes of) throws SAXException {
        switch (name) {
            case "row" -> hidden = attribute(of, "hidden", "").matches("1|true");
            case "c" -> {
                column = of.getValue("r") == null ? column + 1 : new CellReference(of.getValue("r")).getCol();
                type = attribute(of, "t", "n");
                style = Integer.parseInt(attribute(of, "s", "0"));
                formula = false;
                value = "";
            }
            case "f" -> formula = true;
            case "mergeCell" -> grid.merge(CellRangeAddress.valueOf(of.getValue("ref")));
            default -> {}
        }
        // Without their namespace, the elements of the strict form are read too.
        poi.startElement(null, name, qualified, of);
    }

    private static String attribute(Attributes all, String name, String otherwise) {
        return Objects.requireNonNullElse(all.getValue(name), otherwise);
    }

    @Override
    public void characters(char[] text, int start, int length) throws SAXException {
        poi.characters(text, start, length);
    }

    @Override
    public void endElement(String namespace, String name, String qualified) throws SAXException {
        poi.endElement(null, name, qualified);
        if (name.equals("c")) {
            Grid.put(cells, column, text());
        }
    }

    @Override
    public void startRow(int row) {
        cells.clear();
        column = -1;
    }

    @Override
    public void cell(@Nullable String reference, @Nullable String text, @Nullable Comment comment) {
        value = text == null ? "" : Cells.trim(text);
    }

    @Override
    public void endRow(int row) {
        grid.add(row, cells, hidden);
    }

    private String text() {
        if (formula && value.isEmpty()) {
            return type.equals("str") ? "" : Cells.UNCALCULATED;
        }
        if (formula && value.equals("0") && book.awaitsCalculation()) {
            return DOUBTFUL_ZERO;
        }
        calculated |= formula;
        double number = type.equals("n") ? Numbers.parse(value, '.') : Double.NaN;
        if (!Double.isNaN(number)) {
            return (style < book.styles().size() ? book.styles().get(style) : NumberStyle.PLAIN)
                    .text(number, book.from1904());
        }
        return switch (type) {
            case "b" -> value.isEmpty() ? value : String.valueOf(value.equals("TRUE"));
            case "e" -> value.replaceFirst("^ERROR:", "");
            default -> value;
        };
    }
}
