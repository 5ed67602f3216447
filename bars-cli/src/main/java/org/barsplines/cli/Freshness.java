package org.barsplines.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/** Tells bars.cmd, which cannot compare the times of files itself, whether a clone needs building. */
final class Freshness {
    private static final List<String> UNUSED_MODULES = List.of("bars-bench", "bars-spark", "bars-contracts");

    private Freshness() {}

    /** Takes the clone and its jar, and exits with 1 if a source is newer. A third argument marks the jar as new. */
    public static void main(String[] arguments) throws IOException {
        Path jar = Path.of(arguments[1]);
        if (arguments.length > 2) {
            Files.setLastModifiedTime(jar, FileTime.from(Instant.now()));
        } else if (isStale(Path.of(arguments[0]), jar)) {
            System.exit(1);
        }
    }

    static boolean isStale(Path home, Path jar) throws IOException {
        FileTime built = Files.getLastModifiedTime(jar);
        List<Path> sources = new ArrayList<>(List.of(home.resolve("pom.xml")));
        try (Stream<Path> folders = Files.list(home)) {
            folders.filter(folder -> folder.getFileName().toString().startsWith("bars-")
                            && !UNUSED_MODULES.contains(folder.getFileName().toString()))
                    .flatMap(module -> Stream.of(module.resolve("pom.xml"), module.resolve("src/main")))
                    .filter(Files::exists)
                    .forEach(sources::add);
        }
        for (Path source : sources) {
            try (Stream<Path> newer = Files.find(
                    source,
                    Integer.MAX_VALUE,
                    (file, traits) -> traits.lastModifiedTime().compareTo(built) > 0)) {
                if (newer.findAny().isPresent()) {
                    return true;
                }
            }
        }
        return false;
    }
}
