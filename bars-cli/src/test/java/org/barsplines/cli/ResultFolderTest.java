package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import org.barsplines.analysis.internal.store.ResultFolder;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ResultFolderTest {
    private static final String QUICK = Cli.SHORT + " --noise plain";

    private final Path data = Fixtures.path("motorcycle.csv");

    @TempDir
    Path folder;

    private Map<String, Integer> contents() throws IOException {
        Map<String, Integer> contents = new TreeMap<>();
        for (File file : folder.toFile().listFiles(File::isFile)) {
            contents.put(file.getName(), Arrays.hashCode(Files.readAllBytes(file.toPath())));
        }
        return contents;
    }

    @Test
    void aNewRunRemovesStaleResultsAndNothingElse() throws IOException {
        Files.writeString(folder.resolve("difference.csv"), "mine");
        Cli.run("normal", data, QUICK, "--out", folder).succeeded();
        Cli.run("normal", data, QUICK, "--no-report --out", folder).succeeded();
        assertThat(folder.toFile().list())
                .containsExactlyInAnyOrder(
                        "difference.csv", "curve.csv", "fitted.csv", "draws.csv", "model.json.gz", "summary.json");
    }

    @Test
    void aUsersFileIsNeverOverwritten() throws IOException {
        Path own = Files.copy(data, folder.resolve("curve.csv"));
        Cli.run("normal", own, "--out", folder).refused("curve.csv", "will not be overwritten");
        assertThat(own).hasSameBinaryContentAs(data);
    }

    @Test
    void aKillInMidRunLeavesTheEarlierResultsWhole() throws IOException, InterruptedException {
        Cli.run("normal", data, QUICK, "--out", folder).succeeded();
        Map<String, Integer> before = contents();
        // About a second in the writing, for the kill to land there.
        Process process = Cli.process(
                        Cli.BRIEF_JVM,
                        "normal",
                        data,
                        "--noise plain --iterations 10000 --thin 1 --grid 20 --out",
                        folder)
                .start();
        while (process.isAlive()
                && Arrays.stream(folder.toFile().listFiles(File::isDirectory))
                        .noneMatch(staging -> new File(staging, "draws.csv").exists())) {
            Thread.sleep(2);
        }
        assertThat(process.destroyForcibly().waitFor()).isNotZero();
        assertThat(contents()).isEqualTo(before);
        Cli.run("normal", data, QUICK, "--out", folder).succeeded();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrderElementsOf(before.keySet());
    }

    @Test
    void aSwapThatWasCutShortIsFinishedByTheNextRun() throws IOException {
        Files.writeString(folder.resolve(".bars-replacing"), "report.html\ncurve.csv\n../outside.csv\n");
        Files.writeString(folder.resolve("report.html"), "old");
        Files.writeString(folder.resolve("curve.csv"), "old");
        Cli.run("normal", data, QUICK, "--no-report --out", folder).succeeded();
        assertThat(contents().keySet()).hasSize(5).doesNotContain("report.html");
    }

    @Test
    void aPlaceThatCannotBeWrittenIsRefused() throws IOException {
        Path file = Files.writeString(folder.resolve("file"), "mine");
        Cli.run("normal", data, "--out", file).refused("it is a file");
        Cli.run("normal", data, "--out", file.resolve("below")).refused("cannot write results to");
        Path locked = Files.createDirectory(folder.resolve("locked"));
        locked.toFile().setWritable(false);
        // Permissions do not bind root, but nobody can make a folder in /proc.
        Path unwritable = Files.isWritable(locked) ? Path.of("/proc") : locked;
        assumeTrue(Files.isDirectory(unwritable));
        Cli.run("normal", data, "--out", unwritable).refused("cannot write results to");
    }

    @Test
    void runsThatOverlapLeaveTheFilesOfOne() throws IOException {
        for (int round = 0; round < 30; round++) {
            IntStream.range(0, 4)
                    .mapToObj(run -> CompletableFuture.runAsync(() -> write(run), task -> new Thread(task).start()))
                    .toList()
                    .forEach(CompletableFuture::join);
            int winner = Cli.summary(folder).get("rowsUsed").asInt();
            assertThat(folder.toFile().list())
                    .hasSize(11)
                    .allMatch(name -> name.equals("summary.json") || name.startsWith(winner + "-"));
        }
    }

    private void write(int run) {
        try (ResultFolder out = new ResultFolder(folder, List.of(), List.of())) {
            for (int file = 0; file < 10; file++) {
                out.add(run + "-" + file + ".csv", bytes -> bytes.write(run));
            }
            out.commit(Map.of("model", "normal", "rowsUsed", run));
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }

    @Test
    void stagingIsRemovedOnlyIfNoRunHoldsItsLock() throws IOException, InterruptedException {
        // Process 1 is always alive, which must not matter.
        Path abandoned = Files.createDirectory(folder.resolve(".bars-writing-1-2"));
        try (ResultFolder living = new ResultFolder(folder, List.of(), List.of())) {
            living.add("late.csv", bytes -> bytes.write(1));
            Cli.run("normal", data, QUICK, "--no-report --out", folder).succeeded();
            assertThat(Cli.process(Cli.BRIEF_JVM, "normal", data, QUICK, "--no-report --out", folder)
                            .start()
                            .waitFor())
                    .isZero();
            living.commit(Map.of("model", "normal", "rowsUsed", 1));
        }
        assertThat(abandoned).doesNotExist();
        assertThat(folder.toFile().list()).containsExactlyInAnyOrder("late.csv", "summary.json");
    }
}
