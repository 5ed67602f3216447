package org.barsplines.spark;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.PrintWriter;
import java.io.StringWriter;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.functions;
import org.apache.spark.sql.types.DataTypes;
import org.barsplines.analysis.SavedModel;
import org.barsplines.core.mcmc.SizePrior;
import org.barsplines.core.testing.Examples;
import org.barsplines.data.Data;
import org.barsplines.data.Sheet;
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
        return spark.read().option("header", true).option("escape", "\"").csv(path.toString());
    }

    private static void assertSame(Dataset<Row> ours, Path theirs) {
        Dataset<Row> expected =
                spark.read().option("header", true).option("escape", "\"").csv(theirs.toString());
        assertThat(ours.columns()).containsExactly(expected.columns());
        Function<Dataset<Row>, List<List<Object>>> cells = table -> table.drop("message").collectAsList().stream()
                .map(row -> IntStream.range(0, row.size())
                        .mapToObj(i -> comparable(row.get(i)))
                        .toList())
                .toList();
        assertThat(cells.apply(ours).stream().map(Object::toString).sorted().toList())
                .isEqualTo(cells.apply(expected).stream()
                        .map(Object::toString)
                        .sorted()
                        .toList());
    }

    /** The command guards labels against spreadsheets, and writes 1.0 as 1. */
    private static Object comparable(Object cell) {
        String text =
                cell == null ? "" : cell.toString().replaceFirst("^'@", "@").replaceFirst("^NA$", "NaN");
        return text.matches("-?[\\d.]+([eE]-?\\d+)?") ? (Object) Double.valueOf(text) : text;
    }

    /** Runs the command in a process of its own. */
    private Path command(String options, Path data) throws IOException, InterruptedException {
        Path out = folder.resolve("by");
        Process bars = new ProcessBuilder(Stream.of(
                                List.of(
                                        Path.of(System.getProperty("java.home"), "bin", "java")
                                                .toString(),
                                        "-jar",
                                        "../bars-cli/target/bars.jar"),
                                List.of(options.split(" ")),
                                List.of(data.toString(), "--no-report", "--out", out.toString()))
                        .flatMap(List::stream)
                        .toList())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(bars.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
                .contains(" groups");
        assertThat(bars.waitFor()).isZero();
        return out;
    }

    @ParameterizedTest
    @ValueSource(strings = {"normal --weights w", "poisson --trials 4", "events --time x --trials 2 --domain -10,30"})
    void equalsTheCommandHoweverTheDataArePartitioned(String command) throws IOException, InterruptedException {
        Path data = table();
        Path expected = command(command + SHORT, data);

        Path shuffled = folder.resolve("shuffled.parquet");
        csv(data)
                .selectExpr("int(unit)", "double(x)", "int(y)", "double(w)", "array(1) as unused")
                .orderBy(functions.rand(1))
                .repartition(5)
                .write()
                .parquet(shuffled.toString());
        job(0, command + SHORT, shuffled, folder.resolve("out"));
        assertSame(spark.read().parquet(folder.resolve("out/curve").toString()), expected.resolve("curve.csv"));
        assertSame(spark.read().parquet(folder.resolve("out/groups").toString()), expected.resolve("groups.csv"));
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "tbass --y y --categorical w",
                "msim --curve w --shapes 1",
                "normal --compare w --knots file:PRIOR --grid 9",
                "poisson --knots penalty:3 --grid 9"
            })
    void everyModelAndOptionGivesEveryTableOfTheCommand(String command) throws IOException, InterruptedException {
        Path data = table();
        Path prior = Files.writeString(folder.resolve("prior"), "1 0.2\n2 0.8\n");
        String options =
                command.replace("PRIOR", prior.toString()) + " --by unit --chains 2 --warmup 30 --iterations 40";
        File[] expected = command(options, data).toFile().listFiles((parent, name) -> name.endsWith(".csv"));
        job(0, options + " --keep-draws", data, folder.resolve("out"));
        assertThat(expected)
                .hasSizeGreaterThan(3)
                .allSatisfy(file -> assertSame(
                        csv(folder.resolve("out").resolve(file.getName().replace(".csv", ""))), file.toPath()));
    }

    @ParameterizedTest
    @ValueSource(strings = {"binomial --trials 20 --smooths w --monotone w=up", "gamma --covariates w --season 8"})
    void familiesAndTheirTermsAreFittedAndPredictAsInTheCommand(String command)
            throws IOException, InterruptedException {
        Path data = table();
        String options = command + " --x x --y y --by unit --chains 1 --warmup 30 --iterations 40 --grid 9";
        Path expected = command(options, data);
        Path out = folder.resolve("out");
        job(0, options + " --keep-models", data, out);
        Path tiny = Files.write(folder.resolve("tiny.csv"), List.of("unit,x,y,w", "0,1,-1,1"));
        job(1, options, tiny, folder.resolve("none"));
        assertSame(csv(out.resolve("fitted")), expected.resolve("fitted.csv"));
        for (String name : List.of("groups", "curve", "terms")) {
            assertSame(csv(out.resolve(name)), expected.resolve(name + ".csv"));
            assertThat(csv(folder.resolve("none").resolve(name)).columns())
                    .containsExactly(csv(out.resolve(name)).columns());
        }
        Data at = Data.of(Sheet.builder(1)
                .add("unit", row -> 1)
                .add("x", row -> 3.5)
                .add("w", row -> 2)
                .build());
        assertThat(SavedModel.load(out.resolve("models/unit=1")).predict(at).row(0))
                .isEqualTo(SavedModel.load(expected).predict(at).row(0));
    }

    @Test
    void takesPandasIndexAndAnAtSignAndKeepsModelsThatPredict() throws IOException, InterruptedException {
        Path data = Files.write(
                folder.resolve("@data.csv"),
                Stream.concat(
                                Stream.of(",t,v,@g"),
                                IntStream.range(0, 60)
                                        .mapToObj(i -> i + "," + i / 2 + "," + i * i % 7 + ","
                                                + (i % 2 == 0 ? "été" : "@a/b")))
                        .toList());
        String options = "normal --by @g --chains 2 --warmup 100 --iterations 200";
        Path expected = command(options, data);
        job(0, options + " --keep-models", data, folder.resolve("out"));
        assertThat(csv(folder.resolve("out/fitted")).drop("@g").collectAsList().stream()
                        .map(row -> comparable(row.get(3))))
                .hasSize(60)
                .containsExactlyInAnyOrderElementsOf(csv(expected.resolve("fitted.csv")).collectAsList().stream()
                        .map(row -> comparable(row.get(4)))
                        .toList());

        Data at = Data.of(
                Sheet.builder(1).add("t", row -> 3.5).add("@g", row -> "@a/b").build());
        assertThat(SavedModel.load(folder.resolve("out/models/%40g=%40a%2Fb"))
                        .predict(at)
                        .row(0))
                .isEqualTo(SavedModel.load(expected).predict(at).row(0));
        assertThat(folder.resolve("out/models").toFile().list()).hasSize(2);
    }

    @Test
    void eachGroupHasItsOwnNoiseInItsRowAndItsModel() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Files.write(
                folder.resolve("data.csv"),
                Stream.concat(
                                Stream.of("noise,x,y"),
                                IntStream.range(0, 400)
                                        .mapToObj(i -> (i < 200 ? "even," : "growing,") + i % 200 + ","
                                                + random.nextGaussian() * (i < 200 ? 1 : Math.exp((i - 200) / 50.0))))
                        .toList());
        SparkBars bars = SparkBars.model("normal")
                .set("x", "x")
                .set("y", "y")
                .set("warmup", 300)
                .set("iterations", 400)
                .keepModels()
                .build();
        try (SparkFits fits = bars.fit(csv(data), "noise");
                SparkFits none = bars.fit(csv(data).limit(2), "noise")) {
            assertThat(fits.groups().select("noise", "noise_model").collectAsList().stream()
                            .map(row -> row.mkString(" ")))
                    .containsExactlyInAnyOrder("even plain", "growing varying");
            assertThat(fits.table("fitted").schema().apply("outlier").dataType())
                    .isEqualTo(DataTypes.BooleanType);
            assertThat(none.groups().schema()).isEqualTo(fits.groups().schema());
            assertThat(none.table("curve").schema())
                    .isEqualTo(fits.table("curve").schema());

            byte[] model = fits.models().where("noise = 'growing'").first().getAs("model");
            double[] upper = SavedModel.of(model)
                    .predict(Data.of(
                            Sheet.builder(2).add("x", new double[] {50, 165}).build()))
                    .numbers("predictive_upper");
            // The truth is e^2.3 = 10.
            assertThat(upper[1] / upper[0]).isBetween(5.0, 20.0);
        }
    }

    @Test
    void anArgumentThatStartsWithAnAtSignIsNoFileOfArguments() throws IOException {
        Path trap = Files.writeString(folder.resolve("arguments"), "--help");
        JobOptions options = new JobOptions("normal", "@" + trap, "--by", "@" + trap, "--out", "out");
        assertThat(options.by).containsExactly(options.data).containsExactly("@" + trap);
    }

    @Test
    void theReleasedBuilderKeepsItsSettingsItsNullKeysAndItsColumns() throws IOException {
        Dataset<Row> data = csv(table()).selectExpr("nullif(unit, '2') as mean", "x", "y");
        SparkBars bars = SparkBars.model("normal")
                .set("x", "x")
                .set("y", "y")
                .set("grid", 4)
                .settings(
                        model -> model.knots(SizePrior.uniform(3, 3)).warmup(10).iterations(20))
                .build();
        try (SparkFits fits = bars.fit(data, "mean")) {
            assertThat(fits.groups().select("group_mean", "rows", "knot_count").collectAsList().stream()
                            .map(row -> row.mkString(" ")))
                    .containsExactlyInAnyOrder("0 80 3.0", "1 80 3.0", "null 80 3.0");
            assertThat(fits.table("curve").count()).isEqualTo(12);
        }
        try (SparkFits none = bars.fit(data.limit(3), "mean")) {
            assertThat(none.groups()
                            .where("status = 'failed' and peak_location is null and converged is null")
                            .count())
                    .isEqualTo(3);
            assertThat(none.table("curve").select("band_lower").count()).isZero();
        }
    }

    @Test
    void aBadGroupGetsAStatusRowAndSpoilsNoOther() throws IOException {
        Path data = table("typo,1,x,1", "negative,1,-1,1", "negative,2,1,1", "0,3,NA,1");
        assertThat(job(1, "poisson" + SHORT, data, folder.resolve("out"))).contains("Of 5 groups", "2 could not");
        assertThat(csv(folder.resolve("out/groups")).select("unit", "status", "message").collectAsList().stream()
                        .map(row -> row.mkString(" ")))
                .anyMatch(line -> line.matches("typo failed .*line 242, column 'y': 'x' is not a finite number.*"))
                .anyMatch(line ->
                        line.matches("negative failed .*line 243, column 'y': the value must be a whole number.*"))
                .anyMatch(line -> line.startsWith("0 ok dropped 1 of 81 rows"));
        assertThat(csv(folder.resolve("out/curve")).count()).isEqualTo(3 * 30);
        assertThat(job(2, "poisson" + SHORT, data, folder.resolve("out"))).contains("already exists");
    }

    @Test
    void badUsageIsRefusedBeforeAnyWork() throws IOException {
        assertThat(job(2, "normal --y z" + SHORT, table(), folder)).contains("no column 'z'", "'unit', 'x', 'y', 'w'");
        assertThat(job(2, "events" + SHORT, table(), folder)).contains("one column of times");
        assertThat(job(2, "weibull" + SHORT, table(), folder)).contains("no model 'weibull'");
        assertThat(job(2, "normal --thin 0" + SHORT, table(), folder)).contains("thin must be at least 1");
        assertThat(job(2, "normal" + SHORT, folder.resolve("none"), folder)).contains("does not exist");
        assertThat(job(2, "normal" + SHORT, table("1,2,3,5,7"), folder.resolve("out")))
                .contains("1,2,3,5,7");
    }

    @Test
    void theExamplesInTheDocumentationRun() throws Exception {
        Examples.run(
                "Units", Examples.on(Path.of("../docs/spark.md")).get("Units"), folder, "../examples/data/spikes.csv");
        Examples.run(
                "Ozone",
                Examples.on(Path.of("../docs/spark.md")).get("Ozone"),
                folder,
                "../examples/data/air-quality.csv");
    }
}
