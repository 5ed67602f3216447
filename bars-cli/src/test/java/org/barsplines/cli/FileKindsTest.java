package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files from pandas, R, NumPy, Excel, NWB and Phy give their own values, or the reason why they cannot. */
class FileKindsTest {
    private static final Path CASES = Path.of("src/test/resources/cases");
    private static final String QUICK = "--warmup 20 --iterations 50 --chains 1 --noise plain --no-report --out";

    @TempDir
    Path folder;

    private Cli run(String command) {
        String[] words = command.split(" ", 3);
        String quick = words[0].equals("events") ? QUICK.replace(" --noise plain", "") : QUICK;
        return Cli.run(words[0], CASES.resolve(words[1]), (words.length > 2 ? words[2] + " " : "") + quick, folder);
    }

    private List<String> lines(String file) throws IOException {
        return Files.readAllLines(folder.resolve(file));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal thousands.tsv --decimal comma|20|20,2019,1273,|",
                "normal thousands-semicolons.csv --decimal point|20|20,2019,1278,|",
                "normal pandas-0-1-header.csv|40|40,40,11.16,|",
                "normal pandas-two-level-header.csv|40|40,40,11.001065177643438,|",
                "normal pandas-two-level-header.csv --x x --y std|40|40,40,0.03588853824950367,|",
                "normal date-and-time.csv|40|39,2021-03-05T21:00:00,10.7,|",
                "normal date-and-time.csv --x date,time|40|39,2021-03-05T21:00:00,10.7,|",
                "normal date-and-time.xlsx|20|2,2021-03-01T09:00:00,10.63,|",
                "normal clock-times.csv|40|24,0.5,|count in days",
                "normal hash-labels.csv --by sample|36|\"#2\",13,0,7.98,|as data",
                "normal filtered-rows.xlsx|80|2,1,30.6,|40 rows that the sheet hides",
                "normal excel-97.xls --by site|20|north,2,2024-01-02,10.63,|1 row that the sheet hides",
                "normal uint64.mat|40|1,1,1.03E19,|",
                "normal one-dimension.mat|40|2,2,10.62,|",
                "normal iso-dates.mat --x day --y y|40|2,2021-03-02,10.62,|",
                "normal two-columns.npy|20|2,2,10.63,|",
                "normal two-columns-fortran.npy|20|2,2,10.63,|"
            })
    void aTableGivesItsValues(String command, int rows, String row, String said) throws IOException {
        assertThat(run(command).succeeded().err()).contains(said == null ? "Sampling" : said);
        assertThat(lines("fitted.csv")).hasSize(rows + 1).anyMatch(line -> line.startsWith(row));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "events enum-column.nwb --domain 0,1 --by kind|stop go",
                "events units-in-processing.nwb --domain 0,1 --by unit|0 1",
                "events electrode-location.nwb --domain 0,1 --by location|CA1 V1",
                "events two-sorters.nwb --variable processing/ecephys/kilosort --domain 0,1 --by location|CA1 V1",
                "events phy-part-curated --domain 0,10 --clusters good --by unit|0 2",
                "events raster.npy --raster 0,0.02 --by unit|1 2 3 4"
            })
    void aRecordingGivesItsGroups(String command, String groups) throws IOException {
        run(command).succeeded();
        assertThat(lines("groups.csv").stream().skip(1).map(line -> line.split(",")[0]))
                .containsExactlyInAnyOrder(groups.split(" "));
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "normal thousands.tsv|thousands separator; give --decimal",
                "normal thousands-semicolons.csv|thousands separator; give --decimal",
                "normal too-long.mat|an array is longer than the limit",
                "events hdf5-2-latest-gzip.nwb --domain 0,1|a feature of HDF5 that is not supported",
                "events two-sorters.nwb --domain 0,1|processing/ecephys/kilosort, processing/ecephys/mountainsort"
            })
    void aRefusalNamesItsCause(String command, String cause) {
        run(command).refused(cause);
    }

    @Test
    void aDateAndATimeAreJoinedInNewRowsToo() {
        run("normal date-and-time.csv").succeeded();
        assertThat(Cli.run("predict", folder, CASES.resolve("date-and-time.csv"))
                        .succeeded()
                        .out())
                .contains("\n2021-03-05T21:00:00,");
    }

    @Test
    void resultsNeverReplaceAnInput(@TempDir Path elsewhere) throws IOException {
        run("normal two-columns.npy").succeeded();
        Path fitted = folder.resolve("fitted.csv");
        Path link = Files.createSymbolicLink(elsewhere.resolve("link.csv"), fitted);
        List<String> before = lines("fitted.csv");
        Cli.run("normal", fitted, "--x x --y y", QUICK, folder).refused("is an input of this run");
        Cli.run("normal", link, "--x x --y y", QUICK, folder).refused("is an input of this run");
        Cli.run(
                        "events",
                        CASES.resolve("phy-part-curated"),
                        "--align x --domain 0,1 --stimuli",
                        fitted,
                        "--out",
                        folder)
                .refused("is an input of this run");
        assertThat(lines("fitted.csv")).isEqualTo(before);
    }

    @Test
    void labelsStayDistinctAndMessagesStayOnOneLine(@TempDir Path elsewhere) throws IOException {
        Path data = Cli.file(
                elsewhere.resolve("data.csv"),
                "g,x,y",
                21,
                i -> (i == 20 ? "\"a\nerror: b\"" : i < 10 ? "=1+1" : "'=1+1") + "," + i + "," + i * i % 7);
        Cli cli = Cli.run("normal", data, "--by g", QUICK, folder);
        assertThat(lines("groups.csv"))
                .anyMatch(line -> line.startsWith("'=1+1,"))
                .anyMatch(line -> line.startsWith("''=1+1,"));
        assertThat((cli.out() + cli.err()).lines()).noneMatch(line -> line.startsWith("error: b"));
        assertThat(cli.err()).contains("error: g a error: b");
    }

    @Test
    @Tag("long")
    void aSavedModelThatUnpacksWithoutEndIsRefused() throws IOException {
        Path model = folder.resolve("model.json.gz");
        try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(model))) {
            out.write("{\"fit\": {\"knots\": [".getBytes(StandardCharsets.UTF_8));
            for (int i = 0; i < 31; i++) {
                out.write("0,".repeat(1_000_000).getBytes(StandardCharsets.UTF_8));
            }
        }
        Cli.run("predict", model, CASES.resolve("clock-times.csv")).refused("values in one fit exceeds the limit");
    }
}
