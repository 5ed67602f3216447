package org.barsplines.data;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;

/** Writes workbooks in the many ways that the standard allows. */
final class Workbooks {
    private Workbooks() {}

    /** A workbook with one sheet. Style 1 has the given number format. */
    static byte[] of(String sheet, String properties, String format, List<String> strings) throws IOException {
        return of(sheet, properties, format, strings, false);
    }

    static byte[] of(String sheet, String properties, String format, List<String> strings, boolean strict)
            throws IOException {
        String usual = "http://schemas.openxmlformats.org/";
        String main = strict ? "http://purl.oclc.org/ooxml/spreadsheetml/main" : usual + "spreadsheetml/2006/main";
        String related = strict
                ? "http://purl.oclc.org/ooxml/officeDocument/relationships"
                : usual + "officeDocument/2006/relationships";
        String link = "<Relationship Id='%s' Type='" + related + "/%s' Target='%s'/>";
        String links = "<Relationships xmlns='" + usual + "package/2006/relationships'>%s</Relationships>";
        String type = "<Override PartName='/xl/%s.xml'"
                + " ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.%s+xml'/>";
        String root = "<%1$s xmlns='" + main + "' xmlns:r='" + related + "'>%2$s</%1$s>";
        Map<String, String> parts = new TreeMap<>();
        parts.put(
                "[Content_Types].xml",
                "<Types xmlns='" + usual + "package/2006/content-types'><Default Extension='rels'"
                        + " ContentType='application/vnd.openxmlformats-package.relationships+xml'/>"
                        + type.formatted("workbook", "sheet.main") + type.formatted("worksheets/one", "worksheet")
                        + type.formatted("texts", "sharedStrings") + type.formatted("styles", "styles") + "</Types>");
        parts.put("_rels/.rels", links.formatted(link.formatted("a", "officeDocument", "/xl/workbook.xml")));
        parts.put(
                "xl/_rels/workbook.xml.rels",
                links.formatted(link.formatted("s", "worksheet", "worksheets/one.xml")
                        + link.formatted("t", "sharedStrings", "../xl/texts.xml")
                        + link.formatted("u", "styles", "styles.xml")));
        parts.put(
                "xl/workbook.xml",
                root.formatted("workbook", properties + "<sheets><sheet name='S' r:id='s'/></sheets>"));
        parts.put("xl/worksheets/one.xml", root.formatted("worksheet", sheet));
        parts.put(
                "xl/texts.xml",
                root.formatted(
                        "sst",
                        strings.stream().map(text -> "<si>" + text + "</si>").collect(Collectors.joining())));
        parts.put(
                "xl/styles.xml",
                root.formatted(
                        "styleSheet",
                        "<numFmts><numFmt numFmtId='200' formatCode='" + format
                                + "'/></numFmts><cellXfs><xf/><xf numFmtId='"
                                + (format.matches("\\d\\d") ? format : "200") + "'/></cellXfs>"));
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
            for (Map.Entry<String, String> part : parts.entrySet()) {
                zip.putNextEntry(new ZipEntry(part.getKey()));
                zip.write(part.getValue().getBytes(StandardCharsets.UTF_8));
            }
        }
        return bytes.toByteArray();
    }

    /** Columns named y and x, with each choice that a writer has made at random. */
    static byte[] of(double[] y, double[] x, Random random) throws IOException {
        boolean rowNumbers = random.nextBoolean();
        boolean references = random.nextBoolean();
        StringBuilder rows = new StringBuilder(
                "<sheetData><row><c t='s'><v>0</v></c><c t='inlineStr'><is><r><t>x</t></r></is></c></row>");
        for (int i = 0; i < x.length; i++) {
            rows.append(rowNumbers ? "<row r='" + (i + 2) + "'>" : "<row>");
            for (String column : List.of("A", "B")) {
                rows.append(references ? "<c r='" + column + (i + 2) + "'" : "<c")
                        .append(List.of(">", " t='n'>", " t='str'>", "><f>1+1</f>")
                                .get(random.nextInt(4)))
                        .append("<v>" + (column.equals("A") ? y : x)[i] + "</v></c>");
            }
            rows.append("</row>");
        }
        return of(
                rows + "</sheetData>",
                "",
                "General",
                List.of("<t>_x0079_</t><rPh><t>wai</t></rPh>"),
                random.nextBoolean());
    }
}
