package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;

/** Every block of Java in the documentation is a whole program, which is compiled and run here. */
class DocsTest {
    static Stream<Arguments> programs() throws IOException {
        List<Arguments> programs = new ArrayList<>();
        try (Stream<Path> pages = Stream.concat(Stream.of(Path.of("../README.md")), Files.list(Path.of("../docs")))) {
            for (Path page :
                    pages.filter(file -> file.toString().endsWith(".md")).toList()) {
                Matcher block = Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```")
                        .matcher(Files.readString(page));
                // Spark's example is run by that module, which has its libraries.
                while (block.find() && !page.endsWith("spark.md")) {
                    programs.add(Arguments.of(block.group(2), block.group(1)));
                }
            }
        }
        return programs.stream();
    }

    static void compile(Path classes, List<Path> sources) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = Stream.concat(
                        Stream.of(
                                "-proc:none",
                                "-encoding",
                                "UTF-8",
                                "-d",
                                classes.toString(),
                                "-cp",
                                System.getProperty("java.class.path")),
                        sources.stream().map(Path::toString))
                .toArray(String[]::new);
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments))
                .as(messages.toString(StandardCharsets.UTF_8))
                .isZero();
    }

    @ParameterizedTest(name = "{0}")
    @MethodSource("programs")
    void compilesAndRuns(String name, String source, @TempDir Path folder) throws Exception {
        compile(folder, List.of(Files.writeString(folder.resolve(name + ".java"), source)));
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) new String[0]);
        }
    }
}
