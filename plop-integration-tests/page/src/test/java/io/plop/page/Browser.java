package io.plop.page;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.openqa.selenium.By;
import org.openqa.selenium.WebDriverException;
import org.openqa.selenium.WebElement;
import org.openqa.selenium.chrome.ChromeDriver;
import org.openqa.selenium.chrome.ChromeDriverService;
import org.openqa.selenium.chrome.ChromeOptions;
import org.openqa.selenium.interactions.Actions;
import org.openqa.selenium.logging.LogEntry;
import org.openqa.selenium.logging.LogType;

/** Headless Chromium, which reaches only loopback. Each step waits for what it needs, as the page loads by itself. */
final class Browser implements AutoCloseable {
    private final ChromeDriver driver;

    Browser() {
        ChromeOptions options = new ChromeOptions()
                .setBinary(onPath("chromium"))
                .addArguments(
                        "--headless",
                        "--disable-gpu",
                        "--disable-dev-shm-usage",
                        "--disable-background-networking",
                        "--disable-component-update",
                        "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1");
        // After a login, an offer to save the password would take the clicks.
        options.setExperimentalOption(
                "prefs", Map.of("credentials_enable_service", false, "profile.password_manager_leak_detection", false));
        if (System.getProperty("user.name").equals("root")) {
            options.addArguments("--no-sandbox");
        }
        driver = new ChromeDriver(
                new ChromeDriverService.Builder()
                        .usingDriverExecutable(onPath("chromedriver"))
                        .build(),
                options);
        resize(1280);
    }

    private static File onPath(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator))
                .map(folder -> new File(folder, program))
                .filter(File::canExecute)
                .findFirst()
                .orElseThrow(() -> new AssertionError(
                        program + " is not on the PATH. Debian has the packages chromium and chromium-driver."));
    }

    void open(String url) {
        driver.get(url);
    }

    /** Leaves the page, and forgets what it left behind. */
    void reset() {
        open("about:blank");
        driver.executeCdpCommand("Network.clearBrowserCookies", Map.of());
        resize(1280);
        prefer("light");
        driver.manage().logs().get(LogType.BROWSER);
    }

    String url() {
        return driver.getCurrentUrl();
    }

    void back() {
        driver.navigate().back();
    }

    void resize(int width) {
        driver.executeCdpCommand(
                "Emulation.setDeviceMetricsOverride",
                Map.of("width", width, "height", 900, "deviceScaleFactor", 1, "mobile", false));
    }

    void prefer(String theme) {
        driver.executeCdpCommand(
                "Emulation.setEmulatedMedia",
                Map.of("features", List.of(Map.of("name", "prefers-color-scheme", "value", theme))));
    }

    void deleteCookies() {
        driver.manage().deleteAllCookies();
    }

    /** Clicks on the first element that the selector finds and that has the text. */
    void click(String selector, String text) {
        eventually(() -> {
            Object found = evaluate(
                    "[...document.querySelectorAll(arguments[0])].find(e => e.innerText.includes(arguments[1]))",
                    selector,
                    text);
            assertThat(found)
                    .as("%s with '%s' in %s", selector, text, texts("body"))
                    .isNotNull();
            try {
                ((WebElement) found).click();
            } catch (WebDriverException moved) {
                throw new AssertionError("The page changed under the click", moved);
            }
        });
    }

    void type(String selector, CharSequence... keys) {
        awaitText(selector, "");
        driver.findElement(By.cssSelector(selector)).sendKeys(keys);
    }

    void press(CharSequence... keys) {
        new Actions(driver).sendKeys(keys).perform();
    }

    /** The visible text of each element that the selector finds, read in one step. */
    List<String> texts(String selector) {
        List<?> texts = (List<?>) evaluate(
                "[...document.querySelectorAll(arguments[0])].map(e => e.innerText ?? e.textContent)", selector);
        return texts.stream().map(String.class::cast).toList();
    }

    /** Waits until one element that the selector finds has all of the texts. */
    void awaitText(String selector, String... parts) {
        eventually(() -> assertThat(texts(selector))
                .as("%s in %s", selector, texts("body"))
                .anyMatch(
                        text -> Stream.of(parts).allMatch(text::contains),
                        List.of(parts).toString()));
    }

    Object evaluate(String expression, Object... arguments) {
        return driver.executeScript("return " + expression, arguments);
    }

    /** Errors of scripts, failed requests and breaches of the Content Security Policy, since the last call. */
    List<String> console() {
        return driver.manage().logs().get(LogType.BROWSER).getAll().stream()
                .map(LogEntry::getMessage)
                .toList();
    }

    @Override
    public void close() {
        driver.quit();
    }
}
