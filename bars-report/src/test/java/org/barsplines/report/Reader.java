package org.barsplines.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.barsplines.report.testing.Browser;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.io.TempDir;
import org.openqa.selenium.By;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;

/** Opens pages as a reader does, on a screen of some size. */
abstract class Reader {
    static final Screen LAPTOP = new Screen(1280, 650, false);
    static final Screen PHONE = new Screen(390, 700, true);

    @TempDir
    static Path folder;

    static ChromeDriver browser;

    record Screen(int width, int height, boolean touch) {}

    static void open(Page page, Screen screen) throws IOException {
        browser = browser == null ? Browser.start(folder) : browser;
        Path file = Files.createTempFile(folder, "report", ".html");
        try (OutputStream out = Files.newOutputStream(file)) {
            page.write(out);
        }
        browser.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", screen.width, "height", screen.height, "deviceScaleFactor", 1, "mobile", screen.touch));
        browser.executeCdpCommand("Emulation.setTouchEmulationEnabled", Map.of("enabled", screen.touch));
        browser.executeCdpCommand("Emulation.setEmulatedMedia", Map.of("media", "screen"));
        browser.get(file.toUri().toString());
    }

    @AfterEach
    void theScriptsRanCleanly() {
        if (browser != null) {
            assertThat(Browser.consoleMessages(browser)).isEmpty();
        }
    }

    @AfterAll
    static void stopBrowser() {
        if (browser != null) {
            browser.quit();
            browser = null;
        }
    }

    static WebElement find(String selector) {
        return browser.findElement(By.cssSelector(selector));
    }

    static List<String> texts(String selector) {
        Object found = browser.executeScript(
                "return [...document.querySelectorAll(arguments[0])].map(e => e.textContent)", selector);
        return ((List<?>) found).stream().map(String::valueOf).toList();
    }

    /** Whether all of an element is on the screen, with nothing over its middle and none of its text cut off. */
    static boolean isInSight(String selector) {
        return Boolean.TRUE.equals(browser.executeScript("""
    const element = document.querySelector(arguments[0]);
    const box = element.getBoundingClientRect();
    return box.top > -1 && box.bottom < innerHeight + 1 && box.left > -1 && box.right < innerWidth + 1
        && element.scrollWidth <= element.clientWidth + 1
        && element.contains(document.elementFromPoint(box.left + box.width / 2, box.top + box.height / 2));
    """, selector));
    }
}
