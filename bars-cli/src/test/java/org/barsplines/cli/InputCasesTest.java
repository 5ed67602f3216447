package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import com.fasterxml.jackson.databind.JsonNode;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.barsplines.core.internal.Moments;
import org.barsplines.core.testing.Fixtures;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files as agencies, instruments and spreadsheet libraries write them. */
class InputCasesTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final String QUICK = "--warmup 200 --iterations 400 --chains 2 --grid 50 --no-report";

    @TempDir
    Path folder;

    private Cli run(String command) {
        return run(command, QUICK);
    }

    /** The second word of the command is the case's file. */
    private Cli run(String command, String settings) {
        String[] words = command.split(" ", 3);
        String plain =
                words[0].matches("normal|poisson") ? " --noise plain" : words[0].equals("msim") ? " --shapes 1" : "";
        return Cli.run(
                words[0],
                CASES.resolve(words[1]),
                (words.length > 2 ? words[2] + " " : "")
                        + settings.replace(words[0].equals("tbass") ? " --grid 50" : "~", "")
                        + plain,
                "--out",
                folder);
    }

    private double[] column(String file, String name) {
        return Fixtures.columns(folder.resolve(file)).get(name);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    private Cli predict(String rows) {
        return Cli.runWithInput(rows.replace('~', '\n').getBytes(StandardCharsets.UTF_8), "predict", folder, "-");
    }

    private double[] predicted(String rows, String name) {
        return Fixtures.columns(predict(rows).succeeded().out()).get(name);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            quoteCharacter = '`',
            value = {
                "normal sentinel.csv|100|row,x,y,|give --missing -99.99",
                "normal sentinel.csv --missing -99.99|98|row,x,y,|missing value in 'y'",
                "normal stars.csv|29|row,year,anomaly,|in 'anomaly', at line 2",
                "normal units-row.csv --x time --y volt|30|row,time,volt,|units",
                "normal axon.atf --x 1 --y 2|30|row,Time (s),Trace #1 (pA),|Sampling",
                "normal labchart.txt --x 1 --y 2|30|row,time,Flow,|Sampling",
                "poisson iso-weeks.csv|40|row,week,cases,|Sampling",
                "normal no-row-numbers.xlsx|60|row,x,y,|Sampling",
                "normal no-styles.xlsx|60|row,x,y,|Sampling",
                "normal merged.xlsx --by g|60|g,row,x,y,|Sampling",
                "normal levels-2-and-2.0.csv --x a --y y --by site|120|site,row,a,y,|look alike",
                "tbass levels-2-and-2.0.csv --y y --categorical site|120|row,|look alike",
                "msim trace-per-row.csv --rows|480|row,curve,x,y,|Sampling",
                "msim traces-without-x.csv --no-x|480|row,curve,x,y,|Sampling"
            })
    void isReadWhole(String command, int rows, String header, String said) throws IOException {
        assertThat(run(command).succeeded().err()).contains(said);
        assertThat(lines("fitted.csv")).hasSize(rows + 1).first().asString().startsWith(header);
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal unclosed-quote.csv --x x --y y|line 32 opens a quote",
                "normal cut-member.csv.gz|cut short or damaged",
                "normal bad-member.csv.gz|cut short or damaged",
                "normal xlsxwriter-formula.xlsx|never calculated",
                "normal openpyxl-formula.xlsx|never calculated",
                "msim trace-per-row.csv|--rows",
                "msim traces-without-x.csv|--no-x",
                "normal stars.csv --x anomaly --y year --log-x|positive number with --log-x"
            })
    void isRefusedWithItsCause(String command, String cause) {
        run(command).refused(cause);
    }

    @ParameterizedTest
    @CsvSource({
        "normal iso-dates.xlsx,2024-01-01",
        "normal cjk-date31.xlsx,2024-01-01",
        "poisson iso-weeks.csv,2019-01-07",
        "poisson yyyymmdd.csv,2021-01-01"
    })
    void datesAreDates(String command, String first) throws IOException {
        run(command).succeeded();
        assertThat(lines("fitted.csv").get(1)).startsWith("1," + first + ",");
    }

    @Test
    void anInputWithManyGapsIsNamed() {
        assertThat(run("tbass sparse-notes-column.csv --y y").err()).contains("in 'notes'", "--ignore");
    }

    @ParameterizedTest
    @CsvSource({
        "poisson monthly.csv,1000,0.5",
        "poisson counts-at-random-x.csv,5,15",
        "poisson zero-exposure.csv --x x --y y --exposure e,40,10"
    })
    void aFlatRateIsFlat(String command, double rate, double percent) {
        // At the ends of the curve, a quick run's Monte Carlo error would be a large part of the tolerance.
        run(command, "--iterations 20000 --grid 50 --no-report").succeeded();
        assertThat(Arrays.stream(column("curve.csv", "mean")))
                .allSatisfy(mean -> assertThat(mean).isCloseTo(rate, withinPercentage(percent)));
    }

    @Test
    void laterMonthsHaveTheirOwnLengths() {
        run("poisson monthly.csv").succeeded();
        double[] counts = predicted("month~2022-01~2022-02", "mean");
        assertThat(counts[1] / counts[0]).isCloseTo(28.0 / 31, within(0.002));
    }

    @Test
    void aRowOfWeightZeroIsFittedButHasNoSay() throws IOException {
        run("normal zero-weight.csv --x x --y y --weights w").succeeded();
        double[] curve = column("curve.csv", "mean");
        assertThat(column("fitted.csv", "mean"))
                .hasSize(60)
                .isEqualTo(predicted(Files.readString(CASES.resolve("zero-weight.csv")), "mean"));
        Path without = Files.write(
                folder.resolve("d.txt"),
                Files.readAllLines(CASES.resolve("zero-weight.csv")).stream()
                        .filter(line -> !line.endsWith(",0.0"))
                        .toList());
        run("normal " + without + " --x x --y y --weights w").succeeded();
        assertThat(column("curve.csv", "mean")).isEqualTo(curve);
    }

    @Test
    void tracesTooShortToFitAreFlaggedAndMoveNoOther() throws IOException {
        assertThat(run("msim empty-and-two-point-traces.csv").succeeded().err()).contains("t3, t5");
        List<String> all = lines("curves.csv");
        assertThat(all.subList(7, all.size())).hasSize(2).allMatch(line -> line.matches("t[35],(NA,)+too-short"));
        Path without = Files.write(
                folder.resolve("d.txt"),
                Files.readAllLines(CASES.resolve("empty-and-two-point-traces.csv")).stream()
                        .map(line -> line.replaceFirst("^((?:[^,]*,){4})[^,]*,([^,]*,)[^,]*,", "$1$2"))
                        .toList());
        run("msim " + without).succeeded();
        assertThat(lines("curves.csv")).isEqualTo(all.subList(0, 7));
    }

    @Test
    void tracesInRowsKeepTheirLabelsAndPredictInRows() throws IOException {
        List<String> traces = Files.readAllLines(CASES.resolve("trace-per-row.csv"));
        Path labelled = Files.write(
                folder.resolve("d.txt"),
                IntStream.range(0, 12)
                        .mapToObj(i -> (1 + i % 2) + "," + traces.get(i))
                        .toList());
        run("msim " + labelled + " --rows").succeeded();
        assertThat(lines("curves.csv").get(2)).startsWith("2 row 2,");
        assertThat(column("fitted.csv", "x")).hasSize(480).startsWith(1, 2).endsWith(40);
        assertThat(predicted(Files.readString(labelled), "m")).containsExactly(column("curves.csv", "m"), within(0.5));
    }

    @Test
    void aCovariateOfTextIsAFactor() throws IOException {
        run("normal covariate-extrapolation.csv --x x --y y --covariates loam,sand")
                .succeeded();
        double[] byIndicators = column("fitted.csv", "mean");
        assertThat(predict("x,loam,sand~0.5,1,0~0.5,50,0").succeeded().out()).containsSubsequence("false", "true");
        run("normal text-covariate.csv --x x --y y --covariates soil").succeeded();
        assertThat(Cli.summary(folder).get("covariates").fieldNames())
                .toIterable()
                .containsExactly("soil[loam]", "soil[sand]");
        assertThat(column("fitted.csv", "mean")).containsExactly(byIndicators, within(1e-9));
        assertThat(predicted("soil,x~loam,0.805", "mean")[0]).isCloseTo(byIndicators[0], within(1e-9));
        predict("soil,x~peat,0.5").refused("line 2", "'peat'", "clay, loam, sand");
    }

    @Test
    void newDataWithoutAHeaderHaveTheFittedPositions() throws IOException {
        run("normal headerless-y-first.csv --x 2 --y 1").succeeded();
        String file = Files.readString(CASES.resolve("headerless-y-first.csv"));
        assertThat(predicted(file, "x")).startsWith(0.2616);
        assertThat(predicted(file, "mean")).isEqualTo(column("fitted.csv", "mean"));
        assertThat(predicted("0.2616", "mean")[0]).isCloseTo(0.692, within(0.03));
    }

    @Test
    void newTimesNeedAZoneIfTheFittedOnesHadOne() {
        run("normal zoned-times.csv").succeeded();
        predict("time~2024-03-01T06:00:00").refused("time zone");
        assertThat(predicted("time~2024-03-01T06:00:00+09:00", "mean")[0]).isCloseTo(4.94, within(0.15));
    }

    @Test
    void newDataHaveTheFittedCodesAndDateColumns() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.txt"),
                "yr,mo,level",
                48,
                i -> (2000 + i / 12) + "," + (1 + i % 12) + "," + (i == 5 ? -999 : i + i % 3));
        run("normal " + data + " --x yr,mo --y level --missing -999").succeeded();
        double first = column("fitted.csv", "mean")[0];
        assertThat(predicted("mo,yr~1,2000~-999,2001", "mean")).containsExactly(first);
        assertThat(predicted("date~2000-01-01", "mean")).containsExactly(first);
    }

    @Test
    void newDatesHaveTheFittedOrder() throws IOException {
        run("normal " + Cli.file(folder.resolve("d.txt"), "day,y", 12, i -> "3/" + (i + 1) + "/2024," + i % 5)
                        + " --date-order mdy")
                .succeeded();
        assertThat(predict("day~3/4/2024").succeeded().out()).contains("2024-03-04,");
    }

    @Test
    void dosesAreFittedInTheirLogarithmAndReportedAsDoses() throws IOException {
        assertThat(run("normal dose-3fold.csv").succeeded().err()).contains("--log-x");
        run("normal dose-3fold.csv --log-x").succeeded();
        JsonNode summary = Cli.summary(folder);
        assertThat(summary.at("/halfRiseLocation/mean").asDouble()).isCloseTo(0.02, withinPercentage(25));
        assertThat(Moments.mean(column("draws.csv", "half_rise_location"))).isCloseTo(0.02, withinPercentage(25));
        double[] x = column("curve.csv", "x");
        double[] mean = column("curve.csv", "mean");
        assertThat(x).startsWith(0.000508).endsWith(10);
        assertThat(column("curve.csv", "slope")[20])
                .isCloseTo((mean[21] - mean[19]) / (x[21] - x[19]), withinPercentage(5));
        assertThat(summary.at("/area/mean").asDouble())
                .isCloseTo(
                        IntStream.range(1, x.length)
                                .mapToDouble(i -> (x[i] - x[i - 1]) * (mean[i] + mean[i - 1]) / 2)
                                .sum(),
                        withinPercentage(0.5));
        assertThat(predicted(Files.readString(CASES.resolve("dose-3fold.csv")), "mean"))
                .isEqualTo(column("fitted.csv", "mean"));
    }

    @Test
    void countsAtDosesAreNoBins() throws IOException {
        Path data = Cli.file(folder.resolve("d.txt"), "dose,n", 24, i -> Math.pow(3, i / 3) + "," + (99 + i % 3));
        run("poisson " + data + " --log-x").succeeded();
        assertThat(Arrays.stream(column("curve.csv", "mean")))
                .allSatisfy(mean -> assertThat(mean).isCloseTo(100, within(3.0)));
        assertThat(predicted("dose~5", "mean")[0]).isCloseTo(100, within(3.0));
    }
}
