package org.barsplines.cli;

import java.io.BufferedReader;
import java.io.ByteArrayInputStream;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import org.barsplines.analysis.Models;
import org.barsplines.analysis.SavedModel;
import org.barsplines.cli.internal.PluginPath;
import org.barsplines.cli.internal.Terminal;
import org.barsplines.data.FileText;
import org.barsplines.data.Node;

/**
 * {@code bars serve}, which runs one command after another for the R and Python packages, so that Java starts and
 * compiles once.
 *
 * <p>A request is a line of JSON: the {@code arguments}, and the files {@code out} and {@code err} for the command's
 * streams. The reply is the line {@code exit N}. An empty line interrupts the command that is running, and the end of
 * the input ends the process.
 */
final class Server {
    private static final int MODELS_KEPT = 8;
    private static final long LARGEST_KEPT = 32 << 20;

    /** A heap beyond this is collected after a command, so that an idle process gives it back. */
    private static final long IDLE_HEAP = 1L << 30;

    private final Terminal terminal;

    /** By their bytes, with the one that was used last at the end. */
    private final Map<ByteBuffer, SavedModel> recent = new LinkedHashMap<>(MODELS_KEPT, 1, true);

    private Server(Terminal terminal) {
        this.terminal = terminal;
    }

    static int run(Terminal terminal) throws IOException {
        Server server = new Server(terminal);
        BufferedReader requests = new BufferedReader(new InputStreamReader(terminal.in(), StandardCharsets.UTF_8));
        Thread job = new Thread(() -> {});
        for (String line = requests.readLine(); line != null; line = requests.readLine()) {
            if (line.isBlank()) {
                job.interrupt();
            } else {
                Node request = Node.read(new ByteArrayInputStream(line.getBytes(StandardCharsets.UTF_8)));
                job = new Thread(() -> server.answer(request), "bars-command");
                job.setContextClassLoader(PluginPath.loader(warning -> {}));
                job.start();
            }
        }
        return 0;
    }

    private void answer(Node request) {
        int exit = Main.FAILURE;
        // Unlike those of Files, these streams outlast an interrupt.
        try (OutputStream out = new FileOutputStream(request.get("out").text());
                PrintStream err = new PrintStream(request.get("err").text(), StandardCharsets.UTF_8)) {
            exit = Main.run(
                    new Terminal(InputStream.nullInputStream(), out, err),
                    this::open,
                    request.get("arguments").texts().toArray(String[]::new));
        } catch (IOException e) {
            terminal.error(FileText.describe(e));
        } finally {
            new PrintStream(terminal.out(), true, StandardCharsets.UTF_8).println("exit " + exit);
        }
        if (Runtime.getRuntime().totalMemory() > IDLE_HEAP) {
            System.gc();
        }
    }

    /** Reading a model takes far longer than predicting from it. */
    private synchronized SavedModel open(Path file, Models models) throws IOException {
        if (Files.size(file) > LARGEST_KEPT) {
            return SavedModel.load(file, models);
        }
        byte[] bytes = Files.readAllBytes(file);
        SavedModel model = recent.computeIfAbsent(ByteBuffer.wrap(bytes), key -> SavedModel.of(bytes));
        if (recent.size() > MODELS_KEPT) {
            recent.remove(recent.keySet().iterator().next());
        }
        return model;
    }
}
