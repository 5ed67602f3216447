package org.barsplines.data.internal.workbook;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import java.util.zip.CRC32;
import javax.xml.parsers.ParserConfigurationException;
import org.apache.commons.compress.archivers.zip.ZipArchiveEntry;
import org.apache.commons.compress.archivers.zip.ZipFile;
import org.apache.commons.io.input.ChecksumInputStream;
import org.apache.poi.openxml4j.exceptions.OpenXML4JException;
import org.apache.poi.openxml4j.opc.OPCPackage;
import org.apache.poi.openxml4j.opc.PackagePart;
import org.apache.poi.openxml4j.opc.PackageRelationship;
import org.apache.poi.openxml4j.opc.PackagingURIHelper;
import org.apache.poi.openxml4j.util.ZipFileZipEntrySource;
import org.apache.poi.util.XMLHelper;
import org.apache.poi.xssf.eventusermodel.ReadOnlySharedStringsTable;
import org.apache.poi.xssf.usermodel.XSSFRelation;
import org.apache.xmlbeans.XmlException;
import org.apache.xmlbeans.XmlOptions;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Limits;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTSheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTStylesheet;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.CTWorkbook;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.STSheetState;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.StyleSheetDocument;
import org.openxmlformats.schemas.spreadsheetml.x2006.main.WorkbookDocument;
import org.xml.sax.Attributes;
import org.xml.sax.InputSource;
import org.xml.sax.SAXException;
import org.xml.sax.XMLReader;

/** A workbook of Excel 2007 or later, whose sheets are streamed. */
final class Xlsx implements Book {
    /** POI's schemas know only the transitional form, from which the strict one differs here by its namespaces. */
    private static final XmlOptions STRICT_TOO = new XmlOptions()
            .setDisallowDocTypeDeclaration(true)
            .setLoadSubstituteNamespaces(Map.of(
                    "http://purl.oclc.org/ooxml/spreadsheetml/main",
                    XSSFRelation.NS_SPREADSHEETML,
                    "http://purl.oclc.org/ooxml/officeDocument/relationships",
                    "http://schemas.openxmlformats.org/officeDocument/2006/relationships"));

    private final ZipFile zip;
    private final List<Tab> tabs = new ArrayList<>();

    Xlsx(Path file) throws IOException {
        zip = ZipFile.builder().setPath(file).get();
        try {
            if (zip.getEntry("[Content_Types].xml") == null) {
                throw notOne();
            }
            readBook(OPCPackage.open(new CheckedParts(zip)));
        } catch (IOException | OpenXML4JException | SAXException | XmlException | RuntimeException e) {
            zip.close();
            throw new IOException(e);
        }
    }

    /** POI tests no checksum, and its guard against bombs refuses honest sheets that pack well. */
    private static final class CheckedParts extends ZipFileZipEntrySource {
        CheckedParts(ZipFile zip) {
            super(zip);
        }

        @Override
        public InputStream getInputStream(ZipArchiveEntry entry) throws IOException {
            boolean streamed = entry.getName().contains("worksheets");
            long held = Math.min(Limits.UNPACKED_BYTES, Runtime.getRuntime().maxMemory() / 8);
            return ChecksumInputStream.builder()
                    .setInputStream(
                            Limits.bounded(super.getInputStream(entry), streamed ? Limits.UNPACKED_BYTES : held))
                    .setChecksum(new CRC32())
                    .setExpectedChecksumValue(entry.getCrc())
                    .setCountThreshold(-1)
                    .get();
        }
    }

    /** The shared strings, in either namespace and without their guides to pronunciation. */
    private static final class Strings extends ReadOnlySharedStringsTable {
        Strings(OPCPackage parts) throws IOException, SAXException {
            super(parts, false);
        }

        @Override
        public void startElement(String namespace, String name, String qualified, Attributes of) throws SAXException {
            super.startElement(null, name, qualified, of);
        }

        @Override
        public void endElement(String namespace, String name, String qualified) throws SAXException {
            super.endElement(null, name, qualified);
        }
    }

    private static InvalidInputException notOne() {
        return new InvalidInputException("this archive is not an xlsx workbook; unpack it, or save it as xlsx or CSV");
    }

    private void readBook(OPCPackage parts) throws IOException, OpenXML4JException, SAXException, XmlException {
        PackagePart main = parts.getPartsByName(Pattern.compile("(?i).*workbook\\d*\\.xml")).stream()
                .findFirst()
                .orElseThrow(Xlsx::notOne);
        CTWorkbook book;
        try (InputStream in = main.getInputStream()) {
            book = WorkbookDocument.Factory.parse(in, STRICT_TOO).getWorkbook();
        }
        List<NumberStyle> styles = List.of();
        for (PackageRelationship link : main.getRelationships()) {
            if (link.getRelationshipType().endsWith("/styles")
                    && parts.containPart(PackagingURIHelper.createPartName(link.getTargetURI()))) {
                styles = styles(main.getRelatedPart(link));
            }
        }
        SheetHandler.Shared shared = new SheetHandler.Shared(
                new Strings(parts),
                styles,
                book.isSetWorkbookPr() && book.getWorkbookPr().getDate1904(),
                book.isSetCalcPr() && book.getCalcPr().getFullCalcOnLoad());
        for (CTSheet sheet : book.getSheets().getSheetList()) {
            PackageRelationship link = main.getRelationship(sheet.getId());
            if (link != null && link.getRelationshipType().endsWith("/worksheet")) {
                PackagePart part = main.getRelatedPart(link);
                tabs.add(new Tab(sheet.getName(), sheet.getState() == STSheetState.VISIBLE, () -> read(part, shared)));
            }
        }
    }

    private static List<NumberStyle> styles(PackagePart part) throws IOException, XmlException {
        CTStylesheet styles;
        try (InputStream in = part.getInputStream()) {
            styles = StyleSheetDocument.Factory.parse(in, STRICT_TOO).getStyleSheet();
        }
        Map<Long, String> codes = new HashMap<>();
        if (styles.isSetNumFmts()) {
            styles.getNumFmts().getNumFmtList().forEach(own -> codes.put(own.getNumFmtId(), own.getFormatCode()));
        }
        return styles.isSetCellXfs()
                ? List.of(styles.getCellXfs().getXfArray()).stream()
                        .map(style -> NumberStyle.of(style.getNumFmtId(), codes.get(style.getNumFmtId())))
                        .toList()
                : List.of();
    }

    private static Grid read(PackagePart sheet, SheetHandler.Shared shared) throws IOException {
        SheetHandler handler = new SheetHandler(shared);
        try (InputStream in = sheet.getInputStream()) {
            XMLReader xml = XMLHelper.newXMLReader();
            xml.setContentHandler(handler);
            xml.setErrorHandler(handler);
            xml.parse(new InputSource(in));
        } catch (SAXException | ParserConfigurationException e) {
            throw new IOException(e);
        }
        return handler.grid();
    }

    @Override
    public List<Tab> tabs() {
        return tabs;
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
