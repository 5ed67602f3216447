package org.barsplines.cli.internal.classic;

import java.io.Closeable;
import java.io.File;
import java.io.FilterOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.channels.OverlappingFileLockException;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.barsplines.core.InvalidInputException;
import org.barsplines.data.FileText;
import org.jspecify.annotations.Nullable;
import org.slf4j.LoggerFactory;

/**
 * The files that the parameters ask for. Each is written beside its place, under a lock that shows its run to be alive,
 * and moved there when all are whole.
 */
final class OutputFiles implements Closeable {
    private static final long GRACE_MILLIS = 200;

    private final Map<Parameter, NumberWriter> writers = new EnumMap<>(Parameter.class);
    private final Map<Path, Path> targets = new LinkedHashMap<>();
    private final List<FileChannel> locked = new ArrayList<>();
    private final Set<Path> sweptFolders = new HashSet<>();

    OutputFiles(ParameterFile parameters, List<String> inputs) throws IOException {
        Set<Path> taken = new HashSet<>();
        for (String input : inputs) {
            taken.add(resolved(input));
        }
        for (Parameter parameter : Parameter.values()) {
            String name = parameters.text(parameter);
            if (parameter.isFile() && !name.equalsIgnoreCase("none")) {
                try {
                    writers.put(parameter, new NumberWriter(open(name, taken)));
                } catch (IOException | InvalidPathException e) {
                    close();
                    String cause = e instanceof NoSuchFileException
                            ? "its folder does not exist"
                            : e instanceof IOException io ? FileText.describe(io) : "it is no path";
                    throw new InvalidInputException("cannot write " + name + ", the " + parameter.key + ": " + cause);
                }
            }
        }
    }

    private static Path resolved(String name) throws IOException {
        Path path = Path.of(name);
        return Files.isRegularFile(path)
                ? path.toRealPath()
                : path.toAbsolutePath().normalize();
    }

    private OutputStream open(String name, Set<Path> taken) throws IOException {
        Path target = resolved(name);
        if (Files.exists(target) && !Files.isRegularFile(target)) {
            // A device or a pipe must not be replaced.
            return Files.newOutputStream(target);
        }
        if (!taken.add(target)) {
            throw new IOException("this run already reads or writes that file");
        }
        if (sweptFolders.add(target.resolveSibling("."))) {
            removeAbandoned(target.resolveSibling("."));
        }
        Path partial = target.resolveSibling("." + target.getFileName() + ".writing-" + System.nanoTime());
        FileChannel channel = FileChannel.open(partial, StandardOpenOption.CREATE_NEW, StandardOpenOption.WRITE);
        partial.toFile().deleteOnExit();
        targets.put(partial, target);
        locked.add(channel);
        tryLock(channel);
        return new FilterOutputStream(Channels.newOutputStream(channel)) {
            @Override
            public void write(byte[] bytes, int offset, int length) throws IOException {
                out.write(bytes, offset, length);
            }

            /** The lock must last until the file is in its place. */
            @Override
            public void close() {}
        };
    }

    /** False if another run holds the lock, or the file system has none. */
    private static boolean tryLock(FileChannel channel) {
        try {
            return channel.tryLock() != null;
        } catch (IOException | OverlappingFileLockException e) {
            return false;
        }
    }

    /** An empty file that is young may be one whose run is just about to lock it. */
    private static void removeAbandoned(Path folder) {
        File[] partials = folder.toFile()
                .listFiles(file -> file.isFile()
                        && file.getName().matches("\\..+\\.writing--?\\d+")
                        && (file.length() > 0 || file.lastModified() < System.currentTimeMillis() - GRACE_MILLIS));
        for (File partial : Objects.requireNonNullElse(partials, new File[0])) {
            try (FileChannel channel =
                    FileChannel.open(partial.toPath(), StandardOpenOption.WRITE, LinkOption.NOFOLLOW_LINKS)) {
                if (tryLock(channel)) {
                    Files.delete(partial.toPath());
                }
            } catch (IOException e) {
                LoggerFactory.getLogger(OutputFiles.class).debug("{} cannot be removed", partial, e);
            }
        }
    }

    /** Null if that file is "none". */
    @Nullable
    NumberWriter get(Parameter file) {
        return writers.get(file);
    }

    void commit() throws IOException {
        closeWriters();
        for (Map.Entry<Path, Path> file : targets.entrySet()) {
            Files.move(file.getKey(), file.getValue(), StandardCopyOption.ATOMIC_MOVE);
        }
    }

    private void closeWriters() throws IOException {
        for (Parameter file : List.copyOf(writers.keySet())) {
            Objects.requireNonNull(writers.remove(file)).close();
        }
    }

    @Override
    public void close() throws IOException {
        try {
            closeWriters();
        } finally {
            for (Path partial : targets.keySet()) {
                Files.deleteIfExists(partial);
            }
            for (FileChannel channel : locked) {
                channel.close();
            }
        }
    }
}
