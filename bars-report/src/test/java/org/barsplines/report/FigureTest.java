package org.barsplines.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import javax.xml.parsers.DocumentBuilderFactory;
import org.barsplines.data.Unit;
import org.junit.jupiter.api.Test;
import org.openqa.selenium.interactions.Actions;
import org.w3c.dom.Document;

class FigureTest extends Reader {
    /** Two level lines, at heights of 1000 and 5000, from 0 to 100. */
    private static Page page() {
        Figure figure = new Figure("Two lines", "x", Unit.NUMBER, "y")
                .wide()
                .trace("lines", 0, new double[] {0, 100, Double.NaN, 0, 100}, new double[] {
                    1000, 1000, Double.NaN, 5000, 5000
                })
                .labelled(List.of("low", "high"))
                .points("points", 1, new double[] {50}, new double[] {3000});
        return new Page("Title", "").figures(List.of(figure, figure, figure));
    }

    @Test
    void aLevelDragZoomsXAndLeavesYAlone() throws IOException {
        open(page(), LAPTOP);
        new Actions(browser)
                .moveToElement(find(".plot"))
                .clickAndHold()
                .moveByOffset(100, 0)
                .moveByOffset(100, 1)
                .release()
                .pause(400)
                .perform();
        assertThat(texts("figure:first-child text"))
                .contains("60", "1000", "5000")
                .doesNotContain("20")
                .allMatch(label -> label.length() < 8);
    }

    @Test
    void aSwipeScrollsThePageAndDoesNotZoom() throws IOException {
        open(page(), PHONE);
        List<String> labels = texts("text");
        for (int y = 400; y >= 200; y -= 20) {
            browser.executeCdpCommand(
                    "Input.dispatchTouchEvent",
                    Map.of(
                            "type",
                            y == 400 ? "touchStart" : "touchMove",
                            "touchPoints",
                            List.of(Map.of("x", 100 + y / 4, "y", y))));
        }
        browser.executeCdpCommand("Input.dispatchTouchEvent", Map.of("type", "touchEnd", "touchPoints", List.of()));
        new Actions(browser).pause(400).perform();
        assertThat(((Number) browser.executeScript("return scrollY")).doubleValue())
                .isGreaterThan(100);
        assertThat(texts("text")).isEqualTo(labels);
    }

    @Test
    void aLineIsNamedWhileTheMouseIsOverIt() throws IOException {
        open(page(), LAPTOP);
        new Actions(browser).moveToElement(find(".plot"), 100, -175).perform();
        assertThat(find(".tip").getText()).isEqualTo("high");
        new Actions(browser).moveByOffset(0, 340).perform();
        assertThat(find(".tip").getText()).isEqualTo("low");
        new Actions(browser).moveByOffset(0, -100).perform();
        assertThat(find(".tip").isDisplayed()).isFalse();
    }

    @Test
    void aSavedPlotHasItsTitle() throws Exception {
        open(page(), LAPTOP);
        find(".save").click();
        Path saved = folder.resolve("two-lines.svg");
        for (int wait = 0; wait < 600 && saved.toFile().length() == 0; wait++) {
            Thread.sleep(50);
        }
        Document svg = DocumentBuilderFactory.newInstance().newDocumentBuilder().parse(saved.toFile());
        assertThat(List.of("title", "text"))
                .extracting(tag -> svg.getElementsByTagName(tag).item(0).getTextContent())
                .containsOnly("Two lines");
        assertThat(svg.getDocumentElement().getTextContent()).contains("points", "5000");
    }
}
