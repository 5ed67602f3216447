package org.barsplines.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import javax.tools.ToolProvider;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SparkBarsTest {
    private static final String SHORT = " --by unit --seed 5 --chains 2 --warmup 200 --iterations 400 --grid 30";

    private static SparkSession spark;

    @TempDir
    Path folder;

    @BeforeAll
    static void start() {
        spark = SparkSession.builder()
                .master("local[2]")
                .config("spark.ui.enabled", false)
                .config("spark.sql.shuffle.partitions", 3)
                .getOrCreate();
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    /** Three units whose rows are mixed, with ties in x. */
    private Path table(String... more) throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        return Files.write(
                folder.resolve("data.csv"),
                Stream.of(
                                Stream.of("unit,x,y,w"),
                                IntStream.range(0, 240)
                                        .mapToObj(i -> i % 3 + "," + (i / 3 * 7 % 40 - 9.5) + ","
                                                + random.nextInt(5, 20) + "," + (1 + i % 4)),
                                Stream.of(more))
                        .flatMap(lines -> lines)
                        .toList());
    }

    private static String job(int exit, String options, Path data, Path out) {
        StringWriter err = new StringWriter();
        String[] arguments = Stream.concat(
                        Arrays.stream(options.split(" ")), Stream.of(data.toString(), "--out", out.toString()))
                .toArray(String[]::new);
        assertThat(SparkJob.run(new PrintWriter(err, true), arguments))
                .as(err.toString())
                .isEqualTo(exit);
        return err.toString();
    }

    private static Dataset<Row> csv(Path path) {
        return spark.read().option("header", true).csv(path.toString());
    }

    private static void assertSame(Dataset<Row> ours, Path theirs) {
        List<String> columns = Arrays.stream(ours.columns())
                .filter(name -> !name.matches("status|message|converged"))
                .toList();
        Function<Dataset<Row>, List<Row>> numbers = table -> table.selectExpr(
                        columns.stream().map(name -> "double(" + name + ")").toArray(String[]::new))
                .collectAsList();
        assertThat(numbers.apply(ours)).isNotEmpty().containsExactlyInAnyOrderElementsOf(numbers.apply(csv(theirs)));
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal --weights w", "poisson --trials 4", "events --time x --trials 2 --domain -10,30"})
    void equalsTheCommandHoweverTheDataArePartitioned(String command) throws IOException, InterruptedException {
        Path data = table();
        Path expected = folder.resolve("by");
        Process bars = new ProcessBuilder(Stream.of(
                                List.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        "-jar",
                                        "../bars-cli/target/bars.jar"),
                                List.of((command + SHORT).split(" ")),
                                List.of(data.toString(), "--no-report", "--out", expected.toString()))
                        .flatMap(List::stream)
                        .toList())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(bars.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains("3 group(s)");
        assertThat(bars.waitFor()).isZero();

        Path shuffled = folder.resolve("shuffled.parquet");
        csv(data)
                .selectExpr("int(unit)", "double(x)", "int(y)", "double(w)")
                .orderBy(functions.rand(1))
                .repartition(5)
                .write()
                .parquet(shuffled.toString());
        job(0, command + SHORT, shuffled, folder.resolve("out"));
        assertSame(spark.read().parquet(folder.resolve("out/curve").toString()), expected.resolve("curve.csv"));
        assertSame(spark.read().parquet(folder.resolve("out/groups").toString()), expected.resolve("groups.csv"));
    }

    @Test
    void aBadGroupGetsAStatusRowAndSpoilsNoOther() throws IOException {
        Path data = table("typo,1,x,1", "negative,1,-1,1", "negative,2,1,1", "0,3,NA,1");
        assertThat(job(1, "poisson" + SHORT, data, folder.resolve("out"))).contains("Of 5 group(s)", "2 could not");
        assertThat(csv(folder.resolve("out/groups")).select("unit", "status", "message").collectAsList().stream()
                        .map(row -> row.mkString(" ")))
                .anyMatch(line -> line.equals("typo failed 'x' in column 'y' is not a number"))
                .anyMatch(line -> line.startsWith("negative failed a value of counts must be a whole number"))
                .anyMatch(line -> line.startsWith("0 ok dropped 1 row(s)"));
        assertThat(csv(folder.resolve("out/curve")).count()).isEqualTo(3 * 30);
        assertThat(job(2, "poisson" + SHORT, data, folder.resolve("out"))).contains("already exists");
    }

    @Test
    void badUsageIsRefusedBeforeAnyWork() throws IOException {
        assertThat(job(2, "normal --y z" + SHORT, table(), folder)).contains("no column 'z'", "unit, x, y, w");
        assertThat(job(2, "events" + SHORT, table(), folder)).contains("--trials and --domain");
        assertThat(job(2, "normal --thin 0" + SHORT, table(), folder)).contains("thin must be at least 1");
        assertThat(job(2, "normal" + SHORT, folder.resolve("none"), folder)).contains("does not exist");
        assertThat(job(2, "normal" + SHORT, table("1,2,3,5,7"), folder.resolve("out")))
                .contains("1,2,3,5,7");
    }

    @Test
    void theExampleInTheDocumentationRuns() throws Exception {
        String page = Files.readString(Path.of("../docs/spark.md"));
        Path source =
                Files.writeString(folder.resolve("Units.java"), page.replaceFirst("(?s).*```java\n(.*?)```.*", "$1"));
        assertThat(ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
                .isZero();
        try (URLClassLoader loader = new URLClassLoader(
                new URL[] {folder.toUri().toURL()}, getClass().getClassLoader())) {

            loader.loadClass("Units").getMethod("main", String[].class).invoke(null, (Object)
                    new String[] {"../examples/data/spikes.csv"});
        }
    }
}
