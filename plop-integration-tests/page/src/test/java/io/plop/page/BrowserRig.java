package io.plop.page;

import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;

/** Gives a class one browser, and closes the application that a test has started. */
@Tag("slow")
abstract class BrowserRig {
    static Browser browser;

    Application shop;

    @BeforeAll
    static void openBrowser() {
        browser = new Browser();
    }

    @AfterEach
    void closeShop() {
        browser.reset();
        if (shop != null) {
            shop.close();
        }
    }

    @AfterAll
    static void closeBrowser() {
        if (browser != null) {
            browser.close();
        }
    }
}
