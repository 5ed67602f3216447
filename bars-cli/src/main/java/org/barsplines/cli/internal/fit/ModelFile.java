package org.barsplines.cli.internal.fit;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.BiConsumer;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.barsplines.cli.internal.output.Json;
import org.barsplines.cli.internal.output.Node;
import org.barsplines.cli.internal.output.ResultFolder;
import org.barsplines.cli.internal.table.TableReader;
import org.barsplines.cli.internal.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Draws;

/** The envelope of model.json.gz. docs/saved-models.md describes the format. */
public final class ModelFile {
    public static final String NAME = "model.json.gz";

    private static final String FORMAT = "bars-model";
    private static final int FORMAT_VERSION = 1;
    private static final String END_OF_GROUPS = "]}";

    private ModelFile() {}

    static void write(OutputStream out, String model, Map<String, Object> settings, Map<String, Object> fit)
            throws IOException {
        Map<String, Object> root = envelope(model, settings);
        root.put("fit", fit);
        pack(out, packed -> Json.write(root, packed, false));
    }

    private static Map<String, Object> envelope(String model, Map<String, Object> settings) {
        return Json.object(
                "format",
                FORMAT,
                "formatVersion",
                FORMAT_VERSION,
                "version",
                Version.current(),
                "model",
                model,
                "settings",
                settings);
    }

    /** Opens the list of groups. Gzip members may be joined end to end, so each group is packed on its own thread. */
    static void beginGroups(OutputStream out, String model, Map<String, Object> settings, List<String> columns)
            throws IOException {
        Map<String, Object> root = envelope(model, settings);
        root.putAll(Json.object("groupColumns", columns, "groups", List.of()));
        ByteArrayOutputStream json = new ByteArrayOutputStream();
        Json.write(root, json, false);
        pack(out, packed -> packed.write(json.toByteArray(), 0, json.size() - END_OF_GROUPS.length()));
    }

    static byte[] group(List<String> labels, Map<String, Object> settings, Map<String, Object> fit) throws IOException {
        ByteArrayOutputStream bytes = new ByteArrayOutputStream();
        pack(
                bytes,
                packed -> Json.write(Json.object("group", labels, "settings", settings, "fit", fit), packed, false));
        return bytes.toByteArray();
    }

    static void addGroup(OutputStream out, byte[] group, boolean first) throws IOException {
        if (!first) {
            pack(out, packed -> packed.write(','));
        }
        out.write(group);
    }

    static void endGroups(OutputStream out) throws IOException {
        pack(out, packed -> packed.write(END_OF_GROUPS.getBytes(StandardCharsets.UTF_8)));
    }

    private static void pack(OutputStream out, ResultFolder.Content content) throws IOException {
        try (OutputStream packed = new FastGzip(out)) {
            content.writeTo(packed);
        }
    }

    /** One list for each chain. The draws are converted one at a time, as they are written. */
    public static <D> List<Object> chains(Draws<D> draws, Function<D, Map<String, Object>> write) {
        return IntStream.range(0, draws.chainCount())
                .<Object>mapToObj(chain -> (Iterable<Map<String, Object>>)
                        () -> draws.chain(chain).stream().map(write).iterator())
                .toList();
    }

    public static <D> Draws<D> draws(Node chains, Function<Node, D> read) {
        return Draws.of(chains.items().stream()
                .map(chain -> chain.items().stream().map(read).toList())
                .toList());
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
    public static Node read(Path file, BiConsumer<Node, Node> visitor) {
        Node root;
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
            raw.mark(1);
            boolean plain = raw.read() != 0x1f;
            raw.reset();
            root = Node.read(
                    plain ? raw : new GZIPInputStream(raw, 1 << 16),
                    "groups",
                    (head, group) -> visitor.accept(checked(file, head), group));
        } catch (JsonProcessingException e) {
            throw new InvalidInputException(file + ": this is not a model saved by bars, or it is damaged");
        } catch (IOException e) {
            throw new InvalidInputException(file + ": " + TableReader.describe(e));
        }
        return checked(file, root);
    }

    private static Node checked(Path file, Node root) {
        if (!root.get("format").is(FORMAT)) {
            throw new InvalidInputException(file + ": this is not a model saved by bars");
        }
        double version = root.get("formatVersion").number();
        if (version != FORMAT_VERSION) {
            throw new InvalidInputException(file + ": it has format version " + Unit.NUMBER.format(version)
                    + ", and this release reads version " + FORMAT_VERSION + "; use a newer bars");
        }
        return root;
    }
}
