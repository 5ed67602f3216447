package org.barsplines.analysis.internal.store;

import java.io.BufferedOutputStream;
import java.io.Closeable;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import org.barsplines.data.Json;
import org.barsplines.data.Node;
import org.barsplines.data.Sheet;
import org.slf4j.LoggerFactory;

/**
 * The folder that results go to. They are written to a hidden folder inside it and moved into place together, with
 * summary.json last. That file lists the others, which is how a later run knows what it may replace or remove. Runs
 * take turns to do that, so the last to finish wins whole.
 */
public final class ResultFolder implements Destination, Closeable {
    public static final String SUMMARY = "summary.json";

    private static final String STAGING_PREFIX = ".bars-writing-";
    /** Lists the files of both runs while they are being swapped, in case that is cut short. */
    private static final String JOURNAL = ".bars-replacing";

    /** In the folder, the lock for changing it; in a hidden one, the sign that its run is alive. */
    private static final String LOCK = ".bars-lock";

    private final Path folder;
    private final Claim alive;
    private final Path staging;
    private final Set<String> written = new LinkedHashSet<>();
    private final Thread cleanUp = new Thread(this::discard);
    private final boolean created;

    /**
     * Claims the folder before the fit, so that a fit is not wasted on a place that cannot take these files.
     *
     * @param inputs the files that the run read, which it must not replace
     */
    public ResultFolder(Path folder, Collection<String> expected, Collection<Path> inputs) {
        this.folder = folder;
        created = !Files.exists(folder);
        if (!created && !Files.isDirectory(folder)) {
            throw new InvalidInputException("cannot write results to " + folder + ": it is a file, not a folder");
        }
        try {
            Files.createDirectories(folder);
            Claim turn = Claim.await(folder.resolve(LOCK));
            try (turn) {
                Set<String> earlier = ownFiles();
                refuseForeign(expected, earlier);
                refuseInputs(inputs, earlier);
                removeAbandoned();
                staging = Files.createTempDirectory(folder, STAGING_PREFIX);
                alive = Claim.await(staging.resolve(LOCK));
            }
        } catch (IOException e) {
            throw new InvalidInputException("cannot write results to " + folder + ": " + FileText.describe(e));
        }
        Runtime.getRuntime().addShutdownHook(cleanUp);
    }

    @Override
    public void add(String name, Content content) throws IOException {
        written.add(name);
        try (OutputStream out = new BufferedOutputStream(
                Files.newOutputStream(staging.resolve(name), StandardOpenOption.CREATE, StandardOpenOption.APPEND),
                1 << 16)) {
            content.writeTo(out);
        }
    }

    @Override
    public void add(String name, Sheet sheet) throws IOException {
        boolean first = !written.contains(name);
        add(name, out -> sheet.writeCsv(out, first));
    }

    /** Adds the summary and replaces the earlier run's files. A signal to stop waits until this is done. */
    public synchronized void commit(Map<String, Object> summary) throws IOException {
        Map<String, Object> listed = new LinkedHashMap<>(summary);
        listed.put("files", List.copyOf(written));
        add(SUMMARY, out -> Json.write(listed, out, true));
        Claim turn = Claim.await(folder.resolve(LOCK));
        try (turn) {
            swap();
        }
    }

    private void swap() throws IOException {
        Set<String> earlier = ownFiles();
        refuseForeign(written, earlier);
        Files.write(
                staging.resolve(JOURNAL),
                Stream.concat(earlier.stream(), written.stream()).toList());
        moveIn(JOURNAL);
        // All old files go before any new one comes, so that two runs are never mixed.
        Files.deleteIfExists(folder.resolve(SUMMARY));
        for (String name : earlier) {
            Files.deleteIfExists(folder.resolve(name));
        }
        for (String name : written) {
            moveIn(name);
        }
        Files.deleteIfExists(folder.resolve(JOURNAL));
    }

    private void moveIn(String name) throws IOException {
        Files.move(staging.resolve(name), folder.resolve(name), StandardCopyOption.ATOMIC_MOVE);
    }

    private Set<String> ownFiles() throws IOException {
        Set<String> own = new TreeSet<>();
        if (Files.exists(folder.resolve(JOURNAL))) {
            own.addAll(Files.readAllLines(folder.resolve(JOURNAL)));
        }
        if (Files.isRegularFile(folder.resolve(SUMMARY))) {
            own.addAll(listedIn(folder.resolve(SUMMARY)));
        }
        // Only plain names of the kinds written here, whatever a list may have been edited to say.
        own.removeIf(name ->
                !name.matches("[\\w-]+\\.(csv|json|json\\.gz|html)") || Files.isDirectory(folder.resolve(name)));
        return own;
    }

    private static List<String> listedIn(Path summary) {
        try (InputStream in = Files.newInputStream(summary)) {
            Node root = Node.read(in, "groups", (head, group) -> {});
            return root.get("model").isPresent() && root.get("rowsUsed").isPresent()
                    ? Stream.concat(root.get("files").texts().stream(), Stream.of(SUMMARY))
                            .toList()
                    : List.of();
        } catch (IOException | InvalidInputException notOurs) {
            return List.of();
        }
    }

    private void refuseForeign(Collection<String> names, Set<String> own) {
        for (String name : names) {
            if (!own.contains(name) && Files.exists(folder.resolve(name), LinkOption.NOFOLLOW_LINKS)) {
                throw new InvalidInputException(folder.resolve(name)
                        + " is not listed as a result of an earlier run, so it will not be overwritten; move"
                        + " it, or choose another --out");
            }
        }
    }

    private void refuseInputs(Collection<Path> inputs, Set<String> earlier) throws IOException {
        for (String name : earlier) {
            Path result = folder.resolve(name);
            for (Path input : inputs) {
                if (Files.exists(result) && Files.exists(input) && Files.isSameFile(result, input)) {
                    throw new InvalidInputException(result + " is an input of this run, whose results would replace it;"
                            + " choose another --out");
                }
            }
        }
    }

    private void removeAbandoned() throws IOException {
        Pattern ours = Pattern.compile(Pattern.quote(STAGING_PREFIX) + "[\\d-]+");
        try (Stream<Path> entries = Files.list(folder)) {
            for (Path entry : entries.toList()) {
                if (ours.matcher(entry.getFileName().toString()).matches()
                        && Files.isDirectory(entry, LinkOption.NOFOLLOW_LINKS)
                        && isAbandoned(entry)) {
                    delete(entry);
                }
            }
        }
    }

    private static boolean isAbandoned(Path stagingFolder) {
        try {
            Optional<Claim> claim = Claim.attempt(stagingFolder.resolve(LOCK));
            if (claim.isPresent()) {
                claim.get().close();
            }
            return claim.filter(own -> own.locked).isPresent();
        } catch (IOException goneOrAnotherUsers) {
            return false;
        }
    }

    /** Deletes what it can; a later run gets whatever is left. */
    private static void delete(Path stagingFolder) {
        for (File file : Objects.requireNonNullElse(stagingFolder.toFile().listFiles(), new File[0])) {
            file.delete();
        }
        stagingFolder.toFile().delete();
    }

    private synchronized void discard() {
        try {
            alive.close();
        } catch (IOException e) {
            LoggerFactory.getLogger(ResultFolder.class).debug("the lock in {} cannot be removed", staging, e);
        }
        delete(staging);
        if (created) {
            // Succeeds only if nothing was committed.
            folder.toFile().delete();
        }
    }

    @Override
    public void close() {
        discard();
        try {
            Runtime.getRuntime().removeShutdownHook(cleanUp);
        } catch (IllegalStateException alreadyStopping) {
            // The hook is running, and does the same as was just done.
        }
    }
}
