package org.barsplines.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.barsplines.core.testing.Fixtures;
import org.barsplines.report.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.interactions.Actions;

@Tag("long")
class ReportTest {
    @TempDir
    static Path downloads;

    private static ChromeDriver browser;

    @TempDir
    Path folder;

    @BeforeEach
    void startBrowser() {
        browser = browser == null ? Browser.start(downloads) : browser;
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
        }
    }

    /** Opens the report of a run, and returns its plots once they are known to be drawn cleanly and offline. */
    private List<WebElement> open(Object... command) throws IOException {
        return openAfter(Cli.SHORT, command);
    }

    private List<WebElement> openAfter(String length, Object... command) throws IOException {
        Cli.run(Stream.concat(Arrays.stream(command), Stream.of(length, "--out", folder))
                        .toArray())
                .succeeded();
        String address = folder.resolve("report.html").toUri().toString();
        browser.get(address);
        assertThat(Browser.consoleMessages(browser)).isEmpty();
        assertThat(Browser.requests(browser))
                .contains(address)
                .allMatch(url -> url.equals(address) || url.startsWith("data:"));
        List<WebElement> plots = browser.findElements(By.className("plot"));
        assertThat(plots)
                .isNotEmpty()
                .allSatisfy(plot -> assertThat(marksOf(plot))
                        .as("marks in the palette's first colours or in grey")
                        .containsPattern("#0072b2|#d55e00|#5b6470")
                        .doesNotContain("NaN"));
        return plots;
    }

    /** A plot's markup less its embedded images, whose base64 text can spell anything. */
    private static String marksOf(WebElement plot) {
        return String.valueOf(plot.getDomProperty("innerHTML")).replaceAll("data:image/[^\"]*", "");
    }

    @Test
    void plotsZoomAndTheCommandRepeatsTheRun() throws IOException {
        List<WebElement> plots = open("poisson", Fixtures.path("coal-disasters.csv"));
        assertThat(browser.findElements(By.cssSelector("figure h2")))
                .extracting(WebElement::getText)
                .startsWith("Data and fit", "Residuals");
        assertThat(plots).hasSize(11);
        assertThat(browser.findElement(By.className("message")).getText()).contains("The chains have", "The model ");
        assertThat(browser.findElement(By.tagName("main")).getText()).contains("The chains have", "seed", "version");
        WebElement main = plots.get(0);
        assertThat(main.getText()).contains("disasters per unit of year", "95% band", "95% predictive band", "1860");
        new Actions(browser)
                .moveToElement(main, 0, -100)
                .clickAndHold()
                .moveByOffset(100, 100)
                .moveByOffset(100, 100)
                .release()
                .pause(500)
                .perform();
        assertThat(main.getText()).doesNotContain("1860");
        browser.findElement(By.className("reset")).click();
        assertThat(main.getText()).contains("1860");

        String curve = Files.readString(folder.resolve("curve.csv"));
        Cli.run(
                        browser.findElement(By.className("command")).getText().replaceFirst("bars ", ""),
                        "--out",
                        folder.resolve("again"))
                .succeeded();
        assertThat(folder.resolve("again/curve.csv")).hasContent(curve);
    }

    @Test
    void theUsersTextStaysTextAndDatesStayDates() throws IOException {
        String hostile = "</script><b>{a|x}&amp;{{style}}";
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "day," + hostile,
                200,
                i -> LocalDate.of(2024, 1, 1).plusDays(i) + "," + i * i % 11);
        List<WebElement> plots = open("normal", data);
        assertThat(browser.findElements(By.tagName("b"))).isEmpty();
        assertThat(browser.findElement(By.tagName("h1")).getText()).contains(hostile);
        assertThat(plots.get(0).getText().replace("\u200b", "")).contains(hostile, "Apr");
    }

    @Test
    void anOutbreakIsDrawnOnASquareRootScaleThatIsLabelledInCounts() throws IOException {
        Path data = Cli.file(
                folder.resolve("d.csv"),
                "t,n",
                60,
                i -> i + "," + Math.round(4 + 300 * Math.exp(-Math.pow(i - 30, 2) / 8)));
        assertThat(open("poisson", data, "--noise plain").get(0).getText().lines())
                .containsSequence("81", "144", "225", "324");
        assertThat(browser.findElement(By.tagName("figcaption")).getText()).contains("square-root scale");
    }

    @Test
    void theTbassReportExplainsSigma() throws IOException {
        assertThat(open("tbass", Fixtures.path("air-quality.csv"), "--y ozone")).hasSizeGreaterThan(8);
        assertThat(browser.findElement(By.tagName("main")).getText())
                .contains("not a standard deviation", "Main effect of temp");
    }

    @Test
    void theMsimReportSetsEachGroupAgainstEachShape() throws IOException {
        openAfter("--warmup 100 --iterations 100 --chains 2", "msim", Fixtures.path("traces.csv"), "--shapes 1-2");
        assertThat(browser.findElement(By.tagName("main")).getText())
                .contains("Curves of shape 1 against shape 2", "FLIC", "amplitude (a)", "m is where it peaks");
        assertThat(browser.findElements(By.cssSelector(".roster tbody tr")).stream()
                        .map(row -> row.getText().replaceFirst(" (\\d) .*", ",$1")))
                .containsExactlyElementsOf(Files.readAllLines(folder.resolve("curves.csv")).stream()
                        .skip(1)
                        .map(line -> line.replaceFirst("(,\\d),.*", "$1"))
                        .toList());
    }

    @Test
    void eventsGetARasterAndGroupsAnOverview() throws IOException {
        open("events", Fixtures.path("spikes.csv"), "--domain -0.3,0.7");
        assertThat(browser.findElement(By.tagName("main")).getText()).contains("Raster", "histogram");
        assertThat(open("events", Fixtures.path("spikes.csv"), "--domain -0.3,0.7 --by unit --compare condition"))
                .hasSize(2);
    }

    @Test
    void constantDataStillDraw() throws IOException {
        assertThat(open("normal", Cli.file(folder.resolve("d.csv"), "x,y", 20, i -> i + ",3")))
                .hasSize(11);
    }
}
