package org.barsplines.core.testing;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;

/** Compiles the programs of the documentation. */
public final class Examples {
    private Examples() {}

    /** The whole programs on a page, by the names of their classes. */
    public static Map<String, String> on(Path page) throws IOException {
        Map<String, String> programs = new LinkedHashMap<>();
        Matcher block =
                Pattern.compile("(?s)```java\n(.*?public class (\\w+).*?)```").matcher(Files.readString(page));
        while (block.find()) {
            programs.put(block.group(2), block.group(1));
        }
        return programs;
    }

    public static void compile(Path classes, Path source) {
        ByteArrayOutputStream messages = new ByteArrayOutputStream();
        String[] arguments = {
            "-proc:none",
            "-encoding",
            "UTF-8",
            "-d",
            classes.toString(),
            "-cp",
            System.getProperty("java.class.path"),
            source.toString()
        };
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, messages, messages, arguments))
                .as(messages.toString(StandardCharsets.UTF_8))
                .isZero();
    }

    /** Compiles a program into a folder, and calls its main method. */
    public static void run(String name, String source, Path folder, String... arguments)
            throws IOException, ReflectiveOperationException {
        compile(folder, Files.writeString(folder.resolve(name + ".java"), source));
        try (URLClassLoader loader =
                new URLClassLoader(new URL[] {folder.toUri().toURL()}, Examples.class.getClassLoader())) {
            loader.loadClass(name).getMethod("main", String[].class).invoke(null, (Object) arguments);
        }
    }

    /** Makes a folder of classes into a plug-in with the model {@code proportion} of docs/extending.md. */
    public static void installProportion(Path classes) throws IOException {
        Path services = Files.createDirectories(classes.resolve("META-INF/services"));
        compile(
                classes,
                Files.writeString(
                        classes.resolve("Proportion.java"),
                        on(Path.of("../docs/extending.md")).get("Proportion")));
        Files.writeString(services.resolve("org.barsplines.analysis.model.Model"), "Proportion\n");
    }
}
