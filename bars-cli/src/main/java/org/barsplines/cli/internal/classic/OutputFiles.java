package org.barsplines.cli.internal.classic;

import java.io.Closeable;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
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

/** The files that the parameters ask for. Each is written beside its place and moved there when all are whole. */
final class OutputFiles implements Closeable {
    private final Map<Parameter, NumberWriter> writers = new EnumMap<>(Parameter.class);
    private final Map<Path, Path> targets = new LinkedHashMap<>();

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
        Path partial = target.resolveSibling("." + target.getFileName() + ".writing-" + System.nanoTime());
        OutputStream out = Files.newOutputStream(partial, StandardOpenOption.CREATE_NEW);
        partial.toFile().deleteOnExit();
        targets.put(partial, target);
        return out;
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
        }
    }
}
