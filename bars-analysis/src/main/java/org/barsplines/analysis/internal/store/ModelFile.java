package org.barsplines.analysis.internal.store;

import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.StreamCorruptedException;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.TableForm;
import org.barsplines.data.Unit;

/** The envelope of model.json.gz. docs/saved-models.md describes the format. */
public final class ModelFile {
    public static final String NAME = "model.json.gz";

    private static final String FORMAT = "bars-model";
    /** Every file is written in this version. Raise it when an older program would misread a file. */
    private static final int LATEST_VERSION = 4;

    private static final String END_OF_GROUPS = "]}";

    private ModelFile() {}

    /** Opens a saved model afresh. */
    @FunctionalInterface
    public interface Opener {
        InputStream open() throws IOException;
    }

    public static void write(
            OutputStream out, String model, Map<String, Object> settings, TableForm form, Map<String, Object> fit)
            throws IOException {
        Map<String, Object> root = envelope(model, settings, form);
        root.put("fit", fit);
        pack(out, packed -> Json.write(root, packed, false));
    }

    private static Map<String, Object> envelope(String model, Map<String, Object> settings, TableForm form) {
        return Json.object(
                "format",
                FORMAT,
                "formatVersion",
                LATEST_VERSION,
                "version",
                Version.current(),
                "model",
                model,
                "settings",
                settings,
                "table",
                form.json());
    }

    /** Opens the list of groups. Gzip members may be joined end to end, so each group is packed on its own thread. */
    public static void beginGroups(
            OutputStream out, String model, Map<String, Object> settings, TableForm form, List<String> columns)
            throws IOException {
        Map<String, Object> root = envelope(model, settings, form);
        root.putAll(Json.object("groupColumns", columns, "groups", List.of()));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        Json.write(root, json, false);
        pack(out, packed -> packed.write(json.toByteArray(), 0, json.size() - END_OF_GROUPS.length()));
    }

    public static byte[] group(List<String> labels, Map<String, Object> settings, Map<String, Object> fit)
            throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pack(
                bytes,
                packed -> Json.write(Json.object("group", labels, "settings", settings, "fit", fit), packed, false));
        return bytes.toByteArray();
    }

    public static void addGroup(OutputStream out, byte[] group, boolean first) throws IOException {
        if (!first) {
            pack(out, packed -> packed.write(','));
        }
        out.write(group);
    }

    public static void endGroups(OutputStream out) throws IOException {
        pack(out, packed -> packed.write(END_OF_GROUPS.getBytes(StandardCharsets.UTF_8)));
    }

    private static void pack(OutputStream out, Destination.Content content) throws IOException {
        try (OutputStream packed = new FastGzip(out)) {
            content.writeTo(packed);
        }
    }

    /** Random digits pack hardly better at the default level, which takes four times as long. */
    private static final class FastGzip extends GZIPOutputStream {
        FastGzip(OutputStream out) throws IOException {
            super(out, 1 << 16);
            def.setLevel(Deflater.BEST_SPEED);
        }

        /** Ends this member, and leaves the stream open for more. */
        @Override
        public void close() throws IOException {
            finish();
            def.end();
        }
    }

    /**
     * Reads a saved model, and refuses one that is damaged, foreign or from a later release. Its groups, if it has
     * any, go to the visitor one at a time with the fields before them.
     */
    public static Node read(String file, Opener opener, BiConsumer<Node, Node> visitor) {
        Node root;
        try (InputStream raw = new BufferedInputStream(opener.open())) {
            raw.mark(1);
            boolean plain = raw.read() != 0x1f;
            raw.reset();
            root = Node.read(
                    plain ? raw : new GZIPInputStream(raw, 1 << 16),
                    "groups",
                    (head, group) -> visitor.accept(checked(file, head), group));
        } catch (StreamCorruptedException e) {
            throw new InvalidInputException(file + ": this is not a model saved by bars, or it is damaged");
        } catch (IOException e) {
            throw new InvalidInputException(file + ": " + FileText.describe(e));
        }
        return checked(file, root);
    }

    private static Node checked(String file, Node root) {
        if (!root.get("format").is(FORMAT)) {
            throw new InvalidInputException(file + ": this is not a model saved by bars");
        }
        double version = root.get("formatVersion").number();
        if (version < 1 || version > LATEST_VERSION || version != Math.rint(version)) {
            throw new InvalidInputException(file + ": it has format version " + Unit.NUMBER.format(version)
                    + ", and this release reads versions up to " + LATEST_VERSION + "; use a newer bars");
        }
        return root;
    }
}
