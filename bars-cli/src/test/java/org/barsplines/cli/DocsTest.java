package org.barsplines.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.core.testing.Examples;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of Java in the documentation is a whole program, which is compiled and run here. */
class DocsTest {
    static Stream<Arguments> programs() throws IOException {
        List<Arguments> programs = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Stream.of(Path.of("../README.md")), Files.list(Path.of("../docs")))) {
            // Spark's example is run by that module, which has its libraries.
            for (Path page : pages.filter(file -> file.toString().endsWith(".md") && !file.endsWith("spark.md"))
                    .toList()) {
                Examples.on(page).forEach((name, source) -> programs.add(Arguments.of(name, source)));
            }
        }
        return programs.stream();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void compilesAndRuns(String name, String source, @TempDir Path folder) throws Exception {
        Examples.run(
                name,
                source,
                folder,
                Fixtures.path("motorcycle.csv").toString(),
                folder.resolve("out").toString());
    }
}
