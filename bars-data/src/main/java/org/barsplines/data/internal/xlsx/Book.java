package org.barsplines.data.internal.xlsx;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;

/** What the sheets of a workbook share. */
final class Book {
    final List<Tab> tabs = new ArrayList<>();
    final List<String> strings = new ArrayList<>();
    final DateStyles styles;
    /** Whether its writer left the formulas for a spreadsheet program to calculate. */
    final boolean awaitsCalculation;

    /** A sheet, and the part that holds its cells. */
    record Tab(String name, boolean visible, String part) {}

    Book(Archive archive) throws IOException {
        String main = partOf(archive.links(""), "officeDocument").orElse("xl/workbook.xml");
        if (!archive.has(main) || !main.matches("(?i).*workbook\\d*\\.xml")) {
            throw new InvalidInputException(
                    "this archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV");
        }
        List<Archive.Link> links = archive.links(main);
        boolean from1904 = false;
        boolean uncalculated = false;
        try (Xml xml = archive.held(main)) {
            while (xml.advanceWithin("")) {
                from1904 |= xml.name().equals("workbookPr") && xml.isSet("date1904");
                uncalculated |= xml.name().equals("calcPr") && xml.isSet("fullCalcOnLoad");
                if (xml.name().equals("sheet")) {
                    links.stream()
                            .filter(link ->
                                    link.kind().equals("worksheet") && link.id().equals(xml.attribute("id")))
                            .forEach(link -> tabs.add(new Tab(
                                    xml.attribute("name"),
                                    xml.attribute("state").matches("|visible"),
                                    link.part())));
                }
            }
        }
        awaitsCalculation = uncalculated;
        styles = new DateStyles(from1904);
        for (Archive.Link link : links) {
            if (link.kind().matches("styles|sharedStrings") && archive.has(link.part())) {
                try (Xml xml = archive.held(link.part())) {
                    if (link.kind().equals("styles")) {
                        styles.read(xml);
                    }
                    while (xml.advanceTo("si")) {
                        strings.add(Cells.trim(xml.richText()));
                    }
                }
            }
        }
    }

    private static Optional<String> partOf(List<Archive.Link> links, String kind) {
        return links.stream()
                .filter(link -> link.kind().equals(kind))
                .map(Archive.Link::part)
                .findFirst();
    }
}
