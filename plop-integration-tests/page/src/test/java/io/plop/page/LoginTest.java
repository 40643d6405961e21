package io.plop.page;

import static io.plop.testing.Rig.eventually;
import static org.assertj.core.api.Assertions.assertThat;
import static org.springframework.boot.WebApplicationType.SERVLET;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.openqa.selenium.Keys;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.springframework.boot.WebApplicationType;

/** The page behind Spring Security. */
class LoginTest extends BrowserRig {
    private final Logger log = LoggerFactory.getLogger("com.acme.Poll");

    @ParameterizedTest
    @CsvSource({
        "SERVLET, FORM, false",
        "SERVLET, BASIC, true",
        "SERVLET, COOKIE, false",
        "REACTIVE, FORM, true",
        "REACTIVE, BASIC, false"
    })
    void aLevelIsSetAndEndedAfterALogin(WebApplicationType type, Guard guard, boolean ownPort) throws Exception {
        shop = ownPort
                ? new Application(type, guard, "management.server.port=0", "management.server.address=127.0.0.1")
                : new Application(type, guard);
        log.info("Polled the queue");
        assertThat(shop.get("/actuator/logs/view", "text/html").statusCode()).isIn(302, 401);
        assertThat(shop.get("/actuator/logs/view/settings", "*/*").statusCode()).isIn(302, 401);

        signIn(guard);
        browser.awaitText(".event", "Polled the queue");
        browser.click("nav a", "Volume");
        browser.click("tr[data-key*='com.acme.Poll'] button", "WARN for 15 min");
        browser.awaitText(".notice", "com.acme.Poll is at WARN until");
        assertThat(log.isInfoEnabled()).isFalse();

        browser.click(".notice button", "End now");
        eventually(() -> assertThat(browser.texts(".notice")).isEmpty());
        assertThat(log.isInfoEnabled()).isTrue();
    }

    @Test
    void aSessionThatHasEndedLeadsBackToTheLogin() {
        shop = new Application(SERVLET, Guard.FORM);
        signIn(Guard.FORM);
        browser.awaitText(".event", "Started");

        browser.deleteCookies();
        browser.awaitText("#problem", "You are signed out");
        browser.click("#problem button", "Reload");
        fillInTheForm();
        browser.awaitText(".event", "Started");
    }

    private void signIn(Guard guard) {
        String logs = shop.url("/actuator/logs");
        if (guard == Guard.BASIC) {
            browser.open(logs.replace("://", "://user:" + Guard.PASSWORD + "@"));
        } else {
            browser.open(logs);
            fillInTheForm();
        }
    }

    private static void fillInTheForm() {
        browser.type("#username", "user");
        browser.type("#password", Guard.PASSWORD, Keys.ENTER);
    }
}
