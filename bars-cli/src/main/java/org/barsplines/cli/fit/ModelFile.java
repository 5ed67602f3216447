package org.barsplines.cli.fit;

import com.fasterxml.jackson.core.JsonProcessingException;
import java.io.BufferedInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.zip.Deflater;
import java.util.zip.GZIPInputStream;
import java.util.zip.GZIPOutputStream;
import org.barsplines.cli.output.Json;
import org.barsplines.cli.output.Node;
import org.barsplines.cli.table.TableReader;
import org.barsplines.cli.table.Unit;
import org.barsplines.core.InvalidInputException;
import org.barsplines.core.summary.Draws;

/** The envelope of model.json.gz. docs/saved-models.md describes the format. */
public final class ModelFile {
    public static final String NAME = "model.json.gz";

    private static final String FORMAT = "bars-model";
    private static final int FORMAT_VERSION = 1;

    private ModelFile() {}

    static void write(OutputStream out, String model, Map<String, Object> settings, Map<String, Object> fit)
            throws IOException {
        try (OutputStream packed = new FastGzip(out)) {
            Json.write(
                    Json.object(
                            "format", FORMAT,
                            "formatVersion", FORMAT_VERSION,
                            "version", Version.current(),
                            "model", model,
                            "settings", settings,
                            "fit", fit),
                    packed,
                    false);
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
    }

    /** Reads a saved model, and refuses one that is damaged, foreign or from a later release. */
    public static Node read(Path file) {
        Node root;
        try (InputStream raw = new BufferedInputStream(Files.newInputStream(file))) {
            raw.mark(1);
            boolean plain = raw.read() != 0x1f;
            raw.reset();
            root = Node.read(plain ? raw : new GZIPInputStream(raw, 1 << 16));
        } catch (JsonProcessingException | InvalidInputException e) {
            throw new InvalidInputException(file + ": this is not a model saved by bars, or it is damaged");
        } catch (IOException e) {
            throw new InvalidInputException(file + ": " + TableReader.describe(e));
        }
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
