package org.barsplines.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A temporary folder in which other programs are run and timed. */
public final class Scratch implements AutoCloseable {
    private static final int PATIENCE_MINUTES = 30;

    private final Path folder;

    public Scratch() throws IOException {
        folder = Files.createTempDirectory("bars-bench");
    }

    public Path file(String name) {
        return folder.resolve(name);
    }

    /** Runs a command here, with one thread for BLAS, and returns its wall time in seconds. */
    public double run(List<String> command, Map<String, String> environment) throws IOException {
        ProcessBuilder builder = new ProcessBuilder(command)
                .directory(folder.toFile())
                .redirectErrorStream(true)
                .redirectOutput(file("output").toFile());
        builder.environment().put("OPENBLAS_NUM_THREADS", "1");
        builder.environment().putAll(environment);
        long started = System.nanoTime();
        Process process = builder.start();
        try {
            if (!process.waitFor(PATIENCE_MINUTES, TimeUnit.MINUTES) || process.exitValue() != 0) {
                throw new IOException(command.get(0) + " failed or did not end: " + output());
            }
        } catch (InterruptedException e) {
            Thread.currentThread().interrupt();
            throw new IOException("interrupted", e);
        } finally {
            process.destroyForcibly();
        }
        return (System.nanoTime() - started) / 1e9;
    }

    /** What the last command printed. */
    public String output() throws IOException {
        return Files.readString(file("output")).strip();
    }

    @Override
    public void close() throws IOException {
        try (Stream<Path> files = Files.walk(folder)) {
            for (Path file : files.sorted(Comparator.reverseOrder()).toList()) {
                Files.delete(file);
            }
        }
    }
}
