package org.barsplines.analysis.internal.events;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.barsplines.analysis.Analysis;
import org.barsplines.data.Header;
import org.barsplines.data.Sheet;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class TrialCountTest {
    @TempDir
    Path folder;

    private Path file(String... parts) throws IOException {
        return Files.writeString(
                Files.createTempFile(folder, "", ".txt"), String.join("", parts).replace('~', '\n'));
    }

    /** Rows "PREFIX trial,time" for the trials from 1, with so many events in each. */
    private static String rows(String prefix, int trials, IntUnaryOperator events) {
        return IntStream.rangeClosed(1, trials)
                .boxed()
                .flatMap(trial -> IntStream.range(0, events.applyAsInt(trial))
                        .mapToObj(event -> prefix + trial + "," + (event + 1) / 64.0 + "~"))
                .collect(Collectors.joining());
    }

    @ParameterizedTest
    @CsvSource(
            delimiter = '|',
            value = {
                "interleaved-conditions.csv|by=condition|standard 2400/80, deviant 600/20|assumed 20 to 80 trials",
                "sparse-unit.csv|by=unit|busy 610/30, sparse 14/30|1 of the 2 groups had no events",
                "trials-restart.csv|trial=session,trial|150/15|assumed 15 trials",
                "trials-restart.csv|trial=session,trial by=session|1 50/5, 2 50/5, 3 50/5|assumed 5 trials",
                "trials-restart.csv|seed=1|150/5|--trial session,trial",
                "train-30s.txt|stimuli=stimuli-past-end.txt domain=0,1|300/15|15 of 30 stimuli, which come after",
                "zero-padded.csv|trials=20|188/20|92 values of 0",
                "unit-trial-time.txt|by=1 trial=2 time=3|1 188/20|assumed 20 trials",
                "raster-01.csv|raster=0,1|90/20|''"
            })
    void eachLayoutGivesItsEventsAndTrials(String file, String options, String fits, String warning) {
        Counted counted = Counted.of(file, options);
        assertThat(counted.fits()).isEqualTo(fits);
        assertThat(counted.warnings()).contains(warning);
    }

    @Test
    void whatIsNotAListOfTimesIsNamed() throws IOException {
        Counted.refused("unit-trial-time.txt", "", "--time 3 --trial 2", "--lines");
        Counted.refused("raster-01.csv", "domain=0,200", "--raster START,STEP");
        Counted.refused(file("0~1~0~0~".repeat(10)), "", "--raster");
        Counted.refused(file("0 0 2 0 1 0 0 3 0 0 1 0~".repeat(3)), "", "--raster");
        Counted.refused(file(".3 .2 .1~.4 .3 .2~.5 .4 .3~.6 .5 .4~.7 .6 .5~.8 .7 .6~"), "", "each column may be");
    }

    @Test
    void paddingIsTakenOffAndTrueZerosStay() throws IOException {
        assertThat(Counted.of(file("-0.2 0 0.3~0.1 0 0~0 0 0~"), "").fits()).isEqualTo("4/3");
        assertThat(Counted.of(file("5 80 -1~7 -1 -1~3 9 20~"), "").fits()).isEqualTo("6/3");
        assertThat(Counted.of(file("-0.3 -0.2 0~-0.1 0.2 0.4~"), "").fits()).isEqualTo("6/2");
    }

    @Test
    void aRasterPutsEventsInTheMiddleOfTheirBins() throws IOException {
        Path named = file("trial,side,a,b,c~1,left,0,2,0~2,right,0,0,0~3,left,0,0,1~");
        Counted counted = Counted.of(named, "raster=-1,0.5 by=side");
        assertThat(counted.fits()).isEqualTo("left 3/2, right 0/1");
        assertThat(counted.table().values("x")).containsExactly(-0.25, -0.25, Double.NaN, 0.25);
        Counted.refused(named, "raster=-1,0.5 domain=-1,1", "runs from -1 to 0.5");
        Counted.refused(file("0 1 0~0 1~"), "raster=0,1", "row 2", "2 bins");
        Counted.refused(file("0 1 0~0 0.5 1~"), "raster=0,1", "0.5 in bin 2");
        Counted.refused(named, "raster=0,0", "positive step");
    }

    @Test
    void aQuietUnitGetsTheTrialsOfEveryConditionEvenOneInWhichItNeverFired() throws IOException {
        Path data = file(
                "unit,side,trial,time~",
                rows("a,left,", 12, trial -> trial % 3 == 0 ? 0 : 5),
                rows("a,right,", 12, trial -> trial % 3 == 0 ? 5 : 0),
                "b,left,4,0.5~b,left,8,0.5~");
        Counted counted = Counted.of(data, "by=unit,side");
        assertThat(counted.fits()).isEqualTo("a left 40/8, a right 20/4, b left 2/8, b right 0/4");
        assertThat(counted.table().rowsRead()).isEqualTo(62);
    }

    @Test
    void groupsThatHadDifferentTrialsKeepTheirOwn() throws IOException {
        Path restarted = file("side,trial,time~", rows("left,", 25, trial -> 20), rows("right,", 26, trial -> 20));
        assertThat(Counted.of(restarted, "by=side").fits()).isEqualTo("left 500/25, right 520/26");
        Path sessions = file(
                "unit,side,trial,time~",
                rows("a,left,", 20, trial -> trial % 5 == 0 ? 0 : 3),
                rows("a,right,", 20, trial -> trial % 5 == 0 ? 3 : 0),
                rows("b,left,", 20, trial -> trial % 2 == 0 ? 0 : 3),
                rows("b,right,", 20, trial -> trial % 2 == 0 ? 3 : 0));
        assertThat(Counted.of(sessions, "by=unit,side").fits())
                .isEqualTo("a left 48/16, a right 12/4, b left 30/10, b right 30/10");
        Path shortSession =
                file("day,unit,trial,time~", rows("1,a,", 40, t -> 9), rows("2,b,", 10, t -> 9), "2,c,4,0.5~");
        assertThat(Counted.of(shortSession, "by=day,unit").fits()).isEqualTo("1 a 360/40, 2 b 90/10, 2 c 1/10");
    }

    @Test
    void aSilentTrialAmongInterleavedConditionsIsNamed() throws IOException {
        Counted counted = Counted.of(
                file(
                        "side,trial,time~",
                        rows("a,", 9, t -> t % 2 == 0 || t == 5 ? 0 : 2),
                        rows("b,", 9, t -> 2 - t % 2 * 2)),
                "by=side");
        assertThat(counted.fits()).isEqualTo("a 8/4, b 8/4");
        assertThat(counted.warnings()).contains("left out 1 trial whose number no row has");
    }

    @Test
    void trialsAreCodedInTheOrderOfRecording() throws IOException {
        assertThat(Counted.of(file("trial,time~t10,0.1~t9,0.2~t2,0.3~"), "")
                        .table()
                        .column("trial")
                        .labels())
                .isEqualTo(List.of("t2", "t9", "t10"));
        assertThat(Counted.of(file("s,trial,time~2,1,0.1~1,2.0,0.2~1,2,0.3~1,1,0.4~"), "trial=s,trial")
                        .table()
                        .values("trial"))
                .containsExactly(2, 1, 1, 0);
    }

    @Test
    void numbersThatStartAgainAreNoticedWithoutAColumnToShowIt() throws IOException {
        String once = rows("", 5, trial -> 4);
        assertThat(Counted.of(file("trial,time~", once, once), "").warnings()).contains("start again");
        assertThat(Counted.of(file("trial,time~1,0.1~2,0.2~1,0.3~2,0.4~"), "").warnings())
                .doesNotContain("start again");
    }

    @Test
    void aUnitThatIsLostOrFoundInATableIsNamed() throws IOException {
        Path data = file(
                "unit,trial,time~",
                rows("whole,", 40, trial -> 6),
                rows("lost,", 40, trial -> trial <= 25 ? 6 : 0),
                rows("found,", 40, trial -> trial > 10 ? 6 : 0));
        Counted counted = Counted.of(data, "by=unit");
        assertThat(counted.fits()).isEqualTo("whole 240/40, lost 150/25, found 180/30");
        assertThat(counted.warnings())
                .contains("between 26 and 40", "lost - the unit has no rows", "found - the unit has no rows");
        Counted stated = Counted.of(data, "by=unit trials=40");
        assertThat(stated.fits()).isEqualTo("whole 240/40, lost 150/40, found 180/40");
        assertThat(stated.warnings())
                .contains("lost - the unit has no events in 15 of 40 trials, from trial 26 to trial 40");
    }

    @Test
    void oneLostUnitAmongManyKeepsTheTrialsThatAllOthersHave() throws IOException {
        String others = IntStream.range(0, 20)
                .mapToObj(unit -> rows(unit + ",", 20, trial -> 1))
                .collect(Collectors.joining());
        Path data = file("unit,trial,time~", rows("lost,", 10, trial -> 6), others);
        assertThat(Counted.of(data, "by=unit").fits()).startsWith("lost 60/20");
        Counted dropped = Counted.of(data, "by=unit drop-lost=true");
        assertThat(dropped.fits()).startsWith("lost 60/10, 0 20/20");
        assertThat(dropped.warnings()).contains("lost - the unit has no events in 10 of 20 trials");
    }

    @Test
    void theUsedColumnsAreKnownWithoutAnyRows() {
        Header header = Header.of(new Sheet(List.of("a", "b", "c", "time"), 1, row -> List.of(1.0, 1.0, 1.0, 1.0)));
        Analysis events = Analysis.named("events").set("domain", "0,1").set("by", "a");
        assertThat(events.set("trial", "a,b").columnsUsed("table", header)).containsExactly(0, 1, 3);
        assertThat(events.set("raster", "0,1").columnsUsed("table", header)).containsExactly(0, 1, 2, 3);
        assertThat(events.set("stimuli", Counted.FILES.resolve("stimuli-past-end.txt"))
                        .columnsUsed("table", header))
                .containsExactly(0, 3);
    }

    @Test
    void emptyLinesCountUntilTheyAreDroppedAsLost() throws IOException {
        Path data = file("0.1 0.2 0.3 0.4~".repeat(20), "~".repeat(10));
        assertThat(Counted.of(data, "").warnings()).contains("from trial 21 to trial 30", "--drop-lost");
        assertThat(Counted.of(data, "").fits()).isEqualTo("80/30");
        assertThat(Counted.of(data, "drop-lost=true").fits()).isEqualTo("80/20");
    }

    @Test
    void quietAndBurstyUnitsAreNotTakenForLost() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        StringBuilder text = new StringBuilder("unit,trial,time~" + rows("busy,", 40, trial -> 3));
        for (int unit = 0; unit < 100; unit++) {
            double share = 0.05 + 0.9 * random.nextDouble();
            int burst = 1 + unit % 6;
            text.append(rows(unit + ",", 40, trial -> random.nextDouble() < share ? 1 + random.nextInt(burst) : 0));
        }
        Counted counted = Counted.of(file(text.toString()), "by=unit");
        assertThat(counted.fits().split(", ")).allMatch(fit -> fit.endsWith("/40"));
        assertThat(counted.warnings()).doesNotContain("lost");
    }

    @Test
    void aTableOfStimuliGivesItsConditionsToATableOfSpikes() throws IOException {
        Path spikes = file("unit,time~a,10.5~a,20.25~b,20.5~a,30.5~a,40.5~b,55~");
        Path stimuli = file("onset,side,contrast~20,right,1~10,left,1~30,left,2~40,,2~");
        Counted counted = Counted.of(spikes, "stimuli=" + stimuli + " domain=0,1 by=unit,side");
        assertThat(counted.fits()).isEqualTo("a left 2/2, a right 1/1, b left 0/2, b right 1/1");
        assertThat(counted.warnings()).contains("left out 1 of 4 trials, which have no 'side'");
        Counted.refused(spikes, "stimuli=" + stimuli + " domain=0,1 by=colour", "'unit'", "'contrast'");
        Counted.refused(spikes, "stimuli=" + file("on,off~1,2~3,4~") + " domain=0,1", "--align", "'off'");
        Counted.refused(spikes, "align=onset", "--align needs --stimuli");
        assertThat(Counted.of(spikes, "stimuli=" + file("10000~20000~") + " domain=0,1")
                        .warnings())
                .contains("the same clock and unit");
    }
}
