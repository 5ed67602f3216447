package org.barsplines.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.barsplines.core.spline.Domain;
import org.barsplines.core.summary.Estimate;
import org.barsplines.data.Unit;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.By;
import org.openqa.selenium.Keys;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.interactions.Actions;

class PopulationTest extends Reader {
    private static final int UNITS = 60;
    private static final String WORDY = "0.123 (0.0456 to 0.789)";

    /** Unit n responds "up" to couches, and to kiwis too if n is even. Only unit 7's kiwi did not converge. */
    private static Page page() {
        List<String> columns = new ArrayList<>(List.of("unit", "image", "differs from", "response"));
        columns.addAll(Collections.nCopies(5, "an estimate"));
        columns.addAll(List.of("status", "checks"));
        Population population = new Population("Groups", columns)
                .axes("time", Unit.NUMBER, "rate", 0.95)
                .latency("onset", "no onset")
                .menus(List.of(0, 1))
                .unsearched(List.of(2));
        for (int unit = 1; unit <= UNITS; unit++) {
            Portrait portrait = new Portrait("unit with a long name " + unit, UNITS, 2).latency(unit, true);
            IntStream.rangeClosed(1, 5)
                    .forEach(i -> portrait.note("a warning that takes some room, which is number " + i));
            population.member(portrait);
            for (String image : List.of("kiwi", "couch")) {
                boolean kiwi = image.equals("kiwi");
                portrait.curve(
                        image,
                        new Domain(0, 1),
                        List.of(new Estimate(1, 0, 2), new Estimate(3, 2, 4)),
                        Double.NaN,
                        raster(kiwi));
                List<String> cells = new ArrayList<>(List.of(
                        String.valueOf(unit), image, kiwi ? "couch" : "kiwi", kiwi && unit % 2 == 1 ? "down" : "up"));
                cells.addAll(Collections.nCopies(5, WORDY));
                cells.addAll(List.of(kiwi && unit == 7 ? "not converged" : "converged", "passed"));
                population.row(cells, List.of());
            }
        }
        return new Page("Title", "")
                .message("Some news.", true)
                .folded("3 warnings", List.of("first", "second", "third"))
                .population(population);
    }

    /**
     * Of ten trials, kiwi has an event in the first and the last, and couch in the sixth, which it saw only in part.
     */
    private static Observations raster(boolean kiwi) {
        return Observations.events(
                IntStream.range(0, 10)
                        .mapToObj(trial -> (kiwi ? trial % 9 == 0 : trial == 5) ? new double[] {0.5} : new double[0])
                        .toList(),
                IntStream.range(0, 10)
                        .mapToObj(trial -> !kiwi && trial == 5 ? new double[] {0.8, 1} : new double[0])
                        .toList());
    }

    private static WebElement row(int place) {
        return find(".roster tbody tr:nth-child(" + place + ")");
    }

    private static String chosen() {
        return find(".portrait h2").getText().replaceAll("\\D", "");
    }

    @Test
    void silentTrialsKeepTheirRowsInARaster() throws IOException {
        open(page(), LAPTOP);
        List<WebElement> marks = browser.findElements(By.cssSelector(".portrait path[stroke-width='1.3']"));
        double pitch = marks.get(0).getRect().height / 9.9;
        assertThat(Math.round((marks.get(1).getRect().y - marks.get(0).getRect().y) / pitch - 0.5))
                .isEqualTo(15);
        assertThat(find(".portrait figcaption").getText()).contains("not observed");
        assertThat(texts(".portrait path[stroke-width='0.8']")).hasSize(1);
    }

    @Test
    void aUnitsWarningsAreInSightAndStayOpen() throws IOException {
        open(page(), LAPTOP);
        assertThat(isInSight(".note summary")).isTrue();
        find(".note summary").click();
        find(".next").click();
        assertThat(find(".note summary").getText()).isEqualTo("5 warnings");
        assertThat(isInSight(".note p:last-child")).isTrue();
    }

    @Test
    void aClickedUnitsCurvesComeIntoSightWithItsRow() throws IOException {
        open(page(), LAPTOP);
        new Actions(browser).scrollByAmount(0, 2000).pause(200).click(row(3)).perform();
        assertThat(chosen()).isEqualTo("2");
        assertThat(List.of(".portrait h2", ".portrait .plot", ".chosen td")).allMatch(Reader::isInSight);
    }

    @Test
    void aPhoneShowsTheUnitsWholeName() throws IOException {
        open(page(), PHONE);
        browser.executeScript("document.querySelector('.portrait').scrollIntoView()");
        assertThat(isInSight(".portrait h2")).isTrue();
        assertThat(browser.executeScript("return document.documentElement.scrollWidth"))
                .isEqualTo(390L);
    }

    @Test
    void keysMoveOnFromTheChosenRowOfASortedTable() throws IOException {
        open(page(), LAPTOP);
        find(".roster th:nth-child(4) button").click();
        find(".roster th:nth-child(4) button").click();
        // The 90 rows that go up come first, and then the kiwis of units 1, 3, 5 and so on.
        browser.executeScript("arguments[0].click()", row(92));
        assertThat(chosen()).isEqualTo("3");
        find(".scroller").sendKeys(Keys.ARROW_DOWN);
        assertThat(chosen()).isEqualTo("5");
        find(".next").click();
        assertThat(chosen()).isEqualTo("7");
    }

    @Test
    void theFilterPicksAConditionAndAWordDoesNotFindItsDenial() throws IOException {
        open(page(), LAPTOP);
        find(".filter").sendKeys("kiwi up");
        assertThat(texts(".roster td:nth-child(2)")).hasSize(UNITS / 2).containsOnly("kiwi");
        find(".filter").sendKeys(Keys.chord(Keys.CONTROL, "a"), "converged");
        assertThat(texts(".roster td:nth-child(10)")).hasSize(2 * UNITS - 1).containsOnly("converged");
        find(".menu[aria-label=unit] [value='1']").click();
        assertThat(texts(".roster td:first-child")).containsExactly("1", "1");
        find(".menu[aria-label=unit] option").click();
        find(".filter").sendKeys(Keys.HOME, "not ");
        assertThat(texts(".roster td:first-child")).containsExactly("7");
    }

    @Test
    void paperHasEveryColumnAndEveryWarning() throws IOException {
        open(page(), new Screen(700, 5000, false));
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "print"));
        browser.executeScript("dispatchEvent(new Event('beforeprint'))");
        assertThat(List.of(
                        ".roster th:last-child",
                        ".roster tbody tr:last-child td:last-child",
                        ".message p:last-child",
                        ".note p:last-child"))
                .allMatch(Reader::isInSight);
        assertThat(find(".roster th:last-child").getText()).isEqualTo("checks");
    }
}
