package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Arrays;
import java.util.Map;
import java.util.jar.JarOutputStream;
import java.util.jar.Manifest;
import java.util.stream.Collectors;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LauncherTest {
    @TempDir
    Path home;

    @Test
    void aChangedSourceMakesTheJarStale() throws IOException {
        Files.writeString(home.resolve("pom.xml"), "");
        Path source = Files.writeString(
                Files.createDirectories(home.resolve("bars-core/src/main")).resolve("A.java"), "");
        Path jar = Files.writeString(home.resolve("bars.jar"), "");
        assertThat(Freshness.isStale(home, jar)).isFalse();
        Files.setLastModifiedTime(source, FileTime.from(Instant.now().plusSeconds(9)));
        assertThat(Freshness.isStale(home, jar)).isTrue();
    }

    @Test
    void theScriptCopesWithAnAbsentLocaleAndAChosenCollector() throws IOException, InterruptedException {
        assumeTrue(System.getProperty("os.name").equals("Linux"));
        // A jar that only points to the classes under test.
        Manifest manifest = new Manifest();
        manifest.getMainAttributes().putValue("Manifest-Version", "1.0");
        manifest.getMainAttributes().putValue("Main-Class", Main.class.getName());
        manifest.getMainAttributes()
                .putValue(
                        "Class-Path",
                        Arrays.stream(System.getProperty("java.class.path").split(":"))
                                .map(entry -> Path.of(entry).toUri().toString())
                                .collect(Collectors.joining(" ")));
        new JarOutputStream(
                        Files.newOutputStream(
                                Files.createDirectory(home.resolve("lib")).resolve("bars.jar")),
                        manifest)
                .close();
        Files.copy(Path.of("../bars"), home.resolve("bars"));
        Files.copy(Fixtures.path("motorcycle.csv"), home.resolve("d.csv"));
        ProcessBuilder builder = new ProcessBuilder(
                        "sh",
                        "-c",
                        "name=$(printf 'caf\\303\\251'); mv d.csv $name; sh bars normal $name --noise plain "
                                + Cli.SHORT)
                .directory(home.toFile())
                .redirectErrorStream(true);
        builder.environment().keySet().removeIf(name -> name.startsWith("LC_"));
        builder.environment()
                .putAll(Map.of(
                        "LANG",
                        "xx_XX.UTF-8",
                        "_JAVA_OPTIONS",
                        "-XX:+UseParallelGC",
                        "JAVA_OPTS",
                        "-XX:TieredStopAtLevel=1"));
        Process process = builder.start();
        assertThat(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("133 rows");
        assertThat(process.waitFor()).isZero();
    }
}
