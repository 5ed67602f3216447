package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.report.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

/** The report of groups, as a reader uses it. */
@Tag("long")
class PopulationReportTest {
    private static final String QUICK = "--warmup 100 --iterations 300 --chains 1 --grid 200";
    private static final String HOSTILE = "</script><b>{a|x}";
    private static final int TRIALS = 20;

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeEach
    void startBrowser() {
        browser = browser == null ? Browser.start(folder) : browser;
    }

    @AfterEach
    void thePageRanCleanlyAndOffline() throws IOException {
        if (browser != null) {
            assertThat(Browser.consoleMessages(browser)).isEmpty();
            assertThat(Browser.requests(browser)).allMatch(url -> url.matches("(file|data):.*"));
            assertThat(browser.findElements(By.tagName("b"))).isEmpty();
            assertThat(each(".plot", "innerHTML")).noneMatch(svg -> svg.matches("(?s).*\\bNaN[ ,\")].*"));
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    private void open(String model, Path data, String options) {
        Cli.run(model, data, options, QUICK, "--out", folder);
        browser.get(folder.resolve("report.html").toUri().toString());
    }

    private static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    private static List<String> each(String selector, String property) {
        Object values = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e[arguments[1]])", selector, property);
        return ((List<?>) values)
                .stream().map(value -> value.toString().replace("\u200b", "")).toList();
    }

    private static List<String> texts(String selector) {
        return each(selector, "textContent");
    }

    private static String chosen() {
        return texts(".portrait h2").get(0);
    }

    /** The number of marks in each condition's raster. */
    private static List<Long> rasterMarks() {
        return each(".portrait path[stroke-width='1.3']", "outerHTML").stream()
                .map(path -> path.chars().filter(letter -> letter == 'M').count())
                .toList();
    }

    /** Two events a trial at any time, and so many more in the fifth of a second after the onset. */
    private static void addTrials(List<String> lines, String unit, String side, double onset, int more) {
        SplittableRandom random = new SplittableRandom(lines.size());
        for (int trial = 1; trial <= TRIALS; trial++) {
            for (int event = 0; event < 2 + more; event++) {
                double time = event < 2 ? random.nextDouble() : onset + 0.2 * random.nextDouble();
                lines.add(unit + "," + side + "," + trial + "," + time);
            }
        }
    }

    @Test
    void unitsAreMappedByLatencyAndChosenByMouseOrKey() throws IOException {
        List<String> lines = new ArrayList<>(List.of("unit,side,trial,time"));
        addTrials(lines, "late", "left", 0.7, 6);
        addTrials(lines, "late", "right", 0.7, 6);
        addTrials(lines, "early", "right", 0.2, 0);
        addTrials(lines, "early", "left", 0.2, 8);
        addTrials(lines, HOSTILE, "left", 0.45, 5);
        addTrials(lines, HOSTILE, "right", 0.45, 5);
        open(
                "events",
                Files.write(folder.resolve("d.csv"), lines),
                "--domain 0,1 --baseline 0,0.15 --by unit --compare side");
        assertThat(texts("main > p"))
                .anyMatch(text -> text.matches("5 of 6 groups respond .* 1 of 3 pairs differs .*"));
        assertThat(texts(".map h2")).containsExactly("Sorted by onset");
        assertThat(texts(".map text")).anyMatch(text -> text.contains("baseline"));
        assertThat(texts(".map text").stream().filter(text -> text.startsWith("unit ")))
                .satisfiesExactly(
                        text -> assertThat(text).isEqualTo("unit early"),
                        text -> assertThat(text).startsWith("unit </script>"),
                        text -> assertThat(text).isEqualTo("unit late"));

        assertThat(chosen()).isEqualTo("unit early");
        assertThat(rasterMarks()).containsExactly(10L * TRIALS, 2L * TRIALS);
        assertThat(texts(".portrait figcaption").get(0))
                .contains("left and right differ (p = ", "left higher over 0.", "left less right");

        new Actions(browser).moveToElement(find(".map .plot"), 0, 100).click().perform();
        assertThat(chosen()).isEqualTo("unit late");
        assertThat(rasterMarks()).containsExactly(8L * TRIALS, 8L * TRIALS);
        find(".map .holder").sendKeys(Keys.ARROW_UP);
        assertThat(chosen()).isEqualTo("unit " + HOSTILE);
        assertThat(texts(".chosen td:first-child")).containsExactly(HOSTILE, HOSTILE);
        find(".roster tbody tr").click();
        assertThat(chosen()).isEqualTo("unit late");
        find(".scroller").sendKeys(Keys.ARROW_DOWN);
        assertThat(chosen()).isEqualTo("unit early");

        assertThat(texts(".portrait text")).contains("0.2", "0.8");
        new Actions(browser)
                .moveToElement(find(".portrait .plot"), 0, 0)
                .clickAndHold()
                .moveByOffset(40, 5)
                .moveByOffset(40, 5)
                .release()
                .pause(300)
                .perform();
        assertThat(texts(".portrait text")).doesNotContain("0.2", "0.8");

        find(".roster [type=checkbox]").click();
        assertThat(texts(".roster td:first-child")).containsExactly("early", "early");
        assertThat(texts(".map text")).contains("unit early").doesNotContain("unit late");
    }

    @Test
    void measurementsOnDatesShowTheirPointsAndTheTableSortsAndFilters() throws IOException {
        List<Integer> heights = List.of(20, 100, 3);
        Path data = Cli.file(folder.resolve("d.csv"), "site,day,y", 91, i -> {
            double y = heights.get(i / 30 % 3) * (Math.sin(i % 30 / 9.0) + 0.05 * Math.sin(i * i));
            return "s" + i / 30 + "," + LocalDate.of(2024, 1, 1).plusDays(5 * (i % 30)) + "," + y;
        });
        open("normal", data, "--by site --noise plain");
        assertThat(texts(".portrait text")).contains("Apr");
        assertThat(texts(".portrait path[fill-opacity='0.7']")).hasSize(30);

        WebElement height = find(".roster th:nth-child(3) button");
        height.click();
        assertThat(texts(".roster td:first-child")).containsExactly("s2", "s0", "s1", "s3");
        height.click();
        assertThat(texts(".roster td:first-child")).containsExactly("s1", "s0", "s2", "s3");

        find(".filter").sendKeys("FAILED");
        assertThat(texts(".roster td:first-child")).containsExactly("s3");
        assertThat(chosen()).isEqualTo("site s3");
        assertThat(texts(".note p").get(0)).contains("a curve needs distinct x values");
    }

    @Test
    void lateTrialsKeepTheirRowsAndEveryWarningIsCounted() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "unit,trial,time",
                600,
                i -> (i < 300 ? "steady," + (1 + i % 50) : "late," + (43 + i % 8)) + "," + random.nextDouble());
        open("events", data, "--domain 0,1 --by unit --trials 50");
        int whole = find(".portrait path[stroke-width='1.3']").getRect().height;
        int bottom = find(".portrait path[stroke-width='1.3']").getRect().y
                + whole
                - find(".portrait .plot").getRect().y;
        find(".roster tbody tr:last-child").click();
        assertThat(find(".portrait path[stroke-width='1.3']").getRect().y
                        - find(".portrait .plot").getRect().y)
                .isCloseTo(bottom - whole * 8 / 50, within(3));
        assertThat(texts(".note p")).anyMatch(note -> note.contains("in 8 of the 50"));
        assertThat(texts(".chosen td"))
                .anyMatch(cell -> cell.endsWith(texts(".note summary").get(0)));
        int warnings = (int)
                Arrays.stream(Fixtures.columns(folder.resolve("groups.csv")).get("warnings"))
                        .sum();
        assertThat(texts(".message summary").get(0)).startsWith(warnings + " warnings");
        assertThat(texts("details.message p")).hasSize(warnings);
        assertThat(texts(".command").get(0)).contains("--domain 0,1", "--trials 50", "--by unit");
    }

    @Test
    void aDenseRasterLosesWholeTrialsAndSaysSo() throws IOException {
        SplittableRandom random = new SplittableRandom(1);
        Path data = Cli.file(
                folder.resolve("d.csv"), "unit,trial,time", 32_000, i -> "a," + i % 40 + "," + random.nextDouble());
        open("events", data, "--domain 0,1 --by unit");
        assertThat(browser.findElements(By.className("map"))).isEmpty();
        assertThat(rasterMarks()).containsExactly(16_000L);
        assertThat(texts(".portrait figcaption").get(0)).contains("Drawn: 20 of 40 trials.");
    }
}
