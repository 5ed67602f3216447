package org.barsplines.data.internal.xlsx;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.zip.CRC32;
import java.util.zip.CheckedInputStream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipException;
import java.util.zip.ZipFile;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.internal.cell.Cells;
import org.barsplines.data.internal.cell.Limits;

/** The parts of a workbook's zip file, found by the relationships between them. */
final class Archive implements Closeable {
    private final ZipFile zip;
    private final Map<String, ZipEntry> entries = new TreeMap<>(String.CASE_INSENSITIVE_ORDER);

    /** A link from one part to another. The kind is the last word of its type. */
    record Link(String id, String kind, String part) {}

    Archive(Path file) throws IOException {
        zip = new ZipFile(file.toFile());
        zip.stream().forEach(entry -> entries.put(entry.getName().replace('\\', '/'), entry));
    }

    boolean has(String part) {
        return entries.containsKey(part);
    }

    /** The links from a part, or with "" from the archive itself. */
    List<Link> links(String part) throws IOException {
        String folder = part.substring(0, part.lastIndexOf('/') + 1);
        String list = folder + "_rels/" + part.substring(folder.length()) + ".rels";
        List<Link> links = new ArrayList<>();
        if (has(list)) {
            try (Xml xml = held(list)) {
                while (xml.advanceTo("Relationship")) {
                    String target = xml.attribute("Target");
                    links.add(new Link(
                            xml.attribute("Id"),
                            xml.attribute("Type").replaceFirst(".*/", ""),
                            (target.startsWith("/") ? target.substring(1) : folder + target)
                                    .replaceAll("[^/]+/\\.\\./|\\./", "")));
                }
            }
        }
        return links;
    }

    /** Opens a part whose contents will be kept in memory. */
    Xml held(String part) throws IOException {
        return new Xml(
                open(part, Math.min(Limits.UNPACKED_BYTES, Runtime.getRuntime().maxMemory() / 8)));
    }

    /** Opens a part. Its checksum is tested at its end, which ZipFile leaves undone. */
    InputStream open(String part, long limit) throws IOException {
        ZipEntry entry = entries.get(part);
        if (entry == null) {
            throw new InvalidInputException("the workbook is damaged: it lacks " + Cells.quote(part));
        }
        CheckedInputStream checked = new CheckedInputStream(zip.getInputStream(entry), new CRC32()) {
            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                int read = super.read(buffer, offset, length);
                if (read < 0 && getChecksum().getValue() != entry.getCrc()) {
                    throw new ZipException("wrong checksum");
                }
                return read;
            }
        };
        return Limits.bounded(checked, limit);
    }

    @Override
    public void close() throws IOException {
        zip.close();
    }
}
